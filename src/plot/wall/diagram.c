#include "plot/wall/diagram.h"

#include "plot/wall/tissue.h"

#include <glib/gi18n.h>
#include <math.h>

#define CORNER_RADIUS 9

typedef struct {
  IntimaRect rect;
  IntimaInk ink;
  const char *name, *symbol;
} Pool;

typedef struct {
  double from_x, from_y, to_x, to_y;
  IntimaInk ink;
  const char *label;
  double label_x, label_y, align_x;
} Arrow;

static const IntimaRect blood = {0, 0, 110, INTIMA_DIAGRAM_HEIGHT};
static const IntimaRect media = {830, 0, 70, INTIMA_DIAGRAM_HEIGHT};
static const IntimaRect cells = {200, 150, 370, 110};

/* clang-format off */
static const Pool pools[] = {
    {{10, 40, 90, 50}, INTIMA_INK_SKY, N_("Blood LDL"), "L*"},
    {{10, 180, 90, 50}, INTIMA_INK_BLUE, N_("Monocytes"), "R"},
    {{10, 315, 90, 50}, INTIMA_INK_VIOLET, N_("Blood HDL"), "H*"},
    {{200, 40, 120, 50}, INTIMA_INK_SKY, N_("Free LDL"), "L<sub>LDL</sub>"},
    {{430, 40, 130, 50}, INTIMA_INK_AMBER, N_("Retained LDL"), "L<sub>r</sub>"},
    {{665, 40, 150, 50}, INTIMA_INK_VERMILION, N_("Inflammatory signal"), "S"},
    {{200, 315, 120, 50}, INTIMA_INK_VIOLET, N_("HDL capacity"), "H"},
    {{685, 165, 130, 60}, INTIMA_INK_ROSE, N_("Apoptotic"), "L<sub>ap</sub>"},
    {{685, 315, 130, 50}, INTIMA_INK_WINE, N_("Necrotic"), "L<sub>n</sub>"},
};

static const Arrow arrows[] = {
    {100, 65, 200, 65, INTIMA_INK_SKY, N_("enters"), 155, 54, 0.5},
    {320, 58, 430, 58, INTIMA_INK_SKY, N_("binds"), 375, 47, 0.5},
    {430, 72, 320, 72, INTIMA_INK_AMBER, N_("comes free"), 375, 83, 0.5},
    {560, 65, 665, 65, INTIMA_INK_VERMILION, N_("provokes"), 612, 54, 0.5},
    {260, 90, 260, 150, INTIMA_INK_SKY, N_("is eaten"), 267, 105, 0},
    {495, 90, 495, 150, INTIMA_INK_AMBER, N_("is eaten"), 502, 105, 0},
    {55, 122, 55, 180, INTIMA_INK_VERMILION, N_("calls in more cells"), 733, 134, 1},
    {100, 205, 200, 205, INTIMA_INK_BLUE, N_("enter"), 155, 194, 0.5},
    {570, 185, 685, 185, INTIMA_INK_GREEN, N_("die"), 627, 174, 0.5},
    {685, 205, 570, 205, INTIMA_INK_ROSE, N_("is eaten"), 627, 216, 0.5},
    {750, 225, 750, 315, INTIMA_INK_ROSE, N_("decays"), 743, 270, 1},
    {685, 335, 545, 260, INTIMA_INK_WINE, N_("is eaten"), 610, 310, 1},
    {100, 340, 200, 340, INTIMA_INK_VIOLET, N_("enters"), 155, 329, 0.5},
    {260, 260, 260, 315, INTIMA_INK_GREEN, N_("hand lipid to HDL"), 267, 288, 0},
    {200, 243, 112, 268, INTIMA_INK_GREEN, N_("leave"), 160, 272, 0.5},
};
/* clang-format on */

static void draw_box(IntimaPainter *painter, IntimaRect rect, IntimaInk ink) {
  const IntimaColour paper = intima_theme_colour(painter->theme, INTIMA_INK_PAPER);
  const IntimaColour tint =
      intima_colour_mix(paper, intima_theme_colour(painter->theme, ink), 0.13);

  intima_path_rounded(painter, rect, CORNER_RADIUS);
  intima_set_colour(painter, tint);
  cairo_fill_preserve(painter->cr);
  intima_stroke(painter, (IntimaPen){.ink = ink});
}

static void centre_text(IntimaPainter *painter, IntimaRect within, double y, const char *markup,
                        gboolean bold) {
  intima_text_draw(
      painter, within.x + within.width / 2, y,
      (IntimaText){markup, 1.1, bold, .align_x = 0.5, .align_y = 0.5, .width = within.width - 8});
}

static void draw_arrow(IntimaPainter *painter, const Arrow *arrow) {
  const double head = 9;
  cairo_t *cr = painter->cr;

  /* With its tip at the origin and its shaft along the x axis, every arrow is drawn alike. */
  cairo_save(cr);
  cairo_translate(cr, arrow->to_x, arrow->to_y);
  cairo_rotate(cr, atan2(arrow->from_y - arrow->to_y, arrow->from_x - arrow->to_x));

  cairo_move_to(cr, head, 0);
  cairo_line_to(cr, hypot(arrow->from_y - arrow->to_y, arrow->from_x - arrow->to_x), 0);
  intima_stroke(painter, (IntimaPen){.ink = arrow->ink});

  cairo_move_to(cr, 1, 0);
  cairo_line_to(cr, head + 1, head / 2);
  cairo_line_to(cr, head + 1, -head / 2);
  cairo_fill(cr);
  cairo_restore(cr);

  intima_text_draw(painter, arrow->label_x, arrow->label_y,
                   (IntimaText){_(arrow->label), .align_x = arrow->align_x, .align_y = 0.5,
                                .width = arrow->align_x == 0.5 ? 90 : 200});
}

/* The box of the macrophages shows a row of cells, from empty to full. */
static void draw_cells(IntimaPainter *painter) {
  enum { STAGES = 6 };
  draw_box(painter, cells, INTIMA_INK_GREEN);

  g_autofree char *name = g_strdup_printf("%s  m<sub>ℓ</sub>", _("Macrophages"));
  centre_text(painter, cells, cells.y + 15, name, TRUE);

  for (int stage = 0; stage < STAGES; stage++)
    intima_tissue_draw_cell(painter, cells.x + (stage + 0.5) * cells.width / STAGES, cells.y + 55,
                            54, stage / (STAGES - 1.0), stage, 1);

  centre_text(painter, cells, cells.y + cells.height - 14,
              _("Fuller cells move less (ψ<sub>D</sub>) and die sooner (ψ<sub>β</sub>)"), FALSE);
}

static void draw_outer_layer(IntimaPainter *painter, IntimaRect rect, IntimaInk ink,
                             const char *name) {
  intima_path_rounded(painter, rect, CORNER_RADIUS);
  intima_set_ink(painter, ink, 0.14);
  cairo_fill(painter->cr);
  centre_text(painter, rect, 16, name, TRUE);
}

static void draw_layers(IntimaPainter *painter) {
  const IntimaRect between = {blood.width, 0, media.x - blood.width, 0};

  draw_outer_layer(painter, blood, INTIMA_INK_VERMILION, _("Blood"));
  draw_outer_layer(painter, media, INTIMA_INK_ROSE, _("Media"));
  centre_text(painter, between, 16, _("Intima"), TRUE);
  intima_text_draw(painter, media.x + media.width / 2, media.height / 2 + 12,
                   (IntimaText){_("LDL, HDL and cells also leave on this side"), .align_x = 0.5,
                                .align_y = 0.5, .width = media.height - 50, .upright = TRUE});
}

/* A dashed line leads from the signal back to the blood, where one of the arrows continues it. */
static void draw_signal_path(IntimaPainter *painter) {
  cairo_move_to(painter->cr, 740, 90);
  cairo_line_to(painter->cr, 740, 122);
  cairo_line_to(painter->cr, 55, 122);
  intima_stroke(painter, (IntimaPen){INTIMA_INK_VERMILION, .dash = INTIMA_DASHED});
}

static void draw_pool(IntimaPainter *painter, const Pool *pool) {
  const double middle = pool->rect.y + pool->rect.height / 2;

  draw_box(painter, pool->rect, pool->ink);
  centre_text(painter, pool->rect, middle - 9, _(pool->name), TRUE);
  centre_text(painter, pool->rect, middle + 9, pool->symbol, FALSE);
}

void intima_draw_diagram(IntimaPainter *painter) {
  g_return_if_fail(painter != NULL);

  draw_layers(painter);

  draw_signal_path(painter);
  for (size_t i = 0; i < G_N_ELEMENTS(arrows); i++)
    draw_arrow(painter, &arrows[i]);

  for (size_t i = 0; i < G_N_ELEMENTS(pools); i++)
    draw_pool(painter, &pools[i]);
  draw_cells(painter);
}
