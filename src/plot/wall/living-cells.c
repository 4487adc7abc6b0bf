#include "plot/wall/living-cells.h"

#include "base/number.h"
#include "plot/wall/tissue.h"
#include "plot/wall/wall-cells.h"

#include <glib/gi18n.h>
#include <math.h>

static const IntimaPen label_pen = {INTIMA_INK_BLUE, 2};

static double unit_of(IntimaRect intima) {
  return intima.width / INTIMA_WALL_COLUMNS;
}

static double section_height(IntimaRect intima) {
  return unit_of(intima) * intima_section_scale(INTIMA_SECTION_AREA) * INTIMA_WALL_FULL_DENSITY *
         INTIMA_WALL_ROW_HEIGHT / INTIMA_WALL_COLUMNS;
}

double intima_living_area(IntimaRect intima) {
  const double sections = intima.height / section_height(intima);
  return sections > INTIMA_CROWD_SECTIONS ? 0 : sections * INTIMA_SECTION_AREA;
}

/* FALSE if the cell lies beyond the picture. */
static gboolean locate(const IntimaCrowdCell *cell, IntimaRect intima, double *x, double *y) {
  *x = intima.x + cell->x * intima.width;
  *y = intima.y + cell->along * section_height(intima);
  return *y < intima.y + intima.height;
}

void intima_living_draw(IntimaPainter *painter, const IntimaCrowd *crowd, IntimaRect intima) {
  double x = 0;
  double y = 0;
  for (guint i = 0; i < crowd->cells->len; i++) {
    const IntimaCrowdCell *cell = intima_crowd_cell(crowd, i);
    /* Its place lags by up to a day, and no foam cell should be seen in the blood. */
    const double fill = cell->fill * pow(fmin(1, (crowd->moment - cell->entry) / INTIMA_DAY), 2);
    if (locate(cell, intima, &x, &y))
      intima_tissue_draw_cell(painter, x, y, INTIMA_FOAM_CELL_COLUMNS * unit_of(intima), fill,
                              cell->looks, cell->presence);
  }
}

static gboolean is_labelled(const IntimaCrowdCell *cell, const IntimaView *view) {
  return cell->entry <= view->labelled_until && cell->entry > view->labelled_until - INTIMA_WEEK;
}

static void draw_ring(IntimaPainter *painter, double x, double y, double radius, IntimaPen pen) {
  const IntimaColour colour = intima_theme_colour((IntimaTheme){0}, pen.ink);
  intima_path_circle(painter, x, y, radius);
  intima_stroke(painter, (IntimaPen){INTIMA_INK_WHITE, pen.width + 2, .faded = pen.faded});
  pen.colour = &colour;
  intima_path_circle(painter, x, y, radius);
  intima_stroke(painter, pen);
}

void intima_living_mark(IntimaPainter *painter, const IntimaScene *scene, const IntimaCrowd *crowd,
                        IntimaRect intima) {
  const IntimaView *view = &scene->document->view;
  double x = 0;
  double y = 0;
  for (guint i = 0; i < crowd->cells->len; i++) {
    const IntimaCrowdCell *cell = intima_crowd_cell(crowd, i);
    const double radius = unit_of(intima) * (0.4 + 0.25 * cell->fill);
    if (!locate(cell, intima, &x, &y))
      continue;
    if (is_labelled(cell, view))
      draw_ring(painter, x, y, radius,
                (IntimaPen){label_pen.ink, label_pen.width, .faded = 1 - cell->presence});
    if (crowd == scene->current.crowd && intima_cell_name_equal(cell->name, view->followed))
      draw_ring(painter, x, y, radius + 4,
                (IntimaPen){INTIMA_FOLLOWED_INK, 2.6, .faded = 1 - cell->presence});
  }
}

const IntimaCrowdCell *intima_living_pointed(const IntimaPainter *painter, const IntimaCrowd *crowd,
                                             IntimaRect intima) {
  const IntimaCrowdCell *nearest = NULL;
  double least = 0.8 * unit_of(intima);
  double x = 0;
  double y = 0;
  for (guint i = 0; i < crowd->cells->len; i++) {
    const IntimaCrowdCell *cell = intima_crowd_cell(crowd, i);
    if (cell->presence == 1 && locate(cell, intima, &x, &y) &&
        hypot(x - painter->pointer_x, y - painter->pointer_y) < least) {
      least = hypot(x - painter->pointer_x, y - painter->pointer_y);
      nearest = cell;
    }
  }
  return nearest;
}

void intima_living_add_keys(IntimaKeys *keys, const IntimaScene *scene) {
  const IntimaCrowd *crowd = scene->current.crowd;
  const double until = scene->document->view.labelled_until;
  g_autofree char *story = intima_story_tell(&crowd->story);
  if (until > 0 && until > crowd->moment - INTIMA_LONGEST_LIFE && isinf(scene->current.frame->time))
    intima_keys_add(keys, INTIMA_SWATCH_DOT, label_pen, "%s", _("Entered in one week"));
  else if (until > 0)
    intima_keys_add(keys, INTIMA_SWATCH_DOT, label_pen, _("Entered in the week to month %s"),
                    intima_number_rounded(until, until < 10 ? 3 : 5).text);
  if (story)
    intima_keys_add(keys, INTIMA_SWATCH_DOT, (IntimaPen){INTIMA_FOLLOWED_INK}, "%s", story);
}
