#include "plot/studies/deadline-plot.h"

#include "plot/kit/ticks.h"
#include "study/tipping/deadline-study.h"

#include <glib/gi18n.h>
#include <math.h>

/* The time axis is logarithmic if the deadlines differ by more than this factor. */
#define LOG_AXIS_RATIO 8.0

static const IntimaPen deadline_pen = {INTIMA_INK_TEXT, 2};
static const IntimaPen own_grid_pen = {INTIMA_INK_MUTED, 1.4, INTIMA_DASHED};
static const IntimaPen treatment_pen = {INTIMA_INK_VERMILION};

static gboolean is_done(const IntimaDeadlines *self, int index) {
  return g_atomic_int_get(&self->strengths[index].done);
}

static double deadline_at(const IntimaDeadlines *self, int index) {
  return intima_deadlines_get(self, index).converged;
}

static gboolean replaces_own_treatment(const IntimaDeadlines *self) {
  return self->untreated->changes->len < self->study.scenario->changes->len;
}

/* Returns the scenario's last change if the study has taken that as its treatment, or NULL. */
static const IntimaChange *own_treatment(const IntimaDeadlines *self) {
  if (!replaces_own_treatment(self))
    return NULL;

  const IntimaScenario *scenario = self->study.scenario;
  return intima_scenario_find(scenario, intima_scenario_last_change(scenario, INFINITY),
                              self->spec.strengths.id);
}

static void make_room_for(IntimaAxis *axis, double month) {
  if (month > 0 && isfinite(month)) {
    axis->min = fmin(axis->min, month);
    axis->max = fmax(axis->max, month);
  }
}

static IntimaAxis time_axis(const IntimaDeadlines *self) {
  IntimaAxis axis = {INFINITY, 0, _("Start of the treatment"), INTIMA_TIME};
  const double treated = intima_scenario_last_change(self->study.scenario, INFINITY);
  for (int i = 0; i < self->count; i++) {
    if (is_done(self, i)) {
      make_room_for(&axis, intima_deadlines_get(self, i).own);
      make_room_for(&axis, deadline_at(self, i));
    }
  }
  if (replaces_own_treatment(self))
    make_room_for(&axis, treated);
  if (axis.max == 0)
    make_room_for(&axis, 100);

  axis.logarithmic = axis.max > LOG_AXIS_RATIO * axis.min;
  if (axis.logarithmic) {
    axis.min = pow(10, floor(log10(axis.min / 1.5)));
    axis.max = pow(10, ceil(log10(axis.max * 1.5)));
  } else {
    axis.min = 0;
    axis.max = intima_round_up(1.5 * axis.max);
  }
  return axis;
}

/* NAN, for a treatment that never works, goes to the bottom of the axis. */
static double clamp_to_axis(const IntimaAxis *axis, double deadline) {
  return fmin(fmax(deadline, axis->min), axis->max);
}

/* A deadline is a month, NAN for "never works", or infinite for "works at any time". */
static gboolean are_of_one_kind(double a, double b) {
  if (isnan(a))
    return isnan(b) != 0;
  if (isinf(a))
    return isinf(b) != 0;
  return isfinite(b) != 0;
}

/* Nothing is known between deadlines of different kinds, so nothing is drawn there. */
static void draw_between_strengths(IntimaChart *chart, const double *x, const double *deadline) {
  if (!are_of_one_kind(deadline[0], deadline[1]))
    return;

  const double edge[] = {clamp_to_axis(&chart->y, deadline[0]),
                         clamp_to_axis(&chart->y, deadline[1])};
  intima_chart_band(chart, x, (double[]){chart->y.min, chart->y.min}, edge, 2, INTIMA_INK_GREEN,
                    0.2);
  intima_chart_band(chart, x, edge, (double[]){chart->y.max, chart->y.max}, 2, INTIMA_INK_WINE,
                    0.14);
  intima_chart_line(chart, x, deadline, 2, deadline_pen);
}

static void draw_strength(IntimaChart *chart, double x, double deadline) {
  const double edge = clamp_to_axis(&chart->y, deadline);
  intima_chart_line(chart, (double[]){x, x}, (double[]){chart->y.min, edge}, 2,
                    (IntimaPen){INTIMA_INK_GREEN, 1.2, .faded = 0.4});
  intima_chart_line(chart, (double[]){x, x}, (double[]){edge, chart->y.max}, 2,
                    (IntimaPen){INTIMA_INK_WINE, 1.2, INTIMA_DOTTED, 0.4});
  if (isfinite(deadline))
    intima_chart_dot(chart, x, edge, deadline_pen);
}

static void draw_own_grid(IntimaChart *chart, const IntimaDeadlines *self) {
  for (int i = 0; i < self->count; i++) {
    const double own = intima_deadlines_get(self, i).own;
    intima_chart_trace(chart, self->values[i], isfinite(own) ? own : NAN);
  }

  /* A single point would make no line, so it is drawn as a short level stroke. */
  if (self->count == 1) {
    const double own = intima_deadlines_get(self, 0).own;
    intima_chart_trace(chart, self->values[0] + 0.05 * (chart->x.max - chart->x.min),
                       isfinite(own) ? own : NAN);
  }

  intima_chart_stroke(chart, own_grid_pen);
}

static void read_out(IntimaChart *chart, const IntimaDeadlines *self, const double *x) {
  double value = 0;
  if (!intima_chart_pointer(chart, &value, NULL))
    return;

  int nearest = 0;
  for (int i = 0; i < self->count; i++)
    if (fabs(x[i] - value) < fabs(x[nearest] - value))
      nearest = i;
  if (!is_done(self, nearest))
    return;

  IntimaKeys lines = {0};
  g_autofree char *verdict = intima_deadline_describe(intima_deadlines_get(self, nearest));
  if (self->spec.has_strengths)
    intima_chart_read(chart, &lines, NULL, intima_axis_row(self->spec.strengths.id)->symbol,
                      x[nearest], chart->x.dimension);
  intima_keys_add(&lines, INTIMA_SWATCH_NONE, deadline_pen, "%s", verdict);
  intima_readout_draw(chart->painter, chart->bounds, &lines);
}

static void add_keys(IntimaKeys *keys, const IntimaDeadlines *self, gboolean shows_own_grid) {
  const gboolean has_ceiling = self->spec.goal.ceiling.is_set;
  intima_keys_add(keys, INTIMA_SWATCH_BOX, (IntimaPen){INTIMA_INK_GREEN, .faded = 0.7}, "%s",
                  has_ceiling ? _("In time: it stays under the limit") : _("In time: it settles"));
  intima_keys_add(keys, INTIMA_SWATCH_BOX, (IntimaPen){INTIMA_INK_WINE, .faded = 0.8}, "%s",
                  has_ceiling ? _("Too late: it exceeds the limit") : _("Too late: it runs away"));

  if (shows_own_grid)
    intima_keys_add(keys, INTIMA_SWATCH_LINE, own_grid_pen, _("On this grid of %d nodes"),
                    (int)self->study.base.nodes);
  if (own_treatment(self))
    intima_keys_add(keys, INTIMA_SWATCH_DOT, treatment_pen, "%s", _("This lesion’s treatment"));
}

static void draw_deadlines(IntimaChart *chart, const IntimaDeadlines *self) {
  for (int i = 1; i < self->count; i++)
    if (is_done(self, i - 1) && is_done(self, i))
      draw_between_strengths(chart, &self->values[i - 1],
                             (double[]){deadline_at(self, i - 1), deadline_at(self, i)});

  for (int i = 0; i < self->count; i++)
    if (is_done(self, i))
      draw_strength(chart, self->values[i], deadline_at(self, i));
}

static void draw(IntimaPainter *painter, IntimaStudyScene scene, IntimaRect rect) {
  const IntimaDeadlines *self = (const IntimaDeadlines *)scene.study;
  const gboolean shows_own_grid = intima_study_advised_nodes(scene.study) > 0;

  IntimaRange range = self->spec.strengths;
  range.values = self->values;
  g_autofree char *label = NULL;
  const char *title = self->spec.has_strengths ? _("The deadline against the treatment’s strength")
                                               : _("The treatment’s deadline");
  IntimaChart chart = {title,
                       .x = self->spec.has_strengths ? intima_range_axis(&range, &label)
                                                     : (IntimaAxis){-1, 1, .bare = TRUE},
                       .y = time_axis(self), scene.view->units};
  add_keys(&chart.keys, self, shows_own_grid);
  if (!intima_chart_begin(&chart, painter, intima_rect_inset(rect, 8, 5)))
    return;

  draw_deadlines(&chart, self);
  if (shows_own_grid)
    draw_own_grid(&chart, self);

  const IntimaChange *own = own_treatment(self);
  if (own)
    intima_chart_dot(&chart, own->value, own->time, treatment_pen);

  read_out(&chart, self, self->values);
}

static IntimaRect size_of(const IntimaStudy *study) {
  return (IntimaRect){0, 0, 720, 440};
}

const IntimaStudyPlot intima_deadline_plot = {
    .kind = &intima_deadline_kind,
    .draw = draw,
    .size = size_of,
};
