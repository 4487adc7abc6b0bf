/* Puts a picture on the screen in tiles, and reuses each tile that has not changed. GTK then
 * composes and sends only the others. That matters because composing a whole plot costs more than
 * drawing it. */
#pragma once

#include <gtk/gtk.h>

typedef struct IntimaTiles IntimaTiles;

IntimaTiles *intima_tiles_new(void);
void intima_tiles_free(IntimaTiles *self);
/* Frees their memory until the next picture. */
void intima_tiles_forget(IntimaTiles *self);

/* Returns an opaque image that covers the widget in device pixels, or NULL if the widget has no
 * area. The caller must paint all of it. `scale` gets the device pixels per widget pixel. */
cairo_surface_t *intima_tiles_begin(IntimaTiles *self, GtkWidget *widget, double *scale);
/* Appends the image to the snapshot, and frees it. */
void intima_tiles_end(IntimaTiles *self, cairo_surface_t *image, GtkSnapshot *snapshot);
