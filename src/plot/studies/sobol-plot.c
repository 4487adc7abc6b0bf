#include "plot/studies/sobol-plot.h"

#include "plot/studies/kit/interval-bars.h"
#include "study/ensemble/sobol.h"

#include <glib/gi18n.h>
#include <math.h>

#define LOWEST_ROW 14.0
#define HIGHEST_ROW 60.0

static void draw_row(IntimaChart *chart, const IntimaIndices *of, const char *label, double y,
                     double height) {
  intima_bars_label(chart, label, y, height);
  intima_bars_draw(
      chart, (IntimaBar){of->first.value, of->first.low, of->first.high, INTIMA_INK_BLUE, 0.9},
      y - 0.19 * height, 0.38 * height);
  intima_bars_draw(
      chart, (IntimaBar){of->total.value, of->total.low, of->total.high, INTIMA_INK_AMBER, 0.8},
      y + 0.19 * height, 0.38 * height);
}

static void read_out(IntimaChart *chart, const IntimaIndices *of, const char *label) {
  IntimaKeys lines = {0};
  intima_keys_add(&lines, INTIMA_SWATCH_NONE, (IntimaPen){0}, "%s", label);
  intima_chart_read(chart, &lines, &(IntimaPen){INTIMA_INK_BLUE}, _("Alone (first order)"),
                    of->first.value, INTIMA_PURE);
  intima_chart_read(chart, &lines, &(IntimaPen){INTIMA_INK_AMBER}, _("With the others (total)"),
                    of->total.value, INTIMA_PURE);
  intima_readout_draw(chart->painter, chart->bounds, &lines);
}

static void draw(IntimaPainter *painter, IntimaStudyScene scene, IntimaRect rect) {
  const IntimaSobol *sobol = (const IntimaSobol *)scene.study;
  const IntimaSobolStage *stage = intima_sobol_latest(sobol);
  const IntimaUncertainSet *drawn = &sobol->population.drawn;
  g_autofree char *subject = intima_sobol_title(sobol, stage);
  g_autofree char *title = g_strdup_printf(stage->rows + stage->rows_left_out < sobol->spec.samples
                                               ? _("%s; %d samples so far")
                                               : _("%s; %d samples"),
                                           subject, stage->rows);
  g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);
  /* xgettext:no-c-format */
  IntimaChart chart = {title, .x = {-0.1, 0.5, _("Share of the variance, with its 95% interval")},
                       .y = {0, 1, .bare = TRUE}};
  rect = intima_rect_inset(rect, 8, 5);
  intima_keys_add(&chart.keys, INTIMA_SWATCH_BOX, (IntimaPen){INTIMA_INK_BLUE}, "%s",
                  _("Alone (first order)"));
  intima_keys_add(&chart.keys, INTIMA_SWATCH_BOX, (IntimaPen){INTIMA_INK_AMBER}, "%s",
                  _("With the others (total)"));
  for (int j = 0; j < drawn->count; j++) {
    g_ptr_array_add(labels, intima_parameter_label(drawn->of[j].id));
    intima_bars_fit_label(&chart, painter, labels->pdata[j], rect);
    if (fmax(stage->of[j].first.high, stage->of[j].total.high) > chart.x.max)
      chart.x.max = 1.1;
  }
  if (!intima_chart_begin(&chart, painter, rect))
    return;
  intima_rule(painter, (IntimaRect){intima_chart_x(&chart, 0), chart.area.y, 0, chart.area.height},
              INTIMA_INK_MUTED);
  /* In a low window the weakest give way, so that the others stay legible. */
  const int shown = CLAMP((int)(chart.area.height / LOWEST_ROW), 1, drawn->count);
  const double height = fmin(HIGHEST_ROW, chart.area.height / shown);
  for (int place = 0; place < shown; place++)
    draw_row(&chart, &stage->of[stage->order[place]], labels->pdata[stage->order[place]],
             chart.area.y + (place + 0.5) * height, height);
  double unused = 0;
  const int place = intima_chart_pointer(&chart, &unused, NULL)
                        ? (int)((painter->pointer_y - chart.area.y) / height)
                        : shown;
  if (place < shown)
    read_out(&chart, &stage->of[stage->order[place]], labels->pdata[stage->order[place]]);
}

static IntimaRect size_of(const IntimaStudy *study) {
  return (IntimaRect){0, 0, 720,
                      fmax(340, 140 + 21 * ((const IntimaSobol *)study)->population.drawn.count)};
}

/* Its labels need their lines in any width. */
static double least_height(const IntimaStudy *study, double width) {
  return 0.9 * size_of(study).height;
}

const IntimaStudyPlot intima_sobol_plot = {&intima_sobol_kind, draw, size_of,
                                           .least_height = least_height};
