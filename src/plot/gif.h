/* Animated GIFs, through giflib. */
#pragma once

#include "files/output.h"

#include <cairo.h>

typedef struct IntimaGif IntimaGif;

/* All frames share one palette, fitted to `samples`, so that still parts do not shimmer. The images
 * are opaque and all of one size. Write errors are reported by the output. */
IntimaGif *intima_gif_new(IntimaOutput *output, cairo_surface_t *const *samples, int count);
void intima_gif_add(IntimaGif *self, cairo_surface_t *image, int hundredths);
/* Ends the file, and says whether all of it was encoded. */
gboolean intima_gif_finish(IntimaGif *self);
