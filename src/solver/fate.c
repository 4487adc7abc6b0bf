#include "solver/fate.h"

#include "base/error.h"
#include "solver/steady.h"

#include <math.h>

#define SETTLED_SHARE 0.01
#define NEGLIGIBLE 1e-6
/* Of the lipid that enters: a smaller gain may be the integrator's noise. */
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

IntimaTrend intima_trend_of(const IntimaFrame *frame, const IntimaFate *fate,
                            const IntimaScenario *scenario) {
  if (isinf(frame->time))
    return INTIMA_TREND_SETTLED;
  const IntimaFateKind kind =
      holds_at(fate, scenario, frame->time) && intima_parameters_equal(&fate->p, &frame->p)
          ? fate->kind
          : INTIMA_FATE_UNKNOWN;
  const double entering = fabs(frame->flow[INTIMA_IN_AS_LDL]) + frame->flow[INTIMA_IN_WITH_CELLS];
  const double gain = frame->flow[INTIMA_NET_GAIN];
  if (kind == INTIMA_FATE_SETTLES && fabs(gain) <= SETTLED_SHARE * entering + NEGLIGIBLE &&
      is_close(&frame->summary, &fate->summary, INTIMA_MEAN_LIPID) &&
      is_close(&frame->summary, &fate->summary, INTIMA_MEAN_CELLS))
    return INTIMA_TREND_SETTLED;
  const gboolean clear = fabs(gain) > CLEAR_GAIN * entering;
  if (clear && gain < 0)
    return INTIMA_TREND_SHRINKING;
  if (kind == INTIMA_FATE_RUNS_AWAY)
    return isinf(intima_scenario_next_change(scenario, frame->time)) ? INTIMA_TREND_RUNNING_AWAY
                                                                     : INTIMA_TREND_GROWING;
  if (clear)
    return INTIMA_TREND_GROWING;
  if (kind == INTIMA_FATE_UNKNOWN)
    return INTIMA_TREND_UNKNOWN;
  return fate->summary.value[INTIMA_MEAN_LIPID] > frame->summary.value[INTIMA_MEAN_LIPID]
             ? INTIMA_TREND_GROWING
             : INTIMA_TREND_SHRINKING;
}
