#include "plot/board/sheets.h"

#include "plot/lesion/caption.h"
#include "plot/lesion/series.h"
#include "plot/studies/study-plot.h"

#include <glib/gi18n.h>
#include <math.h>

#define BIT(panel) INTIMA_PANEL_BIT(INTIMA_PANEL_##panel)
#define ROW_HEIGHT 190
#define LAST_ROW_SHARE 1.25

static IntimaRect draw_shared_keys(IntimaPainter *painter, guint panels, gboolean pinned,
                                   IntimaRect rect) {
  IntimaKeys keys = {0};
  if (panels & BIT(LIPIDS))
    intima_keys_add_lipids(&keys);
  if (panels & BIT(DISTRIBUTION))
    intima_keys_add_mean_load(&keys);
  if (pinned)
    intima_keys_add(&keys, INTIMA_SWATCH_LINE,
                    intima_pinned_pen(intima_profile_pen(INTIMA_PROFILE_L_TOT)), "%s", _("Pinned"));
  return intima_rect_inset(intima_legend_draw(painter, intima_rect_inset(rect, 8, 3), NULL, &keys),
                           -8, 0);
}

/* `letter` counts the panels of a figure; NULL leaves them without letters. */
static void draw_row(IntimaPainter *painter, const IntimaScene *scene, guint panels, int *letter,
                     IntimaRect rect) {
  static const IntimaPanel order[] = {
      INTIMA_PANEL_WALL,         INTIMA_PANEL_LIPIDS, INTIMA_PANEL_CELLS,
      INTIMA_PANEL_DISTRIBUTION, INTIMA_PANEL_HDL,    INTIMA_PANEL_SIGNAL,
      INTIMA_PANEL_CAPACITY,     INTIMA_PANEL_COURSE, INTIMA_PANEL_BUDGET};
  const int count = __builtin_popcount(panels);
  g_autofree char *time = intima_caption_time(scene->current.frame->time);
  for (int i = 0, index = 0; i < INTIMA_N_PANELS; i++) {
    if (!(panels & INTIMA_PANEL_BIT(order[i])))
      continue;
    gboolean of_a_moment = order[i] != INTIMA_PANEL_COURSE && order[i] != INTIMA_PANEL_BUDGET;
    g_autofree char *name = of_a_moment
                                ? g_strdup_printf("%s, %s", intima_panel_title(order[i]), time)
                                : g_strdup(intima_panel_title(order[i]));
    g_autofree char *title = letter ? intima_lettered((*letter)++, name) : g_strdup(name);
    intima_panel_draw(painter, order[i], scene, title,
                      intima_rect_cell(rect, index++, count, count));
  }
}

IntimaRect intima_moments_size(guint panels, int count) {
  int columns = MAX(__builtin_popcount(panels & INTIMA_MOMENT_PANELS),
                    2 * __builtin_popcount(panels & ~INTIMA_MOMENT_PANELS) - 1);
  return (IntimaRect){0, 0, 100 + 300 * MAX(columns, 1),
                      25 + ROW_HEIGHT *
                               (count + (panels & ~INTIMA_MOMENT_PANELS ? LAST_ROW_SHARE : 0))};
}

void intima_draw_moments(IntimaPainter *painter, const IntimaScene *scenes, int count,
                         IntimaRect rect) {
  const guint panels = intima_view_visible_panels(&scenes[0].document->view);
  const guint others = panels & ~INTIMA_MOMENT_PANELS;
  rect = draw_shared_keys(painter, panels, scenes[0].pinned.frame != NULL, rect);
  const double height = rect.height / (count + (others ? LAST_ROW_SHARE : 0));
  for (int i = 0; i < count; i++)
    draw_row(painter, &scenes[i], panels & INTIMA_MOMENT_PANELS, NULL,
             (IntimaRect){rect.x, rect.y + i * height, rect.width, height});
  draw_row(painter, &scenes[count - 1], others, NULL,
           (IntimaRect){rect.x, rect.y + count * height, rect.width, LAST_ROW_SHARE * height});
}

static char *case_label(const IntimaStudy *study, int index, IntimaUnits units) {
  const IntimaFrame *frame = study->frame[index];
  return study->cases.count > 0
             ? intima_parameter_describe(study->cases.id, frame->p.value[study->cases.id], units)
             : intima_caption_time(frame->time);
}

static IntimaKeys case_keys(IntimaPainter *painter, const IntimaStudy *study, IntimaUnits units,
                            IntimaColour *colours) {
  IntimaKeys keys = {0};
  for (int i = 0; i < study->frames; i++) {
    g_autofree char *label = case_label(study, i, units);
    IntimaPen pen = intima_family_pen(painter->theme, i, study->frames, &colours[i]);
    pen.dash = study->frames - 1 - i;
    intima_keys_add(&keys, INTIMA_SWATCH_LINE, pen, "%s", label);
  }
  return keys;
}

/* One profile from every frame, on one chart. */
static void draw_overlay(IntimaPainter *painter, const IntimaStudy *study, IntimaPanel panel,
                         const IntimaScene *scene, const char *title, IntimaRect rect) {
  const IntimaView *view = &scene->document->view;
  const IntimaProfile profile = intima_panel_profile(panel);
  IntimaColour colours[INTIMA_MAX_CASES];
  IntimaChart chart = intima_depth_chart(title, view->units);
  chart.y = intima_panel_axis(panel, scene);
  IntimaKeys keys = case_keys(painter, study, view->units, colours);
  if (study->layout != INTIMA_LAYOUT_COMPOSITION)
    chart.keys = keys;
  if (!intima_chart_begin(&chart, painter, intima_rect_inset(rect, 8, 5)))
    return;
  for (int i = 0; i < study->frames; i++)
    intima_chart_line(&chart, study->frame[i]->x, study->frame[i]->profile[profile],
                      study->frame[i]->nodes, keys.key[i].pen);
}

static void draw_evolution(IntimaPainter *painter, const IntimaStudy *study, IntimaScene *scene,
                           IntimaRect rect) {
  const guint panels = BIT(LIPIDS) | BIT(CELLS) | BIT(DISTRIBUTION);
  IntimaView *view = &scene->document->view;
  IntimaDocument shared = *scene->document;
  g_assert(study->frames > 0);
  int letter = 0;
  rect = draw_shared_keys(painter, panels, FALSE, rect);
  const double height = rect.height / (study->frames + LAST_ROW_SHARE);
  for (int i = 0; i < study->frames; i++) {
    /* The lesion grows a hundredfold, so each row has its own scale. */
    scene->current.frame = study->frame[i];
    view->limit[INTIMA_LIMIT_LIPID] = view->limit[INTIMA_LIMIT_CELLS] = 0;
    intima_scene_fit_limits(scene);
    draw_row(painter, scene, panels, &letter,
             (IntimaRect){rect.x, rect.y + i * height, rect.width, height});
  }
  rect = (IntimaRect){rect.x, rect.y + study->frames * height, rect.width, LAST_ROW_SHARE * height};
  g_autofree char *title = intima_lettered(letter++, intima_panel_title(INTIMA_PANEL_HDL));
  draw_overlay(painter, study, INTIMA_PANEL_HDL, &(IntimaScene){&shared}, title,
               intima_rect_cell(rect, 0, 2, 2));
  draw_row(painter, scene, BIT(COURSE), &letter, intima_rect_cell(rect, 1, 2, 2));
}

static void draw_composition(IntimaPainter *painter, const IntimaStudy *study, IntimaScene *scene,
                             IntimaRect rect) {
  const int columns = study->frames + 1;
  IntimaColour colours[INTIMA_MAX_CASES];
  IntimaKeys keys = case_keys(painter, study, scene->document->view.units, colours);
  IntimaRect first = intima_rect_inset(intima_rect_cell(rect, 0, columns, columns), 8, 3);
  intima_legend_draw(painter, first, NULL, &keys);
  IntimaRect others = {rect.x + rect.width / columns, rect.y, rect.width * study->frames / columns,
                       rect.height};
  others = draw_shared_keys(painter, BIT(LIPIDS) | BIT(DISTRIBUTION), FALSE, others);
  rect.y = others.y + 4;
  rect.height = others.height - 4;
  for (int index = 0; index < 2 * columns; index++) {
    const IntimaRect cell = intima_rect_cell(rect, index, 2 * columns, columns);
    const gboolean lipids = index < columns;
    const int frame = index % columns - 1;
    g_autofree char *name =
        frame >= 0
            ? case_label(study, frame, scene->document->view.units)
            : g_strdup(_(intima_profiles[lipids ? INTIMA_PROFILE_L_TOT : INTIMA_PROFILE_M].title));
    g_autofree char *title = intima_lettered(index, name);
    scene->current.frame = study->frame[MAX(frame, 0)];
    if (frame < 0)
      draw_overlay(painter, study, lipids ? INTIMA_PANEL_LIPIDS : INTIMA_PANEL_CELLS, scene, title,
                   cell);
    else
      intima_panel_draw(painter, lipids ? INTIMA_PANEL_LIPIDS : INTIMA_PANEL_DISTRIBUTION, scene,
                        title, cell);
  }
}

void intima_draw_frame_figure(IntimaPainter *painter, const IntimaStudy *study, IntimaUnits units,
                              IntimaRect rect) {
  g_autoptr(IntimaDocument) document = intima_document_new();
  IntimaScene scene = {document, .current.course = study->course, .shared_keys = TRUE};
  document->view.units = units;
  for (int i = 0; i < study->frames; i++) {
    scene.current.frame = study->frame[i];
    intima_scene_fit_limits(&scene);
  }
  if (study->layout == INTIMA_LAYOUT_EVOLUTION)
    draw_evolution(painter, study, &scene, rect);
  else if (study->layout == INTIMA_LAYOUT_COMPOSITION)
    draw_composition(painter, study, &scene, rect);
  else
    draw_overlay(painter, study, INTIMA_PANEL_CAPACITY, &scene, NULL, rect);
}
