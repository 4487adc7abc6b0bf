/* This module holds every colour that a plot uses, for light, dark and high-contrast themes. Series
 * colours come from the colour-blind-safe sets of Okabe and Ito and of Paul Tol. */
#pragma once

#include <glib.h>

typedef struct {
  double red, green, blue, alpha;
} IntimaColour;

typedef enum {
  INTIMA_INK_TEXT,
  INTIMA_INK_MUTED,
  INTIMA_INK_GRID,
  INTIMA_INK_PAPER,
  INTIMA_INK_WHITE,
  INTIMA_INK_BLACK,
  INTIMA_INK_SKY,
  INTIMA_INK_AMBER,
  INTIMA_INK_GREEN,
  INTIMA_INK_ROSE,
  INTIMA_INK_WINE,
  INTIMA_INK_BLUE,
  INTIMA_INK_VIOLET,
  INTIMA_INK_VERMILION,
  INTIMA_INK_SAND,
  INTIMA_N_INKS
} IntimaInk;

/* All zero is the theme of exports. */
typedef struct {
  gboolean dark, high_contrast;
} IntimaTheme;

IntimaColour intima_colour_hex(guint32 rgb, double alpha);
IntimaColour intima_colour_mix(IntimaColour a, IntimaColour b, double share_of_b);
IntimaColour intima_theme_colour(IntimaTheme theme, IntimaInk ink);
/* The perceptually uniform map viridis (van der Walt and Smith), for a share from 0 to 1. */
IntimaColour intima_colour_map(double share);
/* The colour as an opaque pixel of Cairo's ARGB32 format. */
guint32 intima_colour_pixel(IntimaColour colour);
