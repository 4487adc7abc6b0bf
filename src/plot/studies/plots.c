#include "plot/studies/plots.h"

#include "plot/board/sheets.h"

#include <glib/gi18n.h>

const char *intima_colouring_title(int colouring) {
  static const char *const shapes[] = {N_("Shape of both profiles"),
                                       N_("Shape of the cell profile"),
                                       N_("Shape of the lipid profile")};
  return _(colouring < INTIMA_COLOUR_MEASURE
               ? shapes[colouring]
               : intima_measures[colouring - INTIMA_COLOUR_MEASURE].title);
}

static void draw_shape_maps(IntimaPainter *painter, const IntimaSweep *sweep, IntimaStudyLook look,
                            IntimaRect rect) {
  static const int colourings[] = {INTIMA_COLOUR_CELL_SHAPE, INTIMA_COLOUR_LIPID_SHAPE,
                                   INTIMA_COLOUR_BOTH_SHAPES};
  for (int i = 0; i < 3; i++) {
    g_autofree char *title = intima_lettered(i, intima_colouring_title(colourings[i]));
    IntimaChart chart;
    look.colouring = colourings[i];
    intima_draw_map(painter, sweep, look, title,
                    intima_rect_inset(intima_rect_cell(rect, i, 3, 3), 8, 5), &chart);
  }
}

void intima_study_draw(IntimaPainter *painter, const IntimaStudy *study, IntimaStudyLook look,
                       IntimaRect rect, IntimaChart *map) {
  if (!study->sweep && !intima_study_is_complete(study))
    return;
  if (study->title)
    look.marks_sliders = FALSE;
  const char *title = intima_colouring_title(look.colouring);
  switch (study->layout) {
  case INTIMA_LAYOUT_MAP:
    intima_draw_map(painter, study->sweep, look, title, intima_rect_inset(rect, 8, 5),
                    map ? map : &(IntimaChart){0});
    break;
  case INTIMA_LAYOUT_SHAPE_MAPS:
    draw_shape_maps(painter, study->sweep, look, rect);
    break;
  case INTIMA_LAYOUT_BARS:
    intima_draw_bars(painter, &study->sensitivity, look, intima_rect_inset(rect, 8, 5));
    break;
  case INTIMA_LAYOUT_CAPACITY:
  case INTIMA_LAYOUT_EVOLUTION:
  case INTIMA_LAYOUT_COMPOSITION:
    intima_draw_frame_figure(painter, study, look.units, rect);
    break;
  default:
    intima_draw_curves(painter, study, look, rect);
  }
}

void intima_study_widen_spans(const IntimaStudy *study, IntimaSpans *spans) {
  const IntimaSweep *sweep = study->sweep;
  for (int i = 0; i < study->sensitivity.count; i++)
    intima_spans_include(spans, study->sensitivity.measure, study->sensitivity.effect[i].relative);
  for (int i = 0; sweep && i < sweep->range[0].count * sweep->range[1].count; i++) {
    const IntimaPoint *point =
        intima_sweep_point(sweep, i / sweep->range[1].count, i % sweep->range[1].count);
    for (int k = 0; point && point->status == INTIMA_POINT_STEADY && k < INTIMA_N_MEASURES; k++)
      intima_spans_include(spans, k, point->summary.value[k]);
  }
}

IntimaRect intima_study_size(const IntimaStudy *study) {
  static const double sizes[][2] = {
      [INTIMA_LAYOUT_MAP] = {660, 540},       [INTIMA_LAYOUT_CURVES] = {960, 700},
      [INTIMA_LAYOUT_BARS] = {640, 640},      [INTIMA_LAYOUT_CAPACITY] = {560, 380},
      [INTIMA_LAYOUT_EVOLUTION] = {900, 980}, [INTIMA_LAYOUT_COMPOSITION] = {1120, 520},
      [INTIMA_LAYOUT_MEANS] = {900, 520},     [INTIMA_LAYOUT_SHAPE_MAPS] = {1080, 420},
      [INTIMA_LAYOUT_PEAKS] = {960, 340},
  };
  return (IntimaRect){0, 0, sizes[study->layout][0], sizes[study->layout][1]};
}

static char *describe_sweep(const IntimaSweep *sweep) {
  int count[INTIMA_POINT_FAILED + 1] = {0};
  int human_like = 0;
  for (int i = 0; i < sweep->range[0].count; i++) {
    for (int j = 0; j < sweep->range[1].count; j++) {
      const IntimaPoint *point = intima_sweep_point(sweep, i, j);
      count[point->status]++;
      human_like +=
          point->status == INTIMA_POINT_STEADY && intima_summary_is_human_like(&point->summary);
    }
  }
  return g_strdup_printf(_("Steady states: %d. Like human lesions: %d. Runaway: %d. Failed: %d."),
                         count[INTIMA_POINT_STEADY], human_like, count[INTIMA_POINT_RUNAWAY],
                         count[INTIMA_POINT_FAILED]);
}

char *intima_study_describe(const IntimaStudy *study) {
  if (!intima_study_is_complete(study))
    return g_strdup(_("Computing…"));
  if (study->sweep)
    return describe_sweep(study->sweep);
  if (study->layout != INTIMA_LAYOUT_BARS)
    return g_strdup(_(study->title));
  const IntimaEffect *effect = study->sensitivity.effect;
  return g_strdup_printf(
      _("The strongest effects: %s, %s, %s."), _(intima_parameter_table[effect[0].id].title),
      _(intima_parameter_table[effect[1].id].title), _(intima_parameter_table[effect[2].id].title));
}
