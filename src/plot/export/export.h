/* Renders a picture as PNG, SVG or PDF, in memory or to a file. */
#pragma once

#include "plot/export/page-size.h"

typedef enum {
  INTIMA_FORMAT_PNG,
  INTIMA_FORMAT_SVG,
  INTIMA_FORMAT_PDF,
  INTIMA_N_FORMATS
} IntimaFormat;
extern const char *const intima_format_extensions[INTIMA_N_FORMATS];

/* Gives an SVG or PDF the usual size of type, if no size at all was asked for. */
IntimaPageSize intima_page_size_default(IntimaPageSize size, IntimaFormat format);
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
