/* Writes the words of an SVG as <text> elements, which can be edited. Cairo by itself would write
 * them as outlines. */
#pragma once

#include <pango/pangocairo.h>

/* A painter's `take_text`. It appends a <text> for each line to the GString `texts`. */
void intima_svg_text_take(cairo_t *cr, PangoLayout *layout, double align_x, gpointer texts);
