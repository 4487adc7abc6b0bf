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
  const gboolean is_unspecified = size.width == 0 && size.dots_per_inch == 0 && size.points == 0;
  if (format != INTIMA_FORMAT_PNG && is_unspecified)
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
  const int least_dpi =
      (int)ceil(MAX(size.width, size.height) * INTIMA_POINTS_PER_INCH / MAX_PDF_POINTS);
  if (format == INTIMA_FORMAT_PDF && size.dots_per_inch > 0 && size.dots_per_inch < least_dpi) {
    size.points *= (double)size.dots_per_inch / least_dpi;
    size.dots_per_inch = least_dpi;
  }
  return size;
}

/* A growing array of bytes. It stands in for GByteArray, which aborts when memory is short. */
typedef struct {
  guint8 *data;
  size_t size, room;
} Buffer;

static cairo_status_t append(void *closure, const unsigned char *data, unsigned length) {
  Buffer *buffer = closure;
  const size_t needed = buffer->size + length;

  if (needed > buffer->room) {
    guint8 *larger = g_try_realloc(buffer->data, 2 * needed);
    if (!larger)
      return CAIRO_STATUS_NO_MEMORY;
    buffer->data = larger;
    buffer->room = 2 * needed;
  }

  if (length > 0)
    memcpy(buffer->data + buffer->size, data, length);
  buffer->size = needed;
  return CAIRO_STATUS_SUCCESS;
}

static gboolean check(cairo_status_t status, GError **error) {
  if (status == CAIRO_STATUS_SUCCESS)
    return TRUE;
  return intima_fail(error, INTIMA_ERROR_OUTPUT,
                     _("cannot draw the figure (%s); try a smaller size"),
                     cairo_status_to_string(status));
}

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
  if (cairo_status(cr) == CAIRO_STATUS_SUCCESS) {
    const double scale = width / intima_page_size_units(size, picture);
    const gboolean is_raster = cairo_surface_get_type(surface) == CAIRO_SURFACE_TYPE_IMAGE;
    intima_picture_draw(picture, painter, cr, (IntimaRect){0, 0, width, height}, scale, is_raster);
  }

  /* After a failure Cairo silently draws nothing more, so one check at the end is enough. */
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

static gboolean insert_after_png_header(Buffer *png, const GByteArray *chunks, GError **error) {
  /* Appending only makes room. The rest of the image is then moved up into it. */
  const size_t rest = png->size - INTIMA_PNG_HEADER_BYTES;
  if (!check(append(png, chunks->data, chunks->len), error))
    return FALSE;

  guint8 *after_header = png->data + INTIMA_PNG_HEADER_BYTES;
  memmove(after_header + chunks->len, after_header, rest);
  memcpy(after_header, chunks->data, chunks->len);
  return TRUE;
}

static gboolean encode_png(const IntimaPicture *picture, IntimaPainter *painter,
                           IntimaPageSize size, Buffer *png, GError **error) {
  cairo_surface_t *surface = intima_picture_render(picture, painter, size, error);
  if (!surface)
    return FALSE;

  const cairo_status_t status = cairo_surface_write_to_png_stream(surface, append, png);
  cairo_surface_destroy(surface);
  if (!check(status, error))
    return FALSE;

  g_autofree char *scenario = intima_picture_scenario(picture);
  g_autoptr(GByteArray) chunks = intima_png_chunks(scenario, size.dots_per_inch);
  return insert_after_png_header(png, chunks, error);
}

/* Puts the collected <text> elements just before the closing tag, on top of the drawing. */
static gboolean insert_svg_texts(Buffer *svg, GString *texts, GError **error) {
  const char *start = (const char *)svg->data;
  const char *closing_tag = g_strrstr_len(start, (gssize)svg->size, "</svg>");
  svg->size = closing_tag - start;

  g_string_append(texts, "</svg>\n");
  return check(append(svg, (guchar *)texts->str, texts->len), error);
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
  const cairo_status_t status = cairo_surface_status(surface);
  cairo_surface_destroy(surface);
  if (!drawn || !check(status, error))
    return FALSE;

  if (format == INTIMA_FORMAT_SVG)
    return insert_svg_texts(bytes, texts, error);
  return TRUE;
}

GBytes *intima_picture_encode(const IntimaPicture *picture, IntimaFormat format,
                              IntimaPageSize size, GError **error) {
  g_return_val_if_fail(picture != NULL, NULL);

  size = intima_page_size_default(size, format);
  size = intima_page_size_complete(size, picture);
  size = intima_page_size_fit(size, format);

  g_autoptr(IntimaPainter) painter = intima_painter_new();
  Buffer bytes = {0};
  const gboolean encoded = format == INTIMA_FORMAT_PNG
                               ? encode_png(picture, painter, size, &bytes, error)
                               : encode_vector(picture, painter, format, size, &bytes, error);
  if (!encoded) {
    g_free(bytes.data);
    return NULL;
  }

  return g_bytes_new_take(bytes.data, bytes.size);
}

gboolean intima_picture_export(const IntimaPicture *picture, const char *path, IntimaFormat format,
                               IntimaPageSize size, GError **error) {
  g_autoptr(GBytes) bytes = intima_picture_encode(picture, format, size, error);
  if (!bytes)
    return FALSE;

  return intima_output_save(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}
