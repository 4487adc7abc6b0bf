#include "app/window/room.h"

#include "base/heap.h"

/* These leave room for the frame, which a window without a compositor draws within the screen. */
enum { LEAST_WIDTH = 630, LEAST_HEIGHT = 400 };

struct _IntimaRoom {
  AdwBin parent_instance;
  int width;
  guint idle;
};

G_DEFINE_FINAL_TYPE(IntimaRoom, intima_room, ADW_TYPE_BIN)

static guint resized_signal;

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline) {
  *minimum = orientation == GTK_ORIENTATION_HORIZONTAL ? LEAST_WIDTH : LEAST_HEIGHT;
  *natural = *minimum;
}

static gboolean emit_resized(gpointer data) {
  IntimaRoom *self = INTIMA_ROOM(data);

  self->idle = 0;
  g_signal_emit(self, resized_signal, 0);
  intima_heap_shrink_soon();
  return G_SOURCE_REMOVE;
}

static void allocate(GtkWidget *widget, int width, int height, int baseline) {
  IntimaRoom *self = INTIMA_ROOM(widget);
  GtkWidget *child = adw_bin_get_child(ADW_BIN(self));

  /* The signal waits, since widgets must not be shown or hidden in the middle of a layout. */
  if (width != self->width && !self->idle)
    self->idle = g_idle_add_full(G_PRIORITY_HIGH, emit_resized, self, NULL);
  self->width = width;

  /* A child that does not fit gets its minimum size, and is clipped. */
  int least_width = 0;
  gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
  const int child_width = MAX(width, least_width);

  int least_height = 0;
  gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, child_width, &least_height, NULL, NULL, NULL);
  gtk_widget_allocate(child, child_width, MAX(height, least_height), -1, NULL);
}

static void intima_room_dispose(GObject *object) {
  g_clear_handle_id(&INTIMA_ROOM(object)->idle, g_source_remove);
  G_OBJECT_CLASS(intima_room_parent_class)->dispose(object);
}

static void intima_room_class_init(IntimaRoomClass *class) {
  G_OBJECT_CLASS(class)->dispose = intima_room_dispose;
  resized_signal = g_signal_new("resized", INTIMA_TYPE_ROOM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void intima_room_init(IntimaRoom *self) {
  gtk_widget_set_layout_manager(GTK_WIDGET(self), gtk_custom_layout_new(NULL, measure, allocate));
  gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
}
