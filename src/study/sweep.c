#include "study/sweep.h"

#include "base/error.h"
#include "base/number.h"

#include <glib/gi18n.h>
#include <math.h>

gboolean intima_range_parse(const char *text, IntimaRange *range, GError **error) {
  g_auto(GStrv) sides = g_strsplit(text, "=", 2);
  g_auto(GStrv) parts = g_strsplit(sides[0] && sides[1] ? sides[1] : "", ":", 4);
  if (g_strv_length(parts) != 3) {
    g_autofree char *shown = intima_excerpt(text);
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("“%s” is not a range; write NAME=FROM:TO:COUNT, such as L_star=1:10:19"),
                       shown);
  }
  *range = (IntimaRange){0};
  return intima_parameter_find(g_strstrip(sides[0]), &range->id, error) &&
         intima_parameter_parse(range->id, parts[0], &range->from, error) &&
         intima_parameter_parse(range->id, parts[1], &range->to, error) &&
         intima_integer_parse(_("the number of sweep points"), parts[2], 1, INTIMA_MAX_SWEEP_POINTS,
                              &range->count, error);
}

IntimaRange intima_range_fine_mobility(double from) {
  static const double values[] = {0,    0.1,  0.2,  0.3,  0.4,  0.5,  0.6,  0.7,  0.8,  0.85, 0.9,
                                  0.91, 0.92, 0.93, 0.94, 0.95, 0.96, 0.97, 0.98, 0.99, 1};
  int skipped = 0;
  while (values[skipped] < MIN(from, 0.9))
    skipped++;
  return (IntimaRange){INTIMA_PARAM_psi_D, values[skipped], 1, (int)G_N_ELEMENTS(values) - skipped,
                       values + skipped};
}

static gboolean check_range(const IntimaRange *range, GError **error) {
  const IntimaParameter *row = &intima_parameter_table[range->id];
  if (row->kind == INTIMA_KIND_CHOICE)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("%s is not a number and cannot be swept; run one sweep for each choice"),
                       row->name);
  if (row->kind == INTIMA_KIND_COUNT && range->count > 1 &&
      fmod(range->to - range->from, range->count - 1) != 0)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("%s takes whole numbers only; choose a count that gives whole steps"),
                       row->name);
  return TRUE;
}

static gboolean check_ranges(const IntimaParameters *base, const IntimaRange *ranges,
                             int dimensions, GError **error) {
  if (dimensions < 1 || dimensions > 2)
    return intima_fail(
        error, INTIMA_ERROR_INPUT,
        _("a sweep varies one or two parameters; give --vary NAME=FROM:TO:COUNT once or twice"));
  if (dimensions == 2 && ranges[0].id == ranges[1].id)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("%s is varied twice; choose two different parameters"),
                       intima_parameter_table[ranges[0].id].name);
  IntimaParameters largest = *base;
  double points = 1;
  for (int axis = 0; axis < dimensions; axis++) {
    if (!check_range(&ranges[axis], error))
      return FALSE;
    largest.value[ranges[axis].id] = fmax(ranges[axis].from, ranges[axis].to);
    points *= ranges[axis].count;
  }
  if (points > INTIMA_MAX_SWEEP_POINTS)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("the sweep has %.0f points, over the limit of %d; lower a count"), points,
                       INTIMA_MAX_SWEEP_POINTS);
  return intima_parameters_check(&largest, error);
}

static const double *list_values(const IntimaRange *range) {
  double *values = g_new(double, range->count);
  for (int i = 0; i < range->count; i++) {
    double share = range->count > 1 ? (double)i / (range->count - 1) : 0;
    /* Rounded so that 0.3 is 0.3, whichever way the range runs. */
    values[i] = range->values
                    ? range->values[i]
                    : intima_number_round(range->from * (1 - share) + range->to * share, 14);
  }
  return values;
}

IntimaSweep *intima_sweep_new(const IntimaParameters *base, const IntimaRange *ranges,
                              int dimensions, GError **error) {
  if (!check_ranges(base, ranges, dimensions, error))
    return NULL;
  IntimaSweep *self = g_atomic_rc_box_new0(IntimaSweep);
  self->base = *base;
  self->dimensions = dimensions;
  self->range[1].count = 1;
  for (int axis = 0; axis < dimensions; axis++) {
    self->range[axis] = ranges[axis];
    self->range[axis].values = list_values(&ranges[axis]);
  }
  self->points = g_new0(IntimaPoint, (size_t)self->range[0].count * self->range[1].count);
  return self;
}

static void sweep_clear(gpointer data) {
  IntimaSweep *self = data;
  for (int axis = 0; axis < self->dimensions; axis++)
    g_free((double *)self->range[axis].values);
  g_free(self->points);
}

void intima_sweep_unref(IntimaSweep *self) {
  if (self)
    g_atomic_rc_box_release_full(self, sweep_clear);
}

IntimaParameters intima_sweep_parameters(const IntimaSweep *self, int i, int j) {
  IntimaParameters parameters = self->base;
  for (int axis = 0; axis < self->dimensions; axis++)
    parameters.value[self->range[axis].id] = self->range[axis].values[axis == 0 ? i : j];
  return parameters;
}

const IntimaPoint *intima_sweep_point(const IntimaSweep *self, int i, int j) {
  const IntimaPoint *point = &self->points[(size_t)i * self->range[1].count + j];
  return g_atomic_int_get((const int *)&point->status) == INTIMA_POINT_PENDING ? NULL : point;
}

static int nearest_multiple(int index, int stride, int count) {
  int multiple = (index + stride / 2) / stride * stride;
  return multiple < count ? multiple : multiple - stride;
}

const IntimaPoint *intima_sweep_preview(const IntimaSweep *self, int i, int j) {
  const int rows = self->range[0].count;
  const int columns = self->range[1].count;
  const IntimaPoint *point = intima_sweep_point(self, i, j);
  for (int stride = 2; !point && stride < MAX(rows, columns) / 2; stride *= 2)
    point = intima_sweep_point(self, nearest_multiple(i, stride, rows),
                               nearest_multiple(j, stride, columns));
  return point;
}
