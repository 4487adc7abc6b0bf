#include "plot/wall/wall.h"

#include "base/number.h"
#include "plot/lesion/series.h"
#include "plot/wall/living-cells.h"
#include "plot/wall/section.h"
#include "plot/wall/tissue.h"
#include "plot/wall/wall-cells.h"

#include <glib/gi18n.h>
#include <math.h>

#define TEXT_ROW 17.0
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

static void name_layers(IntimaPainter *painter, IntimaRect picture, double y) {
  const IntimaRect intima = intima_tissue_intima(picture);
  const double side = picture.width * INTIMA_BLOOD_SHARE;
  const double end = intima.x + intima.width;
  const double room = intima.width * 0.2;
  intima_text_draw(painter, picture.x, y,
                   (IntimaText){_("Blood"), 0.95, TRUE, .align_y = 0.5, .width = side - 8});
  intima_text_draw(painter, intima.x + 2, y,
                   (IntimaText){_("Endothelium"), 0.95, .align_y = 0.5, .width = room});
  intima_text_draw(painter, intima.x + intima.width * 0.5, y,
                   (IntimaText){_("Intima"), 0.95, TRUE, .align_x = 0.5, .align_y = 0.5});
  intima_text_draw(
      painter, end - 2, y,
      (IntimaText){_("Elastic lamina"), 0.95, .align_x = 1, .align_y = 0.5, .width = 1.5 * room});
  intima_text_draw(
      painter, picture.x + picture.width, y,
      (IntimaText){_("Media"), 0.95, TRUE, .align_x = 1, .align_y = 0.5, .width = side - 8});
  intima_rule(painter, (IntimaRect){intima.x - 3, y - 5, 0, picture.y - y + 5}, INTIMA_INK_MUTED);
  intima_rule(painter, (IntimaRect){end + 3, y - 5, 0, picture.y - y + 5}, INTIMA_INK_MUTED);
}

static void draw_key(IntimaPainter *painter, IntimaRect row) {
  const IntimaColour colours[] = {intima_colour_hex(INTIMA_LIPID_STAIN, 1),
                                  intima_colour_hex(INTIMA_NECROTIC_STAIN, 1),
                                  intima_theme_colour((IntimaTheme){0}, INTIMA_INK_SKY),
                                  intima_theme_colour((IntimaTheme){0}, INTIMA_INK_VIOLET)};
  const char *labels[] = {_("Macrophage"), _("Foam cell"), _("Lipid outside cells"),
                          _("Necrotic"),   _("LDL"),       _("HDL")};
  const double y = row.y + row.height / 2;
  double x = row.x;
  for (int i = 0; i < (int)G_N_ELEMENTS(labels); i++) {
    IntimaText text = {labels[i], 0.92, .align_y = 0.5};
    double swatch = i < 4 ? 17 : 9;
    double width = swatch + intima_text_size(painter, text).width;
    if (x + width > row.x + row.width)
      return;
    if (i < 2) {
      intima_tissue_draw_cell(painter, x + 7, y, i ? 17 : 23, i, 0, 1);
    } else {
      intima_path_rounded(
          painter, i < 4 ? (IntimaRect){x + 2, y - 5.5, 11, 11} : (IntimaRect){x, y - 3, 6, 6},
          i < 4 ? 2 : 3);
      intima_set_colour(painter, colours[i - 2]);
      cairo_fill(painter->cr);
    }
    intima_text_draw(painter, x + swatch, y, text);
    x += width + 9;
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

/* Beside the title, and on its line whatever it says, so that the picture holds still. */
static void name_cells(IntimaPainter *painter, IntimaRect heading, double below, const char *title,
                       double area) {
  const IntimaRect taken = intima_text_size(painter, (IntimaText){title, 1.08, TRUE});
  g_autofree char *words = area > 0
                               ? g_strdup_printf(_("Simulated cells under %s mm² of endothelium"),
                                                 intima_number_rounded(area, 2).text)
                               : g_strdup(_("Average cells of a one-dimensional model"));
  g_autofree char *note = g_strconcat("<i>", words, "</i>", NULL);
  if (heading.width - taken.width > 80)
    intima_text_draw(
        painter, heading.x + taken.width + 16, (heading.y + below) / 2,
        (IntimaText){note, 0.92, .align_y = 0.5, .width = heading.width - taken.width - 16});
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
  picture.width = rect.width;
  picture = intima_snap(painter, (IntimaRect){picture.x, picture.y + TEXT_ROW, picture.width,
                                              picture.height - 2 * TEXT_ROW - 3});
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
  name_cells(painter, heading, picture.y - TEXT_ROW, title, area);
  if (area > 0)
    draw_marks_key(painter, scene, section[0]);
  name_layers(painter, picture, picture.y - TEXT_ROW / 2);
  IntimaRect below = {picture.x, picture.y + picture.height + 3,
                      intima.x + 0.74 * intima.width - picture.x, TEXT_ROW};
  draw_key(painter, below);
  draw_scale_bar(painter, intima, below.y + TEXT_ROW / 2);
  if (area > 0 && read_cell(painter, scene, section[0], rect))
    return;
  for (int side = 0; side < sides; side++)
    read_out(painter, scene, frames[side], section[side], rect);
}
