#include "plot/export.h"

#include "files/output.h"
#include "files/png.h"
#include "model/error.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>

#define POINTS_PER_INCH 72.0
enum { USUAL_SHARPNESS = 2 };

const char *const intima_format_extensions[] = {"png", "svg", "pdf"};

IntimaPageSize intima_page_size_complete(IntimaPageSize size, const IntimaPicture *picture) {
  const IntimaRect natural = intima_picture_size(picture);
  if (size.width == 0)
    size.width = USUAL_SHARPNESS * (int)natural.width;
  if (size.height == 0)
    size.height = MIN(INTIMA_MAX_PIXELS, (int)lround(size.width * natural.height / natural.width));
  if (size.dots_per_inch == 0)
    size.dots_per_inch = INTIMA_USUAL_DPI;
  return size;
}

int intima_format_of(const char *path) {
  for (int format = 0; format < INTIMA_N_FORMATS; format++)
    if (intima_path_has_extension(path, intima_format_extensions[format]))
      return format;
  return -1;
}

static cairo_status_t append(void *bytes, const unsigned char *data, unsigned length) {
  g_byte_array_append(bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

cairo_surface_t *intima_picture_render(const IntimaPicture *picture, IntimaPainter *painter,
                                       IntimaPageSize size) {
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, size.width, size.height);
  cairo_t *cr = cairo_create(surface);
  intima_picture_draw(picture, painter, cr, size.width, size.height, TRUE);
  cairo_destroy(cr);
  return surface;
}

static cairo_status_t encode_png(const IntimaPicture *picture, IntimaPainter *painter,
                                 IntimaPageSize size, GByteArray *bytes) {
  cairo_surface_t *surface = intima_picture_render(picture, painter, size);
  cairo_status_t status = cairo_surface_write_to_png_stream(surface, append, bytes);
  cairo_surface_destroy(surface);
  g_autofree char *scenario = intima_document_to_text(intima_picture_document(picture));
  if (status == CAIRO_STATUS_SUCCESS)
    intima_png_annotate(bytes, scenario, size.dots_per_inch);
  return status;
}

static cairo_status_t encode_vector(const IntimaPicture *picture, IntimaPainter *painter,
                                    IntimaFormat format, IntimaPageSize size, GByteArray *bytes) {
  const double width = size.width * POINTS_PER_INCH / size.dots_per_inch;
  const double height = size.height * POINTS_PER_INCH / size.dots_per_inch;
  cairo_surface_t *surface =
      format == INTIMA_FORMAT_PDF
          ? cairo_pdf_surface_create_for_stream(append, bytes, width, height)
          : cairo_svg_surface_create_for_stream(append, bytes, width, height);
  if (format == INTIMA_FORMAT_SVG)
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
  cairo_t *cr = cairo_create(surface);
  intima_picture_draw(picture, painter, cr, width, height, FALSE);
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  cairo_surface_finish(surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status(surface);
  cairo_surface_destroy(surface);
  return status;
}

GBytes *intima_picture_encode(const IntimaPicture *picture, IntimaFormat format,
                              IntimaPageSize size, GError **error) {
  g_autoptr(IntimaPainter) painter = intima_painter_new();
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  size = intima_page_size_complete(size, picture);
  cairo_status_t status = format == INTIMA_FORMAT_PNG
                              ? encode_png(picture, painter, size, bytes)
                              : encode_vector(picture, painter, format, size, bytes);
  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
  g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_OUTPUT,
              _("cannot draw the figure (%s); try a smaller size"), cairo_status_to_string(status));
  return NULL;
}

gboolean intima_picture_export(const IntimaPicture *picture, const char *path, IntimaFormat format,
                               IntimaPageSize size, GError **error) {
  g_autoptr(GBytes) bytes = intima_picture_encode(picture, format, size, error);
  return bytes &&
         intima_output_save(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}
