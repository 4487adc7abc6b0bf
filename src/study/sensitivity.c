#include "study/sensitivity.h"

#include "base/error.h"
#include "solver/steady.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdlib.h>

/* Relative. Small, because the figures bend sharply as ψ_D nears 1. */
#define NUDGE 1e-4

static double nudged(const IntimaFrame *steady, IntimaMeasure measure, IntimaParameterId id,
                     int nudges, const IntimaMonitor *monitor) {
  IntimaParameters parameters = steady->p;
  parameters.value[id] *= 1 + nudges * NUDGE;
  g_autoptr(IntimaFrame) frame = intima_steady_continue(&parameters, steady, monitor);
  if (!frame)
    frame = intima_steady_state(&parameters, monitor, NULL);
  return frame ? frame->summary.value[measure] : NAN;
}

/* Second-order differences: central, or one-sided at an end of the parameter's range. */
static double relative_effect(const IntimaFrame *steady, IntimaMeasure measure,
                              IntimaParameterId id, const IntimaMonitor *monitor) {
  const IntimaParameter *row = &intima_parameter_table[id];
  const double p = steady->p.value[id];
  const double F = steady->summary.value[measure];
  if (p == 0)
    return 0;
  int side = (p * (1 - NUDGE) < row->min) - (p * (1 + NUDGE) > row->max);
  double difference =
      side == 0 ? nudged(steady, measure, id, 1, monitor) - nudged(steady, measure, id, -1, monitor)
                : side * (4 * nudged(steady, measure, id, side, monitor) -
                          nudged(steady, measure, id, 2 * side, monitor) - 3 * F);
  return difference / (2 * NUDGE * F);
}

static int stronger_first(const void *a, const void *b) {
  const IntimaEffect *first = a;
  const IntimaEffect *second = b;
  double x = isnan(first->relative) ? -1 : fabs(first->relative);
  double y = isnan(second->relative) ? -1 : fabs(second->relative);
  return x == y ? (int)first->id - (int)second->id : (x < y) - (x > y);
}

gboolean intima_sensitivity_compute(IntimaSensitivity *self, const IntimaParameters *base,
                                    IntimaMeasure measure, const IntimaMonitor *monitor,
                                    GError **error) {
  IntimaPartMonitor part;
  g_autoptr(IntimaFrame) steady =
      intima_steady_state(base, intima_monitor_part(&part, monitor, 0, 0.2), error);
  if (!steady)
    return FALSE;
  measure = intima_measure_smooth(measure);
  self->measure = measure;
  self->value = steady->summary.value[measure];
  self->count = 0;
  if (!(self->value > 0))
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("%s is zero or undefined for these parameters; choose another figure"),
                       intima_measures[measure].name);
  for (IntimaParameterId id = 0; id < INTIMA_N_PARAMETERS; id++) {
    double done = 0.2 + 0.8 * id / INTIMA_N_PARAMETERS;
    if (!intima_monitor_report(monitor, done, error))
      return FALSE;
    if (intima_parameter_table[id].kind == INTIMA_KIND_REAL)
      self->effect[self->count++] =
          (IntimaEffect){id, relative_effect(steady, measure, id,
                                             intima_monitor_part(&part, monitor, done, done))};
  }
  qsort(self->effect, self->count, sizeof(IntimaEffect), stronger_first);
  return TRUE;
}

typedef struct {
  int measure;
} Spec;

static const Spec defaults = {INTIMA_MEAN_LIPID};

static const IntimaSetting settings[] = {
    {"explore_sensitivity_of", offsetof(Spec, measure), &intima_choice_setting,
     &intima_measure_choices, .label = N_("Sensitivity of"), "of",
     N_("The summary figure (default L_tot_mean)")},
};

static const IntimaSpecType spec_type = INTIMA_SPEC_TYPE(defaults, settings);

static gboolean prepare(IntimaStudy *study, const void *spec, GError **error) {
  ((IntimaSensitivity *)study)->measure = ((const Spec *)spec)->measure;
  return TRUE;
}

static gboolean run(IntimaStudy *study, int jobs, const IntimaMonitor *monitor, GError **error) {
  IntimaSensitivity *self = (IntimaSensitivity *)study;
  return intima_sensitivity_compute(self, &study->base, self->measure, monitor, error);
}

static void write_rows(const IntimaStudy *study, int table, IntimaRows *rows) {
  const IntimaSensitivity *self = (const IntimaSensitivity *)study;
  for (const IntimaEffect *effect = self->effect; effect < self->effect + self->count; effect++) {
    rows->text(rows, "figure", intima_measures[self->measure].name);
    rows->text(rows, "parameter", intima_parameter_table[effect->id].name);
    rows->number(rows, "sensitivity", INTIMA_PURE, effect->relative);
    intima_rows_end(rows, (IntimaRowEnding){&study->base});
  }
}

static char *describe(const IntimaStudy *study, IntimaWording wording) {
  const IntimaEffect *effect = ((const IntimaSensitivity *)study)->effect;
  return g_strdup_printf(
      _("The strongest effects: %s, %s, %s."), _(intima_parameter_table[effect[0].id].title),
      _(intima_parameter_table[effect[1].id].title), _(intima_parameter_table[effect[2].id].title));
}

const IntimaStudyKind intima_sensitivity_kind = {"sensitivity",
                                                 N_("What does a small change do?"),
                                                 &spec_type,
                                                 settings,
                                                 .size = sizeof(IntimaSensitivity),
                                                 prepare,
                                                 run,
                                                 write_rows,
                                                 describe};
