#include "plot/studies/deadline-plot.h"

#include "study/tipping/deadline-study.h"

#include <glib/gi18n.h>
#include <math.h>

static const IntimaPen deadline_pen = {INTIMA_INK_TEXT, 2};
static const IntimaPen own_pen = {INTIMA_INK_VERMILION};

static gboolean is_done(const IntimaDeadlines *self, int index) {
  return g_atomic_int_get(&self->done[index]);
}

static IntimaAxis time_axis(const IntimaDeadlines *self) {
  IntimaAxis axis = {10, 1e4, _("Start of the treatment"), INTIMA_TIME, TRUE};
  for (int i = 0; i < self->count; i++) {
    if (is_done(self, i) && self->deadlines[i] > 0 && isfinite(self->deadlines[i])) {
      axis.min = fmin(axis.min, pow(10, floor(log10(self->deadlines[i] / 1.5))));
      axis.max = fmax(axis.max, pow(10, ceil(log10(self->deadlines[i] * 1.5))));
    }
  }
  return axis;
}

/* Between a strength that has a deadline and one that has none nothing is known, and nothing drawn.
 */
static void draw_stretch(IntimaChart *chart, const double *x, const double *deadline) {
  if (!isnan(deadline[0]) != !isnan(deadline[1]) || !isinf(deadline[0]) != !isinf(deadline[1]))
    return;
  const double edge[] = {fmin(fmax(deadline[0], chart->y.min), chart->y.max),
                         fmin(fmax(deadline[1], chart->y.min), chart->y.max)};
  intima_chart_band(chart, x, (double[]){chart->y.min, chart->y.min}, edge, 2, INTIMA_INK_GREEN,
                    0.2);
  intima_chart_band(chart, x, edge, (double[]){chart->y.max, chart->y.max}, 2, INTIMA_INK_WINE,
                    0.14);
  intima_chart_line(chart, x, deadline, 2, deadline_pen);
}

static void draw_strength(IntimaChart *chart, double x, double deadline) {
  const double edge = fmin(fmax(deadline, chart->y.min), chart->y.max);
  intima_chart_line(chart, (double[]){x, x}, (double[]){chart->y.min, edge}, 2,
                    (IntimaPen){INTIMA_INK_GREEN, 1.2, .faded = 0.4});
  intima_chart_line(chart, (double[]){x, x}, (double[]){edge, chart->y.max}, 2,
                    (IntimaPen){INTIMA_INK_WINE, 1.2, INTIMA_DOTTED, 0.4});
  if (isfinite(deadline))
    intima_chart_dot(chart, x, edge, deadline_pen);
}

static void read_out(IntimaChart *chart, const IntimaDeadlines *self, const double *x) {
  IntimaKeys lines = {0};
  double value = 0;
  int nearest = 0;
  if (!intima_chart_pointer(chart, &value, NULL))
    return;
  for (int i = 0; i < self->count; i++)
    nearest = fabs(x[i] - value) < fabs(x[nearest] - value) ? i : nearest;
  if (!is_done(self, nearest))
    return;
  g_autofree char *verdict = intima_deadline_describe(self->deadlines[nearest]);
  if (self->spec.has_strengths)
    intima_chart_read(chart, &lines, NULL, intima_axis_row(self->spec.strengths.id)->symbol,
                      x[nearest], chart->x.dimension);
  intima_keys_add(&lines, INTIMA_SWATCH_NONE, deadline_pen, "%s", verdict);
  intima_readout_draw(chart->painter, chart->bounds, &lines);
}

static void draw(IntimaPainter *painter, IntimaStudyScene scene, IntimaRect rect) {
  const IntimaDeadlines *self = (const IntimaDeadlines *)scene.study;
  const IntimaScenario *scenario = scene.study->scenario;
  const double *x = self->values;
  IntimaRange range = self->spec.strengths;
  range.values = self->values;
  g_autofree char *label = NULL;
  g_autofree char *title =
      self->spec.has_strengths
          ? g_strdup(_("The deadline against the treatment’s strength"))
          : intima_study_describe(scene.study, (IntimaWording){.markup = TRUE});
  IntimaChart chart = {title,
                       .x = self->spec.has_strengths ? intima_range_axis(&range, &label)
                                                     : (IntimaAxis){-1, 1, .bare = TRUE},
                       .y = time_axis(self), scene.view->units};
  const IntimaChange *own =
      self->untreated->changes->len < scenario->changes->len
          ? intima_scenario_find(scenario, intima_scenario_last_change(scenario, INFINITY),
                                 range.id)
          : NULL;
  intima_keys_add(&chart.keys, INTIMA_SWATCH_BOX, (IntimaPen){INTIMA_INK_GREEN, .faded = 0.7}, "%s",
                  _("In time: it settles"));
  intima_keys_add(&chart.keys, INTIMA_SWATCH_BOX, (IntimaPen){INTIMA_INK_WINE, .faded = 0.8}, "%s",
                  _("Too late: it runs away"));
  if (own)
    intima_keys_add(&chart.keys, INTIMA_SWATCH_DOT, own_pen, "%s", _("This lesion’s treatment"));
  if (!intima_chart_begin(&chart, painter, intima_rect_inset(rect, 8, 5)))
    return;
  for (int i = 1; i < self->count; i++)
    if (is_done(self, i - 1) && is_done(self, i))
      draw_stretch(&chart, x + i - 1, self->deadlines + i - 1);
  for (int i = 0; i < self->count; i++)
    if (is_done(self, i))
      draw_strength(&chart, x[i], self->deadlines[i]);
  if (own)
    intima_chart_dot(&chart, own->value, own->time, own_pen);
  read_out(&chart, self, x);
}

static IntimaRect size_of(const IntimaStudy *study) {
  return (IntimaRect){0, 0, 720, 440};
}

const IntimaStudyPlot intima_deadline_plot = {&intima_deadline_kind, draw, size_of};
