/* Encodes Cairo images as an animated GIF, through giflib. The images must be opaque and all of one
 * size. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef struct IntimaGif IntimaGif;

typedef void (*IntimaGifWriter)(gpointer sink, const void *data, size_t size);

/* NULL if memory is short. Write errors are for the sink to report. */
IntimaGif *intima_gif_new(IntimaGifWriter write, gpointer sink, int width, int height);
/* All frames share one palette, so that still parts do not shimmer. It is fitted to the images that
 * are sampled before the first is added. */
void intima_gif_sample(IntimaGif *self, cairo_surface_t *image);
void intima_gif_add(IntimaGif *self, cairo_surface_t *image, int hundredths);
/* Ends the file and frees `self`. Returns TRUE if all of it was encoded. */
gboolean intima_gif_finish(IntimaGif *self);
