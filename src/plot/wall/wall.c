#include "plot/wall/wall.h"

#include "base/number.h"
#include "plot/lesion/series.h"
#include "plot/wall/living-cells.h"
#include "plot/wall/section.h"
#include "plot/wall/tissue.h"
#include "plot/wall/wall-cells.h"
#include "plot/wall/wall-key.h"

#include <glib/gi18n.h>
#include <math.h>

#define TEXT_ROW INTIMA_WALL_TEXT_ROW
#define BUTTON_ROOM 30.0
enum { DEEP_PILE = 3 };

static IntimaText plate_text(const char *label) {
  return (IntimaText){label, 0.88, TRUE, INTIMA_INK_BLACK, 0.5, .align_y = 0.5};
}

static void draw_plate(IntimaPainter *painter, IntimaRect plate) {
  intima_path_rounded(painter, plate, 3);
  intima_set_ink(painter, INTIMA_INK_WHITE, 0.82);
  cairo_fill(painter->cr);
}

static void draw_tag(IntimaPainter *painter, IntimaRect picture, const char *label) {
  const IntimaRect intima = intima_tissue_intima(picture);
  double width = intima_text_size(painter, plate_text(label)).width + 10;
  IntimaRect plate = {intima.x + intima.width - width - 6, picture.y + 3, width, 15};
  draw_plate(painter, plate);
  intima_text_draw(painter, plate.x + width / 2, plate.y + plate.height / 2, plate_text(label));
}

/* A pile hides most of its own cells. */
static void name_pile(IntimaPainter *painter, const IntimaFrame *frame, IntimaRect picture) {
  const double *M = frame->profile[INTIMA_PROFILE_M];
  const double layers = intima_wall_layers(frame);
  if (layers < DEEP_PILE)
    return;
  int densest = 0;
  for (int i = 0; i < frame->nodes; i++)
    densest = M[i] > M[densest] ? i : densest;
  const IntimaRect intima = intima_tissue_intima(picture);
  g_autofree char *label = g_strdup_printf(_("← a pile of %.0f layers"), layers);
  const double width = intima_text_size(painter, plate_text(label)).width + 10;
  const double x = intima.x + (frame->x[densest] + 2.0 / INTIMA_WALL_COLUMNS) * intima.width;
  const IntimaRect plate = {fmin(x, picture.x + picture.width - width),
                            picture.y + picture.height - 18, width, 15};
  draw_plate(painter, plate);
  intima_text_draw(painter, plate.x + width / 2, plate.y + plate.height / 2, plate_text(label));
}

/* It lies below the picture, under the deepest quarter of the intima: 0.1 mm of its 0.4. */
static void draw_scale_bar(IntimaPainter *painter, IntimaRect intima, double y) {
  const double length = intima.width * 0.1 / intima_unit_scale(INTIMA_DEPTH, INTIMA_UNITS_PHYSICAL);
  const double left = intima.x + intima.width - length;
  IntimaText text = {"0.1 mm", 0.88, .align_x = 0.5, .align_y = 0.5};
  double arm = (length - intima_text_size(painter, text).width) / 2 - 4;
  intima_text_draw(painter, left + length / 2, y, text);
  for (int end = 0; end < 2; end++) {
    intima_rule(painter, (IntimaRect){left + end * (length - arm), y, arm, 0}, INTIMA_INK_TEXT);
    intima_rule(painter, (IntimaRect){left + end * length, y - 4, 0, 9}, INTIMA_INK_TEXT);
  }
}

/* The layers are always named, and the two sheets between them where there is room. */
static void name_layers(IntimaPainter *painter, IntimaRect picture, double y) {
  const IntimaRect intima = intima_tissue_intima(picture);
  const double end = intima.x + intima.width;
  const IntimaText middle = {_("Intima"), 0.95, TRUE, .align_x = 0.5, .align_y = 0.5};
  const IntimaText outer[] = {{_("Blood"), 0.95, TRUE, .align_y = 0.5},
                              {_("Media"), 0.95, TRUE, .align_x = 1, .align_y = 0.5}};
  const IntimaText sheets[] = {{_("Endothelium"), 0.95, .align_y = 0.5},
                               {_("Elastic lamina"), 0.95, .align_x = 1, .align_y = 0.5}};
  const double room = (intima.width - intima_text_size(painter, middle).width) / 2 - 8;
  intima_text_draw(painter, intima.x + intima.width / 2, y, middle);
  for (int side = 0; side < 2; side++) {
    intima_text_draw(painter, picture.x + side * picture.width, y, outer[side]);
    if (intima_text_size(painter, outer[side]).width > intima.x - picture.x - 5 ||
        intima_text_size(painter, sheets[side]).width > room)
      continue;
    intima_text_draw(painter, side ? end - 2 : intima.x + 2, y, sheets[side]);
    intima_rule(painter, (IntimaRect){side ? end + 3 : intima.x - 3, y - 5, 0, picture.y - y + 5},
                INTIMA_INK_MUTED);
  }
}

static void read_out(IntimaPainter *painter, const IntimaScene *scene, const IntimaFrame *frame,
                     IntimaRect picture, IntimaRect bounds) {
  static const IntimaProfile shown[] = {INTIMA_PROFILE_M, INTIMA_PROFILE_FILL_MEAN,
                                        INTIMA_PROFILE_L_R, INTIMA_PROFILE_L_N};
  IntimaChart chart = intima_depth_chart(NULL, scene->document->view.units);
  double depth = 0;
  chart.painter = painter;
  chart.area = intima_tissue_intima(picture);
  if (!intima_chart_pointer(&chart, &depth, NULL))
    return;
  IntimaKeys lines = {0};
  int node = (int)lround(depth * (frame->nodes - 1));
  intima_chart_read(&chart, &lines, NULL, _("Depth"), frame->x[node], INTIMA_DEPTH);
  for (size_t i = 0; i < G_N_ELEMENTS(shown); i++)
    intima_chart_read(&chart, &lines, NULL, _(intima_profiles[shown[i]].title),
                      frame->profile[shown[i]][node], intima_profiles[shown[i]].dimension);
  intima_readout_draw(painter, bounds, &lines);
}

static gboolean read_cell(IntimaPainter *painter, const IntimaScene *scene, IntimaRect picture,
                          IntimaRect bounds) {
  const IntimaCrowd *crowd = scene->current.crowd;
  const IntimaCrowdCell *cell =
      crowd ? intima_living_pointed(painter, crowd, intima_tissue_intima(picture)) : NULL;
  IntimaKeys lines = {0};
  if (!cell)
    return FALSE;
  if (scene->pointed)
    *scene->pointed = cell->name;
  intima_keys_add(&lines, INTIMA_SWATCH_NONE, (IntimaPen){0}, _("Day %d of this cell; %d%% full"),
                  1 + (int)((crowd->moment - cell->entry) / INTIMA_DAY),
                  (int)lround(100 * cell->fill));
  intima_keys_add(&lines, INTIMA_SWATCH_NONE, (IntimaPen){0}, "%s", _("Click to follow it"));
  intima_readout_draw(painter, bounds, &lines);
  return TRUE;
}

static char *cells_note(double area) {
  g_autofree char *words = area > 0
                               ? g_strdup_printf(_("Simulated cells under %s mm² of endothelium"),
                                                 intima_number_rounded(area, 2).text)
                               : g_strdup(_("Average cells of a one-dimensional model"));
  return g_strconcat("<i>", words, "</i>", NULL);
}

/* Beside the title, or else below it, whatever it says: so the picture holds still. */
static IntimaRect place_cells_note(IntimaPainter *painter, IntimaRect heading, double below,
                                   const char *title) {
  const double taken = intima_text_size(painter, (IntimaText){title, 1.08, TRUE}).width + 16;
  g_autofree char *longest = cells_note(0.0088);
  if (taken + intima_text_size(painter, (IntimaText){longest, 0.92}).width <= heading.width)
    return (IntimaRect){heading.x + taken, heading.y, heading.width - taken, below - heading.y};
  return (IntimaRect){heading.x, below, heading.width + BUTTON_ROOM, TEXT_ROW - 3};
}

/* Over the deep wall, where cells are fewest. */
static void draw_marks_key(IntimaPainter *painter, const IntimaScene *scene, IntimaRect picture) {
  IntimaKeys keys = {0};
  intima_living_add_keys(&keys, scene);
  for (int i = 0; i < keys.count; i++) {
    IntimaText text = plate_text(keys.key[i].label);
    text.align_x = 0;
    text.width = 0.7 * picture.width;
    const double width = intima_text_size(painter, text).width + 24;
    const IntimaRect plate = {picture.x + picture.width - width - 4,
                              picture.y + picture.height - 19 * (i + 1), width, 16};
    draw_plate(painter, plate);
    intima_path_circle(painter, plate.x + 9, plate.y + 8, 4);
    const IntimaColour colour = intima_theme_colour((IntimaTheme){0}, keys.key[i].pen.ink);
    intima_stroke(painter, (IntimaPen){.width = 2, .colour = &colour});
    intima_text_draw(painter, plate.x + 19, plate.y + 8, text);
  }
}

void intima_draw_wall(IntimaPainter *painter, const IntimaScene *scene, const char *title,
                      IntimaRect rect) {
  const IntimaFrame *frames[] = {scene->current.frame, scene->pinned.frame};
  const int sides = frames[1] ? 2 : 1;
  const IntimaCrowd *crowds[] = {scene->current.crowd, scene->pinned.crowd};
  const IntimaRect heading = {rect.x, rect.y, rect.width - BUTTON_ROOM, rect.height};
  IntimaRect picture = intima_legend_draw(painter, heading, title, NULL);
  const IntimaRect note_place = place_cells_note(painter, heading, picture.y, title);
  const double top = note_place.y + note_place.height + TEXT_ROW;
  /* The scale bar takes the rest of the key's first line. */
  const double key_width =
      intima_tissue_intima(rect).x - rect.x + 0.74 * intima_tissue_intima(rect).width;
  const double key_height = intima_wall_key_height(painter, rect.width, key_width) + 3;
  picture = intima_snap(
      painter, (IntimaRect){rect.x, top, rect.width, rect.y + rect.height - top - key_height});
  if (picture.height < 12)
    return;
  const IntimaRect intima = intima_tissue_intima(picture);
  IntimaRect section[2];
  double area = 0;
  for (int side = 0; side < sides; side++) {
    section[side] = intima_rect_cell(picture, side, sides, 1);
    section[side].height -= 2 * (sides - 1);
    section[side] = intima_snap(painter, section[side]);
    area = crowds[0] && crowds[sides - 1] ? intima_living_area(intima_tissue_intima(section[side]))
                                          : 0;
    intima_section_draw(painter, scene, frames[side], area > 0 ? crowds[side] : NULL,
                        section[side]);
    name_pile(painter, frames[side], section[side]);
    if (sides == 2)
      draw_tag(painter, section[side], side ? _("Pinned") : _("Current"));
  }
  g_autofree char *note = cells_note(area);
  intima_text_draw(painter, note_place.x, note_place.y + note_place.height / 2,
                   (IntimaText){note, 0.92, .align_y = 0.5, .width = note_place.width});
  if (area > 0)
    draw_marks_key(painter, scene, section[0]);
  name_layers(painter, picture, picture.y - TEXT_ROW / 2);
  const IntimaRect below = {picture.x, picture.y + picture.height + 3, picture.width};
  intima_wall_key_draw(painter, below, key_width);
  draw_scale_bar(painter, intima, below.y + TEXT_ROW / 2);
  if (area > 0 && read_cell(painter, scene, section[0], rect))
    return;
  for (int side = 0; side < sides; side++)
    read_out(painter, scene, frames[side], section[side], rect);
}
