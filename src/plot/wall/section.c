#include "plot/wall/section.h"

#include "plot/wall/living-cells.h"
#include "plot/wall/tissue.h"
#include "plot/wall/wall-cells.h"

#include <math.h>

/* The densities that stain half as deeply as anything can. */
#define HALF_LIPID_STAIN 4.0
#define HALF_NECROTIC_STAIN 24.0
enum { CLEFT = 70, PARTICLE = 80, PATCH = 100, STAIN_STOPS = 100 };

static double necrosis_at(const IntimaFrame *frame, double x) {
  double necrotic = intima_frame_interpolate(frame, INTIMA_PROFILE_L_N, x);
  return necrotic / (necrotic + HALF_NECROTIC_STAIN);
}

/* Necrotic lipid gives only a light wash, and shows mainly as grains: two washes would blend into
 * one colour, in which neither could be told. */
static IntimaColour stain_at(const IntimaFrame *frame, double x) {
  double lipid = intima_frame_interpolate(frame, INTIMA_PROFILE_L_LDL, x) +
                 intima_frame_interpolate(frame, INTIMA_PROFILE_L_R, x) +
                 intima_frame_interpolate(frame, INTIMA_PROFILE_L_AP, x);
  double below = 0.9 * pow(lipid / (lipid + HALF_LIPID_STAIN), 0.8);
  double above = 0.6 * pow(necrosis_at(frame, x), 2);
  double alpha = above + below * (1 - above);
  return intima_colour_mix(intima_colour_hex(INTIMA_LIPID_STAIN, alpha),
                           intima_colour_hex(INTIMA_NECROTIC_STAIN, alpha),
                           alpha > 0 ? above / alpha : 0);
}

static void draw_stain(IntimaPainter *painter, const IntimaFrame *frame, IntimaRect intima) {
  cairo_pattern_t *stain = cairo_pattern_create_linear(intima.x, 0, intima.x + intima.width, 0);
  const int stops = MIN(frame->nodes - 1, STAIN_STOPS);
  for (int stop = 0; stop <= stops; stop++) {
    IntimaColour colour = stain_at(frame, (double)stop / stops);
    cairo_pattern_add_color_stop_rgba(stain, (double)stop / stops, colour.red, colour.green,
                                      colour.blue, colour.alpha);
  }
  cairo_set_source(painter->cr, stain);
  intima_path_rect(painter, intima_snap(painter, intima));
  cairo_fill(painter->cr);
  cairo_pattern_destroy(stain);
}

static void draw_debris(IntimaPainter *painter, const IntimaFrame *frame, IntimaRect intima,
                        double unit) {
  const double height = INTIMA_DEBRIS_PATCH_HEIGHT * unit;
  for (int column = 0; column < INTIMA_WALL_COLUMNS; column++) {
    double amount = necrosis_at(frame, (column + 0.5) / INTIMA_WALL_COLUMNS);
    for (int row = 0; (row - intima_scatter(column, 0, PATCH)) * height < intima.height; row++)
      intima_tissue_draw_debris(
          painter,
          (IntimaRect){intima.x + column * unit,
                       intima.y + (row - intima_scatter(column, 0, PATCH)) * height, unit, height},
          amount, (guint)(1024 * intima_scatter(column, row, PATCH + 1)));
  }
}

/* The model has no crystals: they mark a necrotic core, as they do in stained sections. */
static void draw_clefts(IntimaPainter *painter, const IntimaFrame *frame, IntimaRect intima,
                        double unit) {
  const double spacing = 2;
  for (int row = 0; row * spacing * unit < intima.height; row++) {
    for (int column = 0; column * spacing < INTIMA_WALL_COLUMNS; column++) {
      double depth =
          (column + 0.2 + 0.6 * intima_scatter(column, row, CLEFT)) * spacing / INTIMA_WALL_COLUMNS;
      double excess = intima_frame_interpolate(frame, INTIMA_PROFILE_L_N, depth) - 8 -
                      55 * intima_scatter(column, row, CLEFT + 1);
      if (excess <= 0)
        continue;
      intima_tissue_draw_cleft(
          painter, intima.x + depth * intima.width,
          intima.y + (row + intima_scatter(column, row, CLEFT + 2)) * spacing * unit,
          unit * 0.7 * excess / (excess + 4), 2.2 * (intima_scatter(column, row, CLEFT + 3) - 0.5));
    }
  }
}

/* LDL and HDL in the blood: the sliders, made visible. */
static void draw_particles(IntimaPainter *painter, const IntimaFrame *frame, IntimaRect picture,
                           double unit) {
  const double width = picture.width * INTIMA_BLOOD_SHARE - 0.9 * unit;
  for (int hdl = 0; hdl < 2; hdl++) {
    const double per_band = fmin(hdl ? frame->p.H_star : frame->p.L_star, 15);
    for (int band = 0; band * 2 * unit < picture.height; band++)
      for (int k = 0; k + intima_scatter(band, hdl, PARTICLE) < per_band; k++)
        intima_path_circle(
            painter, picture.x + 0.2 * unit + width * intima_scatter(band, k, PARTICLE + 1 + hdl),
            picture.y + (band + intima_scatter(band, k, PARTICLE + 3 + hdl)) * 2 * unit,
            unit * (hdl ? 0.11 : 0.13));
    intima_set_colour(
        painter, intima_theme_colour((IntimaTheme){0}, hdl ? INTIMA_INK_VIOLET : INTIMA_INK_SKY));
    cairo_fill(painter->cr);
  }
}

static void draw_average_cells(IntimaPainter *painter, const IntimaFrame *frame,
                               IntimaRect intima) {
  const double unit = intima.width / INTIMA_WALL_COLUMNS;
  g_autoptr(GArray) cells =
      intima_wall_cells(frame, (int)ceil(intima.height / unit / INTIMA_WALL_ROW_HEIGHT));
  for (guint i = 0; i < cells->len; i++) {
    const IntimaWallCell *cell = &g_array_index(cells, IntimaWallCell, i);
    intima_tissue_draw_cell(painter, intima.x + cell->x * intima.width, intima.y + cell->y * unit,
                            INTIMA_FOAM_CELL_COLUMNS * unit, cell->fill, cell->variant,
                            cell->presence);
  }
}

void intima_section_draw(IntimaPainter *painter, const IntimaScene *scene, const IntimaFrame *frame,
                         const IntimaCrowd *crowd, IntimaRect picture) {
  const IntimaRect intima = intima_tissue_intima(picture);
  const double unit = intima.width / INTIMA_WALL_COLUMNS;
  cairo_save(painter->cr);
  intima_path_rect(painter, picture);
  cairo_clip(painter->cr);
  intima_tissue_draw(painter, picture);
  draw_stain(painter, frame, intima);
  draw_debris(painter, frame, intima, unit);
  draw_clefts(painter, frame, intima, unit);
  draw_particles(painter, frame, picture, unit);
  if (crowd) {
    intima_living_draw(painter, crowd, intima);
    intima_living_mark(painter, scene, crowd, intima);
  } else {
    draw_average_cells(painter, frame, intima);
  }
  cairo_restore(painter->cr);
}
