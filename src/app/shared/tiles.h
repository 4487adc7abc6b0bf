/* Puts a picture on the screen in tiles, and keeps each that has not changed. GTK then composes and
 * sends only the others, which costs more than drawing the whole plot. */
#pragma once

#include <gtk/gtk.h>

typedef struct IntimaTiles IntimaTiles;

IntimaTiles *intima_tiles_new(void);
void intima_tiles_free(IntimaTiles *self);
/* Frees their memory until the next picture. */
void intima_tiles_forget(IntimaTiles *self);

/* An opaque image that lies pixel for pixel over the widget, to be painted all over; or NULL if
 * there is no room. `scale` gets its pixels to one of the widget's. */
cairo_surface_t *intima_tiles_begin(IntimaTiles *self, GtkWidget *widget, double *scale);
/* Takes the image. */
void intima_tiles_end(IntimaTiles *self, cairo_surface_t *image, GtkSnapshot *snapshot);
