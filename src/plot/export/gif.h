/* Animated GIFs, through giflib. The images are opaque and all of one size. */
#pragma once

#include "files/io/output.h"

#include <cairo.h>

typedef struct IntimaGif IntimaGif;

/* NULL if memory is short. Write errors are reported by the output. */
IntimaGif *intima_gif_new(IntimaOutput *output, int width, int height);
/* All frames share one palette, so that still parts do not shimmer. It is fitted to the images that
 * are sampled before the first is added. */
void intima_gif_sample(IntimaGif *self, cairo_surface_t *image);
void intima_gif_add(IntimaGif *self, cairo_surface_t *image, int hundredths);
/* Ends the file, and says whether all of it was encoded. */
gboolean intima_gif_finish(IntimaGif *self);
