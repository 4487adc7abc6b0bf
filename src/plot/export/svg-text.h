/* Cairo writes the letters of an SVG as outlines. This writes them as text, which can be edited. */
#pragma once

#include <pango/pangocairo.h>

/* A painter's `take_text`. It appends a <text> for each line to the GString `texts`. */
void intima_svg_text_take(cairo_t *cr, PangoLayout *layout, double align_x, gpointer texts);
