#include "plot/board/sheets.h"

#include "plot/lesion/caption.h"
#include "plot/lesion/series.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define BIT(panel) INTIMA_PANEL_BIT(INTIMA_PANEL_##panel)
#define ROW_HEIGHT 190

IntimaRect intima_draw_shared_keys(IntimaPainter *painter, guint panels, gboolean pinned,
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

void intima_draw_row(IntimaPainter *painter, const IntimaScene *scene, guint panels, int *letter,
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
  return (IntimaRect){
      0, 0, 100 + 300 * MAX(columns, 1),
      25 + ROW_HEIGHT * (count + (panels & ~INTIMA_MOMENT_PANELS ? INTIMA_LAST_ROW_SHARE : 0))};
}

void intima_draw_moments(IntimaPainter *painter, const IntimaScene *scenes, int count,
                         IntimaRect rect) {
  const guint panels = intima_view_visible_panels(&scenes[0].document->view);
  const guint others = panels & ~INTIMA_MOMENT_PANELS;
  rect = intima_draw_shared_keys(painter, panels, scenes[0].pinned.frame != NULL, rect);
  const double height = rect.height / (count + (others ? INTIMA_LAST_ROW_SHARE : 0));
  for (int i = 0; i < count; i++)
    intima_draw_row(painter, &scenes[i], panels & INTIMA_MOMENT_PANELS, NULL,
                    (IntimaRect){rect.x, rect.y + i * height, rect.width, height});
  intima_draw_row(
      painter, &scenes[count - 1], others, NULL,
      (IntimaRect){rect.x, rect.y + count * height, rect.width, INTIMA_LAST_ROW_SHARE * height});
}

void intima_draw_marked_lesion(IntimaPainter *painter, const IntimaScene *scene,
                               const IntimaView *axes, IntimaRect rect) {
  IntimaDocument document = *scene->document;
  if (!scene->explored.frame) {
    g_autofree char *reason =
        scene->explored_is_known
            ? intima_caption_verdict(&scene->explored, document.scenario, document.view.units)
            : g_strdup(_("Computing…"));
    intima_text_draw(painter, rect.x + rect.width / 2, rect.y + rect.height / 2,
                     (IntimaText){reason, 1.1, .align_x = 0.5, .align_y = 0.5,
                                  .width = rect.width - 40, .wrap = TRUE});
    return;
  }

  document.pinned = NULL;
  document.view.lipid_floor = 0;
  memcpy(document.view.limit, axes->limit, sizeof axes->limit);
  const IntimaScene marked = {&document, .current.frame = scene->explored.frame};
  intima_panel_draw(painter, INTIMA_PANEL_LIPIDS, &marked, _("Lipid at the marker"),
                    intima_rect_cell(rect, 0, 2, 1));
  intima_panel_draw(painter, INTIMA_PANEL_CELLS, &marked, _("Macrophages at the marker"),
                    intima_rect_cell(rect, 1, 2, 1));
}
