#include "plot/studies/kit/study-plot.h"

#include <math.h>

IntimaAxis intima_range_axis(const IntimaRange *range, char **label) {
  const double *values = range->values;
  const int last = range->count - 1;
  gboolean uneven = last > 1 && range->spacing == INTIMA_SPACING_EVEN &&
                    fabs(values[1] - values[0]) > 2 * fabs(values[last] - values[last - 1]);
  *label = intima_axis_label(range->id);
  return (IntimaAxis){fmin(values[0], values[last]),
                      fmax(values[0], values[last]),
                      *label,
                      intima_axis_row(range->id)->dimension,
                      range->spacing == INTIMA_SPACING_LOG && range->from != range->to,
                      .knee = uneven ? 0.9 : 0};
}

void intima_look_mark(IntimaStudyLook *self, const IntimaScenario *scenario, gboolean has_history) {
  const IntimaParameters marked =
      has_history ? scenario->initial : intima_scenario_at(scenario, INFINITY);
  self->marks_sliders = TRUE;
  for (IntimaParameterId id = 0; id < INTIMA_N_PARAMETERS; id++)
    self->marks[id] = marked.value[id];
  self->marks[INTIMA_TREATMENT_TIME] = intima_scenario_last_change(scenario, INFINITY);
}

void intima_spans_include(IntimaSpans *self, IntimaMeasure measure, double value) {
  if (isnan(value))
    return;
  const gboolean set = self->of[measure].set;
  self->of[measure].low = set ? fmin(self->of[measure].low, value) : value;
  self->of[measure].high = set ? fmax(self->of[measure].high, value) : value;
  self->of[measure].set = TRUE;
}

void intima_spans_include_sweep(IntimaSpans *self, const IntimaSweep *sweep) {
  for (int i = 0; i < sweep->range[0].count; i++) {
    for (int j = 0; j < sweep->range[1].count; j++) {
      const IntimaPoint *point = intima_sweep_point(sweep, i, j);
      for (int k = 0; point && point->status == INTIMA_POINT_STEADY && k < INTIMA_N_MEASURES; k++)
        intima_spans_include(self, k, point->summary.value[k]);
    }
  }
}
