#include "plot/studies/study-plot.h"

#include <math.h>

char *intima_lettered(int index, const char *title) {
  return g_strdup_printf("(%c) %s", 'a' + index, title);
}

IntimaAxis intima_range_axis(const IntimaRange *range, char **label) {
  const double *values = range->values;
  const int last = range->count - 1;
  gboolean uneven =
      last > 1 && fabs(values[1] - values[0]) > 2 * fabs(values[last] - values[last - 1]);
  *label = intima_parameter_label(range->id);
  return (IntimaAxis){fmin(values[0], values[last]), fmax(values[0], values[last]), *label,
                      intima_parameter_table[range->id].dimension, .knee = uneven ? 0.9 : 0};
}

void intima_spans_include(IntimaSpans *self, IntimaMeasure measure, double value) {
  if (isnan(value))
    return;
  const gboolean set = self->of[measure].set;
  self->of[measure].low = set ? fmin(self->of[measure].low, value) : value;
  self->of[measure].high = set ? fmax(self->of[measure].high, value) : value;
  self->of[measure].set = TRUE;
}
