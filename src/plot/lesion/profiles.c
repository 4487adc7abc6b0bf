#include "plot/lesion/profiles.h"

#include "base/number.h"
#include "plot/lesion/band-plots.h"
#include "plot/lesion/readings.h"
#include "plot/lesion/series.h"

#include <glib/gi18n.h>
#include <math.h>

static const IntimaPen steady_pen = {INTIMA_INK_MUTED, 1.3, INTIMA_DASHED, .faded = 0.3};

typedef struct {
  const IntimaScene *scene;
  IntimaProfile main;
  int parts; /* how many lipid components are drawn under the main profile */
  gboolean outline, bands;
  int measured_count;
  const IntimaMeasured *measured[INTIMA_MOST_MEASURED];
  IntimaMisfit misfit[INTIMA_MOST_MEASURED];
} Plot;

IntimaProfile intima_panel_profile(IntimaPanel panel) {
  switch (panel) {
  case INTIMA_PANEL_CELLS:
    return INTIMA_PROFILE_M;
  case INTIMA_PANEL_HDL:
    return INTIMA_PROFILE_H;
  case INTIMA_PANEL_SIGNAL:
    return INTIMA_PROFILE_S;
  case INTIMA_PANEL_CAPACITY:
    return INTIMA_PROFILE_K;
  case INTIMA_PANEL_DISTRIBUTION:
    return INTIMA_PROFILE_FILL_MEAN;
  default:
    return INTIMA_PROFILE_L_TOT;
  }
}

static IntimaAxis axis_up_to(const IntimaScene *scene, int limit, const char *label) {
  const IntimaView *view = &scene->document->view;
  const gboolean logarithmic = limit == INTIMA_LIMIT_LIPID && view->log_lipids;
  return (IntimaAxis){logarithmic ? intima_view_lipid_floor(view) : 0,
                      view->limit[limit] > 0 ? view->limit[limit] : 1,
                      label,
                      intima_limit_dimension(limit),
                      logarithmic,
                      .stretched = scene->stretched[limit] > 0};
}

IntimaAxis intima_panel_axis(IntimaPanel panel, const IntimaScene *scene) {
  switch (panel) {
  case INTIMA_PANEL_CELLS:
    return axis_up_to(scene, INTIMA_LIMIT_CELLS, _("Density <i>M</i>"));
  case INTIMA_PANEL_HDL:
    return axis_up_to(scene, INTIMA_LIMIT_HDL, _("Capacity <i>H</i>"));
  case INTIMA_PANEL_SIGNAL:
    return axis_up_to(scene, INTIMA_LIMIT_SIGNAL, _("Signal <i>S</i>"));
  case INTIMA_PANEL_CAPACITY:
    return axis_up_to(scene, INTIMA_LIMIT_CAPACITY, _("Capacity <i>K</i>"));
  default:
    return axis_up_to(scene, INTIMA_LIMIT_LIPID, _("Lipid density"));
  }
}

static void add_keys(IntimaKeys *keys, const Plot *plot) {
  const IntimaScene *scene = plot->scene;
  if (plot->parts > 0 && !scene->shared_keys)
    intima_keys_add_lipids(keys);
  if (scene->pinned.frame && !scene->shared_keys)
    intima_keys_add(keys, INTIMA_SWATCH_LINE, intima_pinned_pen(intima_profile_pen(plot->main)),
                    "%s", _("Pinned"));
  if (plot->outline && scene->current.runaway)
    intima_keys_add(keys, INTIMA_SWATCH_NONE, steady_pen, "<i>%s</i>", _("A new lesion runs away"));
  else if (plot->outline)
    intima_keys_add(keys, INTIMA_SWATCH_LINE, steady_pen, "%s", _("A new lesion settles here"));
  const IntimaBandSlice *slice =
      scene->current.bands ? intima_bands_near(scene->current.bands, scene->current.frame->time)
                           : NULL;
  if (plot->bands && !scene->shared_keys)
    intima_keys_add_bands(keys, intima_profile_pen(plot->main).ink, slice ? &slice->tally : NULL);
  for (int i = 0; i < plot->measured_count; i++) {
    const IntimaMarker marker = intima_reading_marker(i);
    g_autofree char *name = intima_measured_label(plot->measured[i]);
    if (isnan(plot->misfit[i].misfit))
      intima_keys_add(keys, INTIMA_SWATCH_NONE, marker.pen, _("%s: nothing to compare with"), name);
    else
      intima_keys_add(keys, marker.swatch, marker.pen, _("%s, scaled: misfit %s%%"), name,
                      intima_number_rounded(100 * plot->misfit[i].misfit, 3).text);
  }
}

static void draw_profile(IntimaChart *chart, const IntimaFrame *frame, IntimaProfile profile,
                         IntimaPen pen) {
  intima_chart_line(chart, frame->x, frame->profile[profile], frame->nodes, pen);
}

static void mark_peak(IntimaChart *chart, const IntimaSummary *summary) {
  const double depth = summary->value[INTIMA_CELL_PEAK_X];
  const double height = summary->value[INTIMA_CELL_PEAK];
  if (summary->cell_shape == INTIMA_SHAPE_NONE || height > chart->y.max)
    return;
  const IntimaRect area = chart->area;
  const double x = intima_chart_x(chart, depth);
  const double y = intima_chart_y(chart, height);
  intima_chart_line(chart, (double[]){depth, depth}, (double[]){0, height}, 2,
                    (IntimaPen){INTIMA_INK_BLUE, 1, .dash = INTIMA_DOTTED});
  intima_chart_dot(chart, depth, height, intima_profile_pen(INTIMA_PROFILE_M));
  g_autofree char *where = intima_unit_format(depth, 2, INTIMA_DEPTH, chart->units);
  g_autofree char *label = g_strdup_printf(
      summary->cell_shape == INTIMA_SHAPE_GLOBAL ? _("peak at %s") : _("lesser peak at %s"), where);
  IntimaText text = {label, 0.92, TRUE, INTIMA_INK_BLUE, .align_y = 0.5};
  double width = intima_text_size(chart->painter, text).width;
  gboolean room_above = y - area.y > 12;
  intima_text_draw(chart->painter, fmin(x + (room_above ? 5 : 22), area.x + area.width - width),
                   room_above ? y - 11 : y, text);
}

static void read_out(IntimaChart *chart, const Plot *plot) {
  const IntimaFrame *frame = plot->scene->current.frame;
  const IntimaFrame *pinned = plot->scene->pinned.frame;
  const IntimaDimension dimension = chart->y.dimension;
  double depth = 0;
  if (!intima_chart_pointer(chart, &depth, NULL))
    return;
  int node = (int)lround(depth * (frame->nodes - 1));
  depth = frame->x[node];
  intima_rule(chart->painter,
              (IntimaRect){intima_chart_x(chart, depth), chart->area.y, 0, chart->area.height},
              INTIMA_INK_MUTED);
  IntimaKeys lines = {0};
  intima_chart_read(chart, &lines, NULL, _("Depth"), depth, INTIMA_DEPTH);
  for (int part = -1; part < plot->parts; part++) {
    IntimaProfile profile = part < 0 ? plot->main : (IntimaProfile)part;
    IntimaPen pen = intima_profile_pen(profile);
    intima_chart_dot(chart, depth, frame->profile[profile][node], pen);
    intima_chart_read(chart, &lines, &pen, _(intima_profiles[profile].title),
                      frame->profile[profile][node], dimension);
  }
  IntimaPen pen = intima_pinned_pen(intima_profile_pen(plot->main));
  if (pinned)
    intima_chart_read(chart, &lines, &pen, _("Pinned"),
                      intima_frame_interpolate(pinned, plot->main, depth), dimension);
  intima_readout_draw(chart->painter, chart->bounds, &lines);
}

/* At ∞ the outline says something only where history matters. */
static gboolean has_outline(const IntimaSolution *solution) {
  const IntimaFrame *steady = solution->steady;
  if (isfinite(solution->frame->time))
    return steady || solution->runaway;
  return steady && intima_parameters_equal(&steady->p, &solution->frame->p) &&
         fabs(steady->summary.value[INTIMA_MEAN_LIPID] /
                  solution->frame->summary.value[INTIMA_MEAN_LIPID] -
              1) > 0.01;
}

void intima_draw_profiles(IntimaPainter *painter, IntimaPanel panel, const IntimaScene *scene,
                          const char *title, IntimaRect rect) {
  const IntimaView *view = &scene->document->view;
  const IntimaFrame *frame = scene->current.frame;
  Plot plot = {scene, intima_panel_profile(panel),
               .parts = panel == INTIMA_PANEL_LIPIDS ? INTIMA_PROFILE_L_TOT : 0};
  plot.outline =
      view->steady_outline && panel != INTIMA_PANEL_CAPACITY && has_outline(&scene->current);
  plot.bands = view->bands && (panel == INTIMA_PANEL_LIPIDS || panel == INTIMA_PANEL_CELLS);
  for (int i = 0; i < scene->document->measured.count; i++) {
    const IntimaMeasured *measured = scene->document->measured.profile[i];
    if (measured->is_left_out || measured->placement.against != plot.main)
      continue;
    plot.measured[plot.measured_count] = measured;
    plot.misfit[plot.measured_count++] = intima_measured_misfit(measured, frame);
  }
  IntimaChart chart = intima_depth_chart(title, view->units);
  chart.y = intima_panel_axis(panel, scene);
  add_keys(&chart.keys, &plot);
  if (!intima_chart_begin(&chart, painter, rect))
    return;

  const IntimaPen pen = intima_profile_pen(plot.main);
  if (plot.bands && scene->current.bands)
    intima_draw_profile_bands(&chart, scene->current.bands, frame->time, plot.main, pen.ink);
  if (!plot.bands)
    intima_chart_fill_under(&chart, frame->x, frame->profile[plot.main], frame->nodes, pen.ink,
                            plot.parts ? 0.05 : 0.13);
  if (plot.outline && scene->current.steady)
    draw_profile(&chart, scene->current.steady, plot.main, steady_pen);
  for (int part = -1; scene->pinned.frame && part < plot.parts; part++) {
    IntimaProfile profile = part < 0 ? plot.main : (IntimaProfile)part;
    draw_profile(&chart, scene->pinned.frame, profile,
                 intima_pinned_pen(intima_profile_pen(profile)));
  }
  draw_profile(&chart, frame, plot.main, pen);
  for (int part = 0; part < plot.parts; part++)
    draw_profile(&chart, frame, part, intima_profile_pen(part));
  for (int i = 0; i < plot.measured_count; i++)
    intima_draw_readings(&chart, plot.measured[i], plot.misfit[i].scale, intima_reading_marker(i));
  if (panel == INTIMA_PANEL_CELLS)
    mark_peak(&chart, &frame->summary);
  read_out(&chart, &plot);
}
