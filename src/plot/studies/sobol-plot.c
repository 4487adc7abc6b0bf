#include "plot/studies/sobol-plot.h"

#include "plot/studies/kit/interval-bars.h"
#include "study/ensemble/sobol.h"

#include <glib/gi18n.h>
#include <math.h>

#define LEAST_ROW_HEIGHT 14.0
#define GREATEST_ROW_HEIGHT 60.0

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

/* `labels` has one entry for each drawn parameter. */
static void draw_rows(IntimaChart *chart, const IntimaSobolStage *stage, const GPtrArray *labels) {
  /* In a low window the weakest parameters are left out, so that the others stay legible. */
  const int shown = CLAMP((int)(chart->area.height / LEAST_ROW_HEIGHT), 1, (int)labels->len);
  const double height = fmin(GREATEST_ROW_HEIGHT, chart->area.height / shown);
  for (int place = 0; place < shown; place++) {
    const int j = stage->order[place];
    draw_row(chart, &stage->of[j], labels->pdata[j], chart->area.y + (place + 0.5) * height,
             height);
  }

  double unused = 0;
  if (!intima_chart_pointer(chart, &unused, NULL))
    return;

  const int pointed = (int)((chart->painter->pointer_y - chart->area.y) / height);
  if (pointed < shown)
    read_out(chart, &stage->of[stage->order[pointed]], labels->pdata[stage->order[pointed]]);
}

static char *title_of(const IntimaSobol *sobol, const IntimaSobolStage *stage) {
  const gboolean is_preview = stage->rows + stage->rows_left_out < sobol->spec.samples;
  g_autofree char *subject = intima_sobol_title(sobol, stage);
  return g_strdup_printf(is_preview ? _("%s; %d samples so far") : _("%s; %d samples"), subject,
                         stage->rows);
}

static void draw(IntimaPainter *painter, IntimaStudyScene scene, IntimaRect rect) {
  const IntimaSobol *sobol = (const IntimaSobol *)scene.study;
  const IntimaSobolStage *stage = intima_sobol_latest(sobol);
  const IntimaUncertainSet *drawn = &sobol->population.drawn;
  rect = intima_rect_inset(rect, 8, 5);

  g_autofree char *title = title_of(sobol, stage);
  /* xgettext:no-c-format */
  IntimaChart chart = {title, .x = {-0.1, 0.5, _("Share of the variance, with its 95% interval")},
                       .y = {0, 1, .bare = TRUE}};
  intima_keys_add(&chart.keys, INTIMA_SWATCH_BOX, (IntimaPen){INTIMA_INK_BLUE}, "%s",
                  _("Alone (first order)"));
  intima_keys_add(&chart.keys, INTIMA_SWATCH_BOX, (IntimaPen){INTIMA_INK_AMBER}, "%s",
                  _("With the others (total)"));

  g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);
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
  draw_rows(&chart, stage, labels);
}

static IntimaRect size_of(const IntimaStudy *study) {
  return (IntimaRect){0, 0, 720,
                      fmax(340, 140 + 21 * ((const IntimaSobol *)study)->population.drawn.count)};
}

/* Each label needs a line of its own, whatever the width. */
static double least_height(const IntimaStudy *study, double width) {
  return 0.9 * size_of(study).height;
}

const IntimaStudyPlot intima_sobol_plot = {
    .kind = &intima_sobol_kind,
    .draw = draw,
    .size = size_of,
    .least_height = least_height,
};
