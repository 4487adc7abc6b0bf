#include "solver/fate.h"

#include "base/error.h"
#include "solver/steady.h"

#include <math.h>

#define SETTLED_SHARE 0.01
#define NEGLIGIBLE 1e-6
/* A gain below this share of the lipid that enters may be the integrator's noise. */
#define CLEAR_GAIN 1e-3

IntimaFate intima_fate_of(const IntimaScenario *scenario, double time, const IntimaFrame *end,
                          const GError *error) {
  IntimaFate fate = {.since = intima_scenario_last_change(scenario, time),
                     .p = intima_scenario_at(scenario, time)};

  if (end) {
    fate.kind = INTIMA_FATE_SETTLES;
    fate.summary = end->summary;
  } else if (g_error_matches(error, INTIMA_ERROR, INTIMA_ERROR_RUNAWAY)) {
    fate.kind = INTIMA_FATE_RUNS_AWAY;
  }
  return fate;
}

static gboolean holds_at(const IntimaFate *self, const IntimaScenario *scenario, double time) {
  const IntimaParameters now = intima_scenario_at(scenario, time);
  return self->since == intima_scenario_last_change(scenario, time) &&
         intima_parameters_equal(&self->p, &now);
}

gboolean intima_fate_update(IntimaFate *self, IntimaTimeline *timeline, double time,
                            const IntimaMonitor *monitor, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(timeline != NULL, FALSE);

  const IntimaScenario *scenario = intima_timeline_scenario(timeline);
  if (holds_at(self, scenario, time))
    return TRUE;

  g_autoptr(GError) failure = NULL;
  g_autoptr(IntimaFrame) end = intima_lesion_end(timeline, time, monitor, &failure);
  if (g_error_matches(failure, INTIMA_ERROR, INTIMA_ERROR_CANCELLED)) {
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
  }

  *self = intima_fate_of(scenario, time, end, failure);
  return TRUE;
}

static gboolean is_close(const IntimaSummary *now, const IntimaSummary *end, IntimaMeasure mean) {
  return fabs(now->value[mean] - end->value[mean]) <= SETTLED_SHARE * end->value[mean] + NEGLIGIBLE;
}

/* A fate that was found for other parameters says nothing about this frame. */
static IntimaFateKind kind_for_frame(const IntimaFate *fate, const IntimaScenario *scenario,
                                     const IntimaFrame *frame) {
  if (holds_at(fate, scenario, frame->time) && intima_parameters_equal(&fate->p, &frame->p))
    return fate->kind;
  return INTIMA_FATE_UNKNOWN;
}

static double lipid_entering(const IntimaFrame *frame) {
  return fabs(frame->flow[INTIMA_IN_AS_LDL]) + frame->flow[INTIMA_IN_WITH_CELLS];
}

static gboolean has_reached(const IntimaFrame *frame, const IntimaSummary *end) {
  const double gain = frame->flow[INTIMA_NET_GAIN];
  const gboolean is_balanced = fabs(gain) <= SETTLED_SHARE * lipid_entering(frame) + NEGLIGIBLE;

  return is_balanced && is_close(&frame->summary, end, INTIMA_MEAN_LIPID) &&
         is_close(&frame->summary, end, INTIMA_MEAN_CELLS);
}

IntimaTrend intima_trend_of(const IntimaFrame *frame, const IntimaFate *fate,
                            const IntimaScenario *scenario) {
  g_return_val_if_fail(frame != NULL, INTIMA_TREND_UNKNOWN);

  if (isinf(frame->time))
    return INTIMA_TREND_SETTLED;

  const IntimaFateKind kind = kind_for_frame(fate, scenario, frame);
  if (kind == INTIMA_FATE_SETTLES && has_reached(frame, &fate->summary))
    return INTIMA_TREND_SETTLED;

  const double gain = frame->flow[INTIMA_NET_GAIN];
  const gboolean gain_is_clear = fabs(gain) > CLEAR_GAIN * lipid_entering(frame);
  if (gain_is_clear && gain < 0)
    return INTIMA_TREND_SHRINKING;

  if (kind == INTIMA_FATE_RUNS_AWAY) {
    const gboolean no_change_follows = isinf(intima_scenario_next_change(scenario, frame->time));
    return no_change_follows ? INTIMA_TREND_RUNNING_AWAY : INTIMA_TREND_GROWING;
  }
  if (gain_is_clear)
    return INTIMA_TREND_GROWING;

  /* The gain is too small to judge by, so only the fate can give the direction. */
  if (kind == INTIMA_FATE_UNKNOWN)
    return INTIMA_TREND_UNKNOWN;
  if (fate->summary.value[INTIMA_MEAN_LIPID] > frame->summary.value[INTIMA_MEAN_LIPID])
    return INTIMA_TREND_GROWING;
  return INTIMA_TREND_SHRINKING;
}
