#include "plot/kit/painter.h"

#include <math.h>

#define USUAL_LINE_WIDTH 1.8
#define SMALLEST_SHRINK 0.84
#define CLOSE_LINES 0.82F
#define MAX_IMAGE_BYTES ((size_t)10 << 20)
#define MAX_IMAGE_PIXELS 9e6
enum { MAX_LAYOUTS = 250 };

IntimaPainter *intima_painter_new(void) {
  IntimaPainter *self = g_new0(IntimaPainter, 1);
  self->pointer_x = self->pointer_y = NAN;
  self->pango = pango_font_map_create_context(pango_cairo_font_map_get_default());
  /* Without hinting, text has the same shape at every scale and in every format. */
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options(self->pango, options);
  pango_context_set_round_glyph_positions(self->pango, FALSE);
  cairo_font_options_destroy(options);
  self->layouts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
  self->images = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free,
                                       (GDestroyNotify)cairo_surface_destroy);
  return self;
}

void intima_painter_free(IntimaPainter *self) {
  g_hash_table_unref(self->layouts);
  g_hash_table_unref(self->images);
  g_object_unref(self->pango);
  g_free(self);
}

void intima_set_colour(IntimaPainter *self, IntimaColour colour) {
  cairo_set_source_rgba(self->cr, colour.red, colour.green, colour.blue, colour.alpha);
}

void intima_set_ink(IntimaPainter *self, IntimaInk ink, double alpha) {
  IntimaColour colour = intima_theme_colour(self->theme, ink);
  colour.alpha = alpha;
  intima_set_colour(self, colour);
}

void intima_set_pen(IntimaPainter *self, IntimaPen pen) {
  static const struct {
    int count;
    double length[4];
  } dashes[] = {{0, {0}}, {2, {5, 3}}, {2, {2, 2.5}}, {4, {7, 2.5, 2, 2.5}}, {2, {11, 3}}};
  IntimaColour colour = pen.colour ? *pen.colour : intima_theme_colour(self->theme, pen.ink);
  colour.alpha = 1 - pen.faded * (self->theme.high_contrast ? 0.6 : 1);
  intima_set_colour(self, colour);
  cairo_set_line_width(self->cr, (pen.width > 0 ? pen.width : USUAL_LINE_WIDTH) *
                                     (self->theme.high_contrast ? 1.3 : 1));
  cairo_set_dash(self->cr, dashes[pen.dash].length, dashes[pen.dash].count, 0);
  cairo_set_line_join(self->cr, CAIRO_LINE_JOIN_ROUND);
}

void intima_stroke(IntimaPainter *self, IntimaPen pen) {
  intima_set_pen(self, pen);
  cairo_stroke(self->cr);
  cairo_set_dash(self->cr, NULL, 0, 0);
}

void intima_path_rect(IntimaPainter *self, IntimaRect rect) {
  cairo_rectangle(self->cr, rect.x, rect.y, rect.width, rect.height);
}

void intima_path_rounded(IntimaPainter *self, IntimaRect rect, double radius) {
  IntimaRect centres = intima_rect_inset(rect, radius, radius);
  cairo_new_sub_path(self->cr);
  for (int corner = 0; corner < 4; corner++)
    cairo_arc(self->cr, centres.x + (corner % 3 == 0 ? centres.width : 0),
              centres.y + (corner < 2 ? centres.height : 0), radius, corner * G_PI_2,
              (corner + 1) * G_PI_2);
  cairo_close_path(self->cr);
}

void intima_path_circle(IntimaPainter *self, double x, double y, double radius) {
  cairo_new_sub_path(self->cr);
  cairo_arc(self->cr, x, y, radius, 0, 2 * G_PI);
}

IntimaRect intima_snap(const IntimaPainter *self, IntimaRect rect) {
  const double ratio = self->pixel_ratio;
  if (ratio == 0)
    return (IntimaRect){rect.x, rect.y, fmax(rect.width, 0.8), fmax(rect.height, 0.8)};
  double left = round(rect.x * ratio);
  double top = round(rect.y * ratio);
  double hair = fmax(1, floor(ratio));
  return (IntimaRect){left / ratio, top / ratio,
                      fmax(hair, round((rect.x + rect.width) * ratio) - left) / ratio,
                      fmax(hair, round((rect.y + rect.height) * ratio) - top) / ratio};
}

void intima_rule(IntimaPainter *self, IntimaRect line, IntimaInk ink) {
  intima_set_ink(self, ink, 1);
  intima_path_rect(self, intima_snap(self, line));
  cairo_fill(self->cr);
}

static void set_font(PangoLayout *layout, double size, gboolean bold) {
  PangoFontDescription *font = pango_font_description_new();
  pango_font_description_set_family_static(font, INTIMA_FONT_FAMILY);
  pango_font_description_set_absolute_size(font, size * INTIMA_EM * PANGO_SCALE);
  pango_font_description_set_weight(font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description(layout, font);
  pango_font_description_free(font);
}

char *intima_markup_for_ellipsis(const char *markup) {
  GString *text = g_string_new(markup);
  g_string_replace(text, "<sub>", "<span size='75%' rise='-2000'>", 0);
  g_string_replace(text, "<sup>", "<span size='75%' rise='4000'>", 0);
  g_string_replace(text, "</sub>", "</span>", 0);
  g_string_replace(text, "</sup>", "</span>", 0);
  return g_string_free(text, FALSE);
}

static PangoLayout *lay_out(const IntimaPainter *self, IntimaText text) {
  PangoLayout *layout = pango_layout_new(self->pango);
  const double size =
      fmax(text.size > 0 ? text.size : 1, self->keeps_type_size ? INTIMA_SMALL_TYPE : 0);
  int limit = (int)(text.width * PANGO_SCALE);
  int width = 0;
  set_font(layout, size, text.bold);
  pango_layout_set_markup(layout, text.markup, -1);
  pango_layout_set_alignment(layout, text.align_x == 0.5 ? PANGO_ALIGN_CENTER
                                     : text.align_x == 1 ? PANGO_ALIGN_RIGHT
                                                         : PANGO_ALIGN_LEFT);
  pango_layout_get_size(layout, &width, NULL);
  if (limit <= 0 || width <= limit)
    return layout;
  pango_layout_set_width(layout, limit);
  pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
  if (text.wrap)
    return layout;
  /* In a few fixed steps, since every size costs a font in Pango's cache. */
  if (!self->keeps_type_size)
    set_font(layout, size * fmax(SMALLEST_SHRINK, floor(12.5 * limit / width) / 12.5), text.bold);
  g_autofree char *markup = intima_markup_for_ellipsis(text.markup);
  pango_layout_set_markup(layout, markup, -1);
  pango_layout_set_line_spacing(layout, CLOSE_LINES);
  pango_layout_set_height(layout, self->keeps_type_size ? -3 : -2);
  pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
  return layout;
}

static PangoLayout *layout_of(IntimaPainter *self, IntimaText text, IntimaRect *extent) {
  g_autofree char *key =
      g_strdup_printf("%d %d %d %d %d %s", (int)(text.size * 100), text.bold, (int)text.width,
                      text.wrap + 2 * self->keeps_type_size, (int)(4 * text.align_x), text.markup);
  PangoLayout *layout = g_hash_table_lookup(self->layouts, key);
  if (!layout) {
    if (g_hash_table_size(self->layouts) >= MAX_LAYOUTS)
      g_hash_table_remove_all(self->layouts);
    layout = lay_out(self, text);
    g_hash_table_insert(self->layouts, g_steal_pointer(&key), layout);
  }
  PangoRectangle logical;
  pango_layout_get_extents(layout, NULL, &logical);
  *extent = (IntimaRect){pango_units_to_double(logical.x), 0, pango_units_to_double(logical.width),
                         pango_units_to_double(logical.height)};
  return layout;
}

IntimaRect intima_text_size(IntimaPainter *self, IntimaText text) {
  IntimaRect extent;
  layout_of(self, text, &extent);
  return extent;
}

double intima_text_overflow(IntimaPainter *self, IntimaText text) {
  IntimaRect extent;
  const int lines = pango_layout_get_line_count(layout_of(self, text, &extent));
  return extent.height * (lines - 1) / lines;
}

void intima_text_draw(IntimaPainter *self, double x, double y, IntimaText text) {
  IntimaRect extent;
  PangoLayout *layout = layout_of(self, text, &extent);
  /* Subscripts deepen a line; aligning by the plain line keeps neighbouring baselines level. */
  if (pango_layout_get_line_count(layout) == 1)
    extent.height = pango_units_to_double(pango_layout_get_baseline(layout)) * 1.3;
  cairo_save(self->cr);
  cairo_translate(self->cr, x, y);
  if (text.upright)
    cairo_rotate(self->cr, -G_PI_2);
  cairo_move_to(self->cr, -extent.x - text.align_x * extent.width, -text.align_y * extent.height);
  intima_set_ink(self, text.ink, 1);
  if (self->take_text)
    self->take_text(self->cr, layout, text.align_x, self->text_data);
  else
    pango_cairo_show_layout(self->cr, layout);
  cairo_new_path(self->cr);
  cairo_restore(self->cr);
}

static cairo_surface_t *cached_image(IntimaPainter *self, guint key, int width, int height,
                                     IntimaDrawFunc draw, gconstpointer data) {
  gint64 full_key =
      (gint64)key << 33 | (gint64)width << 17 | height << 1 | (self->theme.dark ? 1 : 0);
  cairo_surface_t *image = g_hash_table_lookup(self->images, &full_key);
  if (image)
    return image;
  size_t bytes = (size_t)width * height * 4;
  if (self->image_bytes > MAX_IMAGE_BYTES + bytes) {
    g_hash_table_remove_all(self->images);
    self->image_bytes = 0;
  }
  image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
  IntimaPainter inner = *self;
  inner.cr = cairo_create(image);
  cairo_scale(inner.cr, self->pixel_ratio, self->pixel_ratio);
  draw(&inner, (IntimaRect){0, 0, width / self->pixel_ratio, height / self->pixel_ratio}, data);
  const cairo_status_t status = cairo_status(inner.cr);
  cairo_destroy(inner.cr);
  if (status != CAIRO_STATUS_SUCCESS) {
    self->failure = status;
    cairo_surface_destroy(image);
    return NULL;
  }
  g_hash_table_insert(self->images, g_memdup2(&full_key, sizeof full_key), image);
  self->image_bytes += bytes;
  return image;
}

void intima_draw_cached(IntimaPainter *self, guint key, IntimaRect rect, double alpha,
                        IntimaDrawFunc draw, gconstpointer data) {
  const double ratio = self->pixel_ratio;
  const gboolean worth_keeping =
      ratio > 0 && rect.width * rect.height * ratio * ratio < MAX_IMAGE_PIXELS;
  cairo_save(self->cr);
  cairo_surface_t *image = worth_keeping
                               ? cached_image(self, key, MAX(1, (int)lround(rect.width * ratio)),
                                              MAX(1, (int)lround(rect.height * ratio)), draw, data)
                               : NULL;
  if (image) {
    cairo_scale(self->cr, 1 / ratio, 1 / ratio);
    cairo_set_source_surface(self->cr, image, round(rect.x * ratio), round(rect.y * ratio));
    cairo_pattern_set_filter(cairo_get_source(self->cr), CAIRO_FILTER_NEAREST);
    cairo_paint_with_alpha(self->cr, alpha);
  } else if (!worth_keeping && alpha >= 0.5) {
    /* Whole or not at all: viewers rasterise translucent groups. */
    cairo_translate(self->cr, rect.x, rect.y);
    draw(self, (IntimaRect){0, 0, rect.width, rect.height}, data);
  }
  cairo_restore(self->cr);
}

int intima_columns_in(double width, int most) {
  return CLAMP((int)(width / INTIMA_NARROWEST_PLOT), 1, MAX(most, 1));
}

int intima_rows_for(int count, int columns) {
  return (count + columns - 1) / columns;
}

IntimaRect intima_rect_cell(IntimaRect rect, int index, int count, int columns) {
  int rows = intima_rows_for(count, columns);
  int row = index / columns;
  double width = rect.width / MIN(columns, count - row * columns);
  return (IntimaRect){rect.x + index % columns * width, rect.y + row * rect.height / rows, width,
                      rect.height / rows};
}
