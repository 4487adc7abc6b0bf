/* Pictures as PNG, SVG and PDF. */
#pragma once

#include "plot/export/picture.h"

#define INTIMA_MIN_PIXELS 200
#define INTIMA_MAX_PIXELS 10000
#define INTIMA_MIN_DPI 30
#define INTIMA_USUAL_DPI 300
#define INTIMA_MAX_DPI 2400

typedef enum {
  INTIMA_FORMAT_PNG,
  INTIMA_FORMAT_SVG,
  INTIMA_FORMAT_PDF,
  INTIMA_N_FORMATS
} IntimaFormat;
extern const char *const intima_format_extensions[INTIMA_N_FORMATS];

/* The resolution turns the pixels into a size on paper, for all three formats. Zeros stand for what
 * suits the picture. */
typedef struct {
  int width, height;
  int dots_per_inch;
} IntimaPageSize;

IntimaPageSize intima_page_size_complete(IntimaPageSize size, const IntimaPicture *picture);
/* Raises the resolution of a PDF that would be over 200 inches a side, which readers refuse. */
IntimaPageSize intima_page_size_fit(IntimaPageSize size, IntimaFormat format);
/* By the file name's extension; -1 if that is none of the three. */
int intima_format_of(const char *path);

/* NULL if any part could not be drawn, as when memory is short. */
cairo_surface_t *intima_picture_render(const IntimaPicture *picture, IntimaPainter *painter,
                                       IntimaPageSize size, GError **error);
/* A PNG carries the picture's scenario. */
GBytes *intima_picture_encode(const IntimaPicture *picture, IntimaFormat format,
                              IntimaPageSize size, GError **error);
gboolean intima_picture_export(const IntimaPicture *picture, const char *path, IntimaFormat format,
                               IntimaPageSize size, GError **error);
