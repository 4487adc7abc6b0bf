#include "app/shared/tiles.h"

#include <math.h>
#include <string.h>

enum { TILE_WIDTH = 128, TILE_HEIGHT = 64, PIXEL_BYTES = 4 };

typedef struct {
  cairo_surface_t *pixels;
  GskRenderNode *node;
} Tile;

/* Where the picture lies: its corner in the widget's pixels, and its size in the device's. */
typedef struct {
  double scale, x, y;
  int width, height;
} Place;

struct IntimaTiles {
  Place place;
  GArray *tiles; /* They are listed row by row. */
};

static void tile_clear(gpointer data) {
  Tile *tile = data;
  g_clear_pointer(&tile->node, gsk_render_node_unref);
  g_clear_pointer(&tile->pixels, cairo_surface_destroy);
}

IntimaTiles *intima_tiles_new(void) {
  IntimaTiles *self = g_new0(IntimaTiles, 1);
  self->tiles = g_array_new(FALSE, TRUE, sizeof(Tile));
  g_array_set_clear_func(self->tiles, tile_clear);
  return self;
}

void intima_tiles_free(IntimaTiles *self) {
  g_array_unref(self->tiles);
  g_free(self);
}

void intima_tiles_forget(IntimaTiles *self) {
  g_array_set_size(self->tiles, 0);
}

/* From GTK 4.12 on a surface knows its fractional scale, which the scale factor rounds up. */
static double device_scale(GtkWidget *widget) {
  GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(widget));
  double scale = gtk_widget_get_scale_factor(widget);
  if (g_object_class_find_property(G_OBJECT_GET_CLASS(surface), "scale"))
    g_object_get(surface, "scale", &scale, NULL);
  return scale;
}

/* A widget's edges may lie between two device pixels. Rounded, those of neighbours still meet. */
static Place place_of(GtkWidget *widget) {
  GtkNative *native = gtk_widget_get_native(widget);
  const double scale = device_scale(widget);

  graphene_point_t origin = {0};
  double x = 0;
  double y = 0;
  gtk_native_get_surface_transform(native, &x, &y);
  if (gtk_widget_compute_point(widget, GTK_WIDGET(native), graphene_point_zero(), &origin)) {
    x += origin.x;
    y += origin.y;
  }

  const double left = round(x * scale);
  const double top = round(y * scale);
  const double right = round((x + gtk_widget_get_width(widget)) * scale);
  const double bottom = round((y + gtk_widget_get_height(widget)) * scale);
  return (Place){
      .scale = scale,
      .x = left / scale - x,
      .y = top / scale - y,
      .width = (int)(right - left),
      .height = (int)(bottom - top),
  };
}

static gboolean place_equal(Place a, Place b) {
  return a.scale == b.scale && a.x == b.x && a.y == b.y && a.width == b.width &&
         a.height == b.height;
}

/* The memory is allocated here, since Cairo would spend time on clearing its own. */
static cairo_surface_t *uncleared_image_new(int width, int height) {
  static cairo_user_data_key_t key;
  guchar *data = g_malloc_n((gsize)width * height, PIXEL_BYTES);
  cairo_surface_t *image = cairo_image_surface_create_for_data(data, CAIRO_FORMAT_RGB24, width,
                                                               height, width * PIXEL_BYTES);

  if (cairo_surface_set_user_data(image, &key, data, g_free) != CAIRO_STATUS_SUCCESS) {
    g_free(data);
    return NULL;
  }

  return image;
}

cairo_surface_t *intima_tiles_begin(IntimaTiles *self, GtkWidget *widget, double *scale) {
  const Place place = place_of(widget);
  if (!place_equal(place, self->place))
    intima_tiles_forget(self);
  self->place = place;
  *scale = place.scale;

  if (place.width <= 0 || place.height <= 0)
    return NULL;
  return uncleared_image_new(place.width, place.height);
}

/* Whether the tile has the same pixels as the part of the new image that starts at `corner`. */
static gboolean tile_matches(const Tile *tile, const guchar *corner, int stride,
                             GdkRectangle part) {
  const guchar *own = tile->pixels ? cairo_image_surface_get_data(tile->pixels) : NULL;
  if (!own)
    return FALSE;

  const size_t bytes = (size_t)part.width * PIXEL_BYTES;
  for (int row = 0; row < part.height; row++)
    if (memcmp(own + row * bytes, corner + (ptrdiff_t)row * stride, bytes) != 0)
      return FALSE;
  return TRUE;
}

static cairo_surface_t *copy_pixels(const guchar *corner, int stride, GdkRectangle part) {
  cairo_surface_t *pixels = cairo_image_surface_create(CAIRO_FORMAT_RGB24, part.width, part.height);
  guchar *own = cairo_image_surface_get_data(pixels);
  const size_t bytes = (size_t)part.width * PIXEL_BYTES;

  if (own) {
    for (int row = 0; row < part.height; row++)
      memcpy(own + row * bytes, corner + (ptrdiff_t)row * stride, bytes);
  }
  cairo_surface_mark_dirty(pixels);
  return pixels;
}

static void tile_renew(Tile *tile, const guchar *corner, int stride, GdkRectangle part,
                       Place place) {
  tile_clear(tile);
  tile->pixels = copy_pixels(corner, stride, part);

  /* The node covers whole pixels of the widget, since Cairo cuts a recording off at those. */
  const double x = place.x + part.x / place.scale;
  const double y = place.y + part.y / place.scale;
  const float width = (float)(ceil(x + part.width / place.scale) - floor(x));
  const float height = (float)(ceil(y + part.height / place.scale) - floor(y));
  tile->node =
      gsk_cairo_node_new(&GRAPHENE_RECT_INIT(floorf((float)x), floorf((float)y), width, height));

  cairo_t *cr = gsk_cairo_node_get_draw_context(tile->node);
  cairo_translate(cr, x, y);
  cairo_scale(cr, 1 / place.scale, 1 / place.scale);
  cairo_set_source_surface(cr, tile->pixels, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
  cairo_paint(cr);
  cairo_destroy(cr);
}

void intima_tiles_end(IntimaTiles *self, cairo_surface_t *image, GtkSnapshot *snapshot) {
  const Place place = self->place;
  const int stride = cairo_image_surface_get_stride(image);
  cairo_surface_flush(image);

  guint index = 0;
  for (int y = 0; y < place.height; y += TILE_HEIGHT) {
    for (int x = 0; x < place.width; x += TILE_WIDTH, index++) {
      const GdkRectangle part = {x, y, MIN(TILE_WIDTH, place.width - x),
                                 MIN(TILE_HEIGHT, place.height - y)};
      const guchar *corner =
          cairo_image_surface_get_data(image) + (ptrdiff_t)y * stride + (ptrdiff_t)x * PIXEL_BYTES;

      g_array_set_size(self->tiles, MAX(self->tiles->len, index + 1));
      Tile *tile = &g_array_index(self->tiles, Tile, index);
      if (!tile_matches(tile, corner, stride, part))
        tile_renew(tile, corner, stride, part, place);
      gtk_snapshot_append_node(snapshot, tile->node);
    }
  }

  cairo_surface_destroy(image);
}
