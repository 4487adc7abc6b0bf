#include "app/shared/wrap-row.h"

enum { GAP = 6, LINE_GAP = 4 };

struct _IntimaWrapRow {
  GtkWidget parent_instance;
};

G_DEFINE_FINAL_TYPE(IntimaWrapRow, intima_wrap_row, GTK_TYPE_WIDGET)

void intima_wrap_row_append(gpointer self, GtkWidget *child) {
  gtk_widget_set_parent(child, self);
}

static GtkWidget *shown_from(GtkWidget *child) {
  while (child && !gtk_widget_should_layout(child))
    child = gtk_widget_get_next_sibling(child);
  return child;
}

static GtkWidget *next_of(GtkWidget *child) {
  return shown_from(gtk_widget_get_next_sibling(child));
}

static int width_of(GtkWidget *child, int room) {
  int least = 0;
  int natural = 0;
  gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &least, &natural, NULL, NULL);
  return MAX(least, MIN(natural, room));
}

static gboolean expands(GtkWidget *child) {
  return gtk_widget_compute_expand(child, GTK_ORIENTATION_HORIZONTAL);
}

typedef struct {
  GtkWidget *first, *end;
  int room, bonus; /* the latter for each child that expands */
} Line;

static Line line_from(GtkWidget *first, int room) {
  Line line = {first, first, room};
  int used = -GAP;
  int expanding = 0;
  for (; line.end && (line.end == first || used + GAP + width_of(line.end, room) <= room);
       line.end = next_of(line.end)) {
    used += GAP + width_of(line.end, room);
    expanding += expands(line.end);
  }
  line.bonus = expanding > 0 ? MAX(0, room - used) / expanding : 0;
  return line;
}

static int width_in(const Line *line, GtkWidget *child) {
  return width_of(child, line->room) + (expands(child) ? line->bonus : 0);
}

static int height_of(const Line *line) {
  int height = 0;
  for (GtkWidget *child = line->first; child != line->end; child = next_of(child)) {
    int natural = 0;
    gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, width_in(line, child), NULL, &natural, NULL,
                       NULL);
    height = MAX(height, natural);
  }
  return height;
}

static void intima_wrap_row_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                    int *minimum, int *natural, int *minimum_baseline,
                                    int *natural_baseline) {
  GtkWidget *child = shown_from(gtk_widget_get_first_child(widget));
  int widest = 0;
  int sum = -GAP;
  for (GtkWidget *other = child; other; other = next_of(other)) {
    widest = MAX(widest, width_of(other, 0));
    sum += GAP + width_of(other, G_MAXINT);
  }
  *minimum = widest;
  *natural = MAX(sum, 0);
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    return;
  int height = -LINE_GAP;
  while (child) {
    const Line line = line_from(child, for_size >= 0 ? for_size : sum);
    height += LINE_GAP + height_of(&line);
    child = line.end;
  }
  *minimum = *natural = MAX(height, 0);
}

static void intima_wrap_row_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  const gboolean mirrored = gtk_widget_get_direction(widget) == GTK_TEXT_DIR_RTL;
  int y = 0;
  for (GtkWidget *child = shown_from(gtk_widget_get_first_child(widget)); child;) {
    const Line line = line_from(child, width);
    const int line_height = height_of(&line);
    for (int x = 0; child != line.end; child = next_of(child)) {
      const int own = width_in(&line, child);
      gtk_widget_size_allocate(
          child, &(GtkAllocation){mirrored ? width - x - own : x, y, own, line_height}, -1);
      x += own + GAP;
    }
    y += line_height + LINE_GAP;
  }
}

static GtkSizeRequestMode intima_wrap_row_get_request_mode(GtkWidget *widget) {
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void intima_wrap_row_dispose(GObject *object) {
  for (GtkWidget *child = NULL; (child = gtk_widget_get_first_child(GTK_WIDGET(object)));)
    gtk_widget_unparent(child);
  G_OBJECT_CLASS(intima_wrap_row_parent_class)->dispose(object);
}

static void intima_wrap_row_class_init(IntimaWrapRowClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = intima_wrap_row_dispose;
  widget_class->get_request_mode = intima_wrap_row_get_request_mode;
  widget_class->measure = intima_wrap_row_measure;
  widget_class->size_allocate = intima_wrap_row_size_allocate;
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void intima_wrap_row_init(IntimaWrapRow *self) {}
