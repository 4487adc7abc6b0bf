/* An exported PNG carries its scenario and its resolution beside its pixels. This module writes
 * those chunks, and reads the scenario back. */
#pragma once

#include <glib.h>

#define INTIMA_PNG_HEADER_BYTES 33

gboolean intima_png_is(const guint8 *data, gsize size);
/* The chunks to insert after the header: the resolution, the scenario as iTXt, and the scenario
 * again as tEXt, since ImageMagick keeps only that. */
GByteArray *intima_png_chunks(const char *scenario, double dots_per_inch);
/* Reads the scenario back without decoding the image. Image editors may have moved it to a
 * compressed or Latin-1 chunk; those are read too. */
GBytes *intima_png_scenario(GBytes *png, GError **error);
