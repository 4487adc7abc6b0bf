/* The scenario and the resolution that an exported PNG carries beside its pixels. */
#pragma once

#include <glib.h>

gboolean intima_png_is(const guint8 *data, gsize size);
/* Inserts an iTXt chunk with the keyword "intima-scenario", and a pHYs chunk, after the header. */
void intima_png_annotate(GByteArray *png, const char *scenario, double dots_per_inch);
/* Reads the scenario back without decoding the image. Image editors may have moved it to a
 * compressed or Latin-1 chunk; those are read too. */
GBytes *intima_png_scenario(GBytes *png, GError **error);
