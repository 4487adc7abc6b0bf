#include "window/inspector.h"

#include "app/shared/canvas.h"
#include "app/shared/number-entry.h"
#include "support/support.h"

/* Lines of text have room above and below their letters, which neighbours may share. */
#define TOUCHING 1.0

typedef struct {
  GtkWidget *window;
  const char *scene;
  GString *faults;
  GArray *inks; /* graphene_rect_t, of the texts of the plot being drawn */
} Inspection;

static void object_to(const Inspection *self, const char *text, const char *fault) {
  g_string_append_printf(self->faults, "%s: “%s” %s\n", self->scene, text, fault);
}

static graphene_rect_t ink_of(cairo_t *cr, PangoLayout *layout) {
  PangoRectangle ink;
  double x[2];
  double y[2];
  pango_layout_get_pixel_extents(layout, &ink, NULL);
  for (int corner = 0; corner < 2; corner++) {
    cairo_get_current_point(cr, &x[corner], &y[corner]);
    x[corner] += ink.x + (corner ? ink.width - TOUCHING : TOUCHING);
    y[corner] += ink.y + (corner ? ink.height - TOUCHING : TOUCHING);
    cairo_user_to_device(cr, &x[corner], &y[corner]);
  }
  graphene_rect_t rect;
  return *graphene_rect_init(&rect, (float)x[0], (float)y[0], (float)(x[1] - x[0]),
                             (float)(y[1] - y[0]));
}

static gboolean breaks_a_word(PangoLayout *layout) {
  const char *text = pango_layout_get_text(layout);
  for (int i = 1; i < pango_layout_get_line_count(layout); i++) {
    const char *start = text + pango_layout_get_line_readonly(layout, i)->start_index;
    if (g_unichar_isalpha(g_utf8_get_char(start)) &&
        g_unichar_isalpha(g_utf8_get_char(g_utf8_prev_char(start))))
      return TRUE;
  }
  return FALSE;
}

static void take_text(cairo_t *cr, PangoLayout *layout, double align_x, gpointer data) {
  Inspection *self = data;
  const char *text = pango_layout_get_text(layout);
  const graphene_rect_t ink = ink_of(cr, layout);
  cairo_surface_t *image = cairo_get_target(cr);
  if (pango_layout_is_ellipsized(layout) || breaks_a_word(layout))
    object_to(self, text, "is cut short in a plot");
  if (*text && !graphene_rect_contains_rect(
                   &GRAPHENE_RECT_INIT(0, 0, (float)cairo_image_surface_get_width(image),
                                       (float)cairo_image_surface_get_height(image)),
                   &ink))
    object_to(self, text, "runs out of its plot");
  for (guint i = 0; *text && i < self->inks->len; i++)
    if (graphene_rect_intersection(&ink, &g_array_index(self->inks, graphene_rect_t, i), NULL))
      object_to(self, text, "lies over another text");
  if (*text)
    g_array_append_val(self->inks, ink);
  pango_cairo_show_layout(cr, layout);
}

static void inspect_plot(Inspection *self, GtkWidget *canvas) {
  IntimaPainter *painter = intima_canvas_painter(INTIMA_CANVAS(canvas));
  GtkSnapshot *snapshot = gtk_snapshot_new();
  g_array_set_size(self->inks, 0);
  painter->take_text = take_text;
  painter->text_data = self;
  GTK_WIDGET_GET_CLASS(canvas)->snapshot(canvas, snapshot);
  painter->take_text = NULL;
  g_object_unref(snapshot);
}

static const char *name_of(GtkWidget *widget) {
  return GTK_IS_LABEL(widget) ? gtk_label_get_text(GTK_LABEL(widget)) : gtk_widget_get_name(widget);
}

static gboolean hides_digits(GtkEditable *entry) {
  GtkWidget *field = GTK_WIDGET(gtk_editable_get_delegate(entry));
  g_autoptr(PangoLayout) layout =
      gtk_widget_create_pango_layout(field, gtk_editable_get_text(entry));
  int width = 0;
  pango_layout_get_pixel_size(layout, &width, NULL);
  return width > gtk_widget_get_width(field);
}

/* It would then lie over whatever comes next. */
static gboolean overflows_its_box(GtkWidget *widget) {
  GtkWidget *box = gtk_widget_get_parent(widget);
  graphene_rect_t own;
  graphene_rect_t room;
  return (GTK_IS_BOX(box) || GTK_IS_GRID(box)) && gtk_widget_compute_bounds(widget, box, &own) &&
         gtk_widget_compute_bounds(box, box, &room) &&
         own.origin.y + own.size.height > room.origin.y + room.size.height + 1;
}

static void inspect_widget(Inspection *self, GtkWidget *widget, graphene_rect_t screen) {
  graphene_rect_t bounds;
  if (!gtk_widget_get_mapped(widget) || !gtk_widget_compute_bounds(widget, self->window, &bounds) ||
      (GTK_IS_NATIVE(widget) && widget != self->window) || GTK_IS_SCROLLBAR(widget))
    return;
  if (widget != self->window && !graphene_rect_contains_rect(&screen, &bounds)) {
    object_to(self, name_of(widget), "lies off the screen");
    return;
  }
  if (overflows_its_box(widget))
    object_to(self, name_of(widget), "runs out of its box");
  if (GTK_IS_LABEL(widget) && pango_layout_is_ellipsized(gtk_label_get_layout(GTK_LABEL(widget))))
    object_to(self, name_of(widget), "is cut short");
  if (GTK_IS_LABEL(widget) && breaks_a_word(gtk_label_get_layout(GTK_LABEL(widget))))
    object_to(self, name_of(widget), "is broken within a word");
  if (INTIMA_IS_NUMBER_ENTRY(widget) && hides_digits(GTK_EDITABLE(widget)))
    object_to(self, gtk_editable_get_text(GTK_EDITABLE(widget)), "is cut short in its field");
  if (GTK_IS_DROP_DOWN(widget) || GTK_IS_BUTTON(widget))
    graphene_rect_inset_r(&bounds, -1, -1, &screen);
  if (INTIMA_IS_CANVAS(widget))
    inspect_plot(self, widget);
  if (GTK_IS_VIEWPORT(widget))
    screen = GRAPHENE_RECT_INIT(bounds.origin.x, -1e5F, bounds.size.width, 2e5F);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    inspect_widget(self, child, screen);
}

static void save_screenshot(GtkWidget *window, const char *folder, const char *scene) {
  g_autoptr(GdkPaintable) paintable = gtk_widget_paintable_new(window);
  GtkSnapshot *snapshot = gtk_snapshot_new();
  gdk_paintable_snapshot(paintable, snapshot, gdk_paintable_get_intrinsic_width(paintable),
                         gdk_paintable_get_intrinsic_height(paintable));
  g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);
  g_autoptr(GdkTexture) texture =
      gsk_renderer_render_texture(gtk_native_get_renderer(GTK_NATIVE(window)), node, NULL);
  g_autofree char *path = g_strdup_printf("%s/%s.png", folder, scene);
  gdk_texture_save_to_png(texture, path);
}

static void count_frame(int *frames) {
  ++*frames;
}

void inspect(gpointer window, int width, int height, const char *scene, GString *faults) {
  GdkFrameClock *clock = gtk_widget_get_frame_clock(window);
  g_autoptr(GArray) inks = g_array_new(FALSE, FALSE, sizeof(graphene_rect_t));
  int frames = 0;
  const gulong handler =
      g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(count_frame), &frames);
  /* The first may show widgets that only the second places. */
  for (int wanted = 1; wanted <= 2; wanted++) {
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    wait_until(frames >= wanted);
  }
  g_signal_handler_disconnect(clock, handler);
  Inspection self = {window, scene, faults, inks};
  GdkSurface *surface = gtk_native_get_surface(window);
  if (gdk_surface_get_width(surface) > width || gdk_surface_get_height(surface) > height)
    object_to(&self, G_OBJECT_TYPE_NAME(window), "is larger than the screen");
  inspect_widget(&self, window,
                 GRAPHENE_RECT_INIT(-1, -1, (float)gtk_widget_get_width(window) + 2,
                                    (float)gtk_widget_get_height(window) + 2));
  if (g_getenv("INTIMA_SHOTS"))
    save_screenshot(window, g_getenv("INTIMA_SHOTS"), scene);
}
