#include "plot/export/export.h"

#include "base/error.h"

#include "files/io/output.h"
#include "files/io/png.h"
#include "plot/export/svg-text.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define RESERVE_BYTES ((size_t)96 << 20)
#define MAX_PDF_POINTS 14400

const char *const intima_format_extensions[] = {"png", "svg", "pdf"};

IntimaPageSize intima_page_size_default(IntimaPageSize size, IntimaFormat format) {
  if (format != INTIMA_FORMAT_PNG && size.width == 0 && size.dots_per_inch == 0 && size.points == 0)
    size.points = INTIMA_USUAL_POINTS;
  return size;
}

int intima_format_of(const char *path) {
  for (int format = 0; format < INTIMA_N_FORMATS; format++)
    if (intima_path_has_extension(path, intima_format_extensions[format]))
      return format;
  return -1;
}

IntimaPageSize intima_page_size_fit(IntimaPageSize size, IntimaFormat format) {
  const int least =
      (int)ceil(MAX(size.width, size.height) * INTIMA_POINTS_PER_INCH / MAX_PDF_POINTS);
  if (format == INTIMA_FORMAT_PDF && size.dots_per_inch > 0 && size.dots_per_inch < least) {
    size.points *= (double)size.dots_per_inch / least;
    size.dots_per_inch = least;
  }
  return size;
}

/* GByteArray would abort when memory is short. */
typedef struct {
  guint8 *data;
  size_t size, room;
} Buffer;

static cairo_status_t append(void *closure, const unsigned char *data, unsigned length) {
  Buffer *buffer = closure;
  if (buffer->size + length > buffer->room) {
    guint8 *larger = g_try_realloc(buffer->data, 2 * (buffer->size + length));
    if (!larger)
      return CAIRO_STATUS_NO_MEMORY;
    *buffer = (Buffer){larger, buffer->size, 2 * (buffer->size + length)};
  }
  if (length > 0)
    memcpy(buffer->data + buffer->size, data, length);
  buffer->size += length;
  return CAIRO_STATUS_SUCCESS;
}

static gboolean check(cairo_status_t status, GError **error) {
  return status == CAIRO_STATUS_SUCCESS ||
         intima_fail(error, INTIMA_ERROR_OUTPUT,
                     _("cannot draw the figure (%s); try a smaller size"),
                     cairo_status_to_string(status));
}

/* Cairo goes on in silence after a failure, and draws nothing more. */
static gboolean draw_on(cairo_surface_t *surface, const IntimaPicture *picture,
                        IntimaPainter *painter, IntimaPageSize size, double width, double height,
                        GError **error) {
  /* Pango and GLib abort where Cairo would fail, so the surface must have left them some memory. */
  void *volatile reserve = g_try_malloc(RESERVE_BYTES);
  g_free(reserve);
  if (!reserve)
    return check(CAIRO_STATUS_NO_MEMORY, error);
  cairo_t *cr = cairo_create(surface);
  painter->failure = CAIRO_STATUS_SUCCESS;
  painter->keeps_type_size = size.points > 0;
  if (cairo_status(cr) == CAIRO_STATUS_SUCCESS)
    intima_picture_draw(picture, painter, cr, (IntimaRect){0, 0, width, height},
                        width / intima_page_size_units(size, picture),
                        cairo_surface_get_type(surface) == CAIRO_SURFACE_TYPE_IMAGE);
  const cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  return check(status, error) && check(painter->failure, error);
}

cairo_surface_t *intima_picture_render(const IntimaPicture *picture, IntimaPainter *painter,
                                       IntimaPageSize size, GError **error) {
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, size.width, size.height);
  if (!draw_on(surface, picture, painter, size, size.width, size.height, error))
    g_clear_pointer(&surface, cairo_surface_destroy);
  return surface;
}

static gboolean encode_png(const IntimaPicture *picture, IntimaPainter *painter,
                           IntimaPageSize size, Buffer *png, GError **error) {
  cairo_surface_t *surface = intima_picture_render(picture, painter, size, error);
  if (!surface)
    return FALSE;
  const cairo_status_t status = cairo_surface_write_to_png_stream(surface, append, png);
  cairo_surface_destroy(surface);
  g_autofree char *scenario = intima_picture_scenario(picture);
  g_autoptr(GByteArray) chunks = intima_png_chunks(scenario, size.dots_per_inch);
  if (!check(status, error) || !check(append(png, chunks->data, chunks->len), error))
    return FALSE;
  guint8 *after_header = png->data + INTIMA_PNG_HEADER_BYTES;
  memmove(after_header + chunks->len, after_header,
          png->size - chunks->len - INTIMA_PNG_HEADER_BYTES);
  memcpy(after_header, chunks->data, chunks->len);
  return TRUE;
}

static gboolean encode_vector(const IntimaPicture *picture, IntimaPainter *painter,
                              IntimaFormat format, IntimaPageSize size, Buffer *bytes,
                              GError **error) {
  const double width = size.width * INTIMA_POINTS_PER_INCH / size.dots_per_inch;
  const double height = size.height * INTIMA_POINTS_PER_INCH / size.dots_per_inch;
  cairo_surface_t *surface =
      format == INTIMA_FORMAT_PDF
          ? cairo_pdf_surface_create_for_stream(append, bytes, width, height)
          : cairo_svg_surface_create_for_stream(append, bytes, width, height);
  g_autoptr(GString) texts = g_string_new(NULL);
  if (format == INTIMA_FORMAT_SVG) {
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    painter->take_text = intima_svg_text_take;
    painter->text_data = texts;
  }
  gboolean drawn = draw_on(surface, picture, painter, size, width, height, error);
  cairo_surface_finish(surface);
  drawn = drawn && check(cairo_surface_status(surface), error);
  cairo_surface_destroy(surface);
  if (!drawn || format != INTIMA_FORMAT_SVG)
    return drawn;
  bytes->size =
      g_strrstr_len((char *)bytes->data, (gssize)bytes->size, "</svg>") - (char *)bytes->data;
  g_string_append(texts, "</svg>\n");
  return check(append(bytes, (guchar *)texts->str, texts->len), error);
}

GBytes *intima_picture_encode(const IntimaPicture *picture, IntimaFormat format,
                              IntimaPageSize size, GError **error) {
  g_autoptr(IntimaPainter) painter = intima_painter_new();
  Buffer bytes = {0};
  size = intima_page_size_fit(
      intima_page_size_complete(intima_page_size_default(size, format), picture), format);
  if (format == INTIMA_FORMAT_PNG ? encode_png(picture, painter, size, &bytes, error)
                                  : encode_vector(picture, painter, format, size, &bytes, error))
    return g_bytes_new_take(bytes.data, bytes.size);
  g_free(bytes.data);
  return NULL;
}

gboolean intima_picture_export(const IntimaPicture *picture, const char *path, IntimaFormat format,
                               IntimaPageSize size, GError **error) {
  g_autoptr(GBytes) bytes = intima_picture_encode(picture, format, size, error);
  return bytes &&
         intima_output_save(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}
