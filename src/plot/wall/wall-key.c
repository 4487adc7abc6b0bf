#include "plot/wall/wall-key.h"

#include "plot/wall/section.h"
#include "plot/wall/tissue.h"

#include <glib/gi18n.h>

typedef enum { LEAN_CELL, FOAM_CELL, LIPID, NECROTIC, CRYSTALS, LDL, HDL, N_KEYS } Key;

static void draw_stain_swatch(IntimaPainter *painter, double x, double y, guint32 rgb) {
  intima_path_rounded(painter, (IntimaRect){x + 2, y - 5.5, 11, 11}, 2);
  intima_set_colour(painter, intima_colour_hex(rgb, 1));
  cairo_fill(painter->cr);
}

static void draw_dot_swatch(IntimaPainter *painter, double x, double y, IntimaInk ink) {
  intima_path_circle(painter, x + 3, y, 3);
  intima_set_colour(painter, intima_theme_colour((IntimaTheme){0}, ink));
  cairo_fill(painter->cr);
}

static void draw_swatch(IntimaPainter *painter, Key key, double x, double y) {
  switch (key) {
  case LEAN_CELL:
    intima_tissue_draw_cell(painter, x + 7, y, 23, 0, 0, 1);
    break;
  case FOAM_CELL:
    intima_tissue_draw_cell(painter, x + 7, y, 17, 1, 0, 1);
    break;
  case LIPID:
    draw_stain_swatch(painter, x, y, INTIMA_LIPID_STAIN);
    break;
  case NECROTIC:
    draw_stain_swatch(painter, x, y, INTIMA_NECROTIC_STAIN);
    break;
  case CRYSTALS:
    draw_stain_swatch(painter, x, y, INTIMA_NECROTIC_STAIN);
    intima_tissue_draw_cleft(painter, x + 7.5, y, 6.5, 0.7);
    break;
  case LDL:
    draw_dot_swatch(painter, x, y, INTIMA_INK_SKY);
    break;
  case HDL:
    draw_dot_swatch(painter, x, y, INTIMA_INK_VIOLET);
    break;
  default:
    break;
  }
}

/* Breaks the keys into lines, and returns their height. It only measures unless `draws` is set. */
static double lay_out(IntimaPainter *painter, IntimaRect room, double first_width, gboolean draws) {
  const char *labels[N_KEYS] = {_("Macrophage"),
                                _("Foam cell"),
                                _("Lipid outside cells"),
                                _("Necrotic"),
                                _("Crystals in dense necrosis"),
                                _("LDL"),
                                _("HDL")};

  double x = 0;
  int line = 0;
  for (Key key = 0; key < N_KEYS; key++) {
    const IntimaText text = {labels[key], 0.92, .align_y = 0.5};
    const double swatch = key < LDL ? 17 : 9;
    const double width = swatch + intima_text_size(painter, text).width;

    /* LDL leaves room for HDL, so that the two stay on one line. */
    const double needed = key == LDL ? 2 * width + 10 : width;
    const double line_width = line == 0 ? first_width : room.width;
    if (x > 0 && x + needed > line_width) {
      x = 0;
      line++;
    }

    const double y = room.y + (line + 0.5) * INTIMA_WALL_TEXT_ROW;
    if (draws) {
      draw_swatch(painter, key, room.x + x, y);
      intima_text_draw(painter, room.x + x + swatch, y, text);
    }
    x += width + 9;
  }

  return (line + 1) * INTIMA_WALL_TEXT_ROW;
}

void intima_wall_key_draw(IntimaPainter *painter, IntimaRect room, double first_width) {
  lay_out(painter, room, first_width, TRUE);
}

double intima_wall_key_height(IntimaPainter *painter, double width, double first_width) {
  return lay_out(painter, (IntimaRect){.width = width}, first_width, FALSE);
}
