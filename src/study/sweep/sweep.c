#include "study/sweep/sweep.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>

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
  for (int i = 0; i < range->count; i++)
    values[i] = intima_range_value(range, i);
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

IntimaParameterSet intima_sweep_varied(const IntimaSweep *self) {
  return INTIMA_PARAMETER_BIT(self->range[0].id) |
         INTIMA_PARAMETER_BIT(self->range[self->dimensions - 1].id);
}

void intima_sweep_write(const IntimaSweep *self, IntimaRows *rows) {
  static const char *const statuses[] = {"pending", "steady", "runaway", "failed"};
  for (int i = 0; i < self->range[0].count; i++) {
    for (int j = 0; j < self->range[1].count; j++) {
      const IntimaPoint *point = intima_sweep_point(self, i, j);
      IntimaParameters parameters = intima_sweep_parameters(self, i, j);
      for (int axis = 0; axis < self->dimensions; axis++)
        intima_rows_parameter(rows, &parameters, self->range[axis].id);
      rows->text(rows, "status", statuses[point->status]);
      intima_rows_summary(rows, point->status == INTIMA_POINT_STEADY ? &point->summary : NULL);
      intima_rows_end(rows, (IntimaRowEnding){&parameters, .not_again = intima_sweep_varied(self)});
    }
  }
}

char *intima_sweep_describe(const IntimaSweep *self) {
  int count[INTIMA_POINT_FAILED + 1] = {0};
  int human_like = 0;
  for (int i = 0; i < self->range[0].count; i++) {
    for (int j = 0; j < self->range[1].count; j++) {
      const IntimaPoint *point = intima_sweep_point(self, i, j);
      count[point->status]++;
      human_like +=
          point->status == INTIMA_POINT_STEADY && intima_summary_is_human_like(&point->summary);
    }
  }
  return g_strdup_printf(_("Steady states: %d. Like human lesions: %d. Runaway: %d. Failed: %d."),
                         count[INTIMA_POINT_STEADY], human_like, count[INTIMA_POINT_RUNAWAY],
                         count[INTIMA_POINT_FAILED]);
}
