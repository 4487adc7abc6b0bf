#include "app/shared/wrap-row.h"

enum { GAP = 6, LINE_GAP = 4 };

struct _IntimaWrapRow {
  GtkWidget parent_instance;
};

G_DEFINE_FINAL_TYPE(IntimaWrapRow, intima_wrap_row, GTK_TYPE_WIDGET)

void intima_wrap_row_append(gpointer self, GtkWidget *child) {
  gtk_widget_set_parent(child, self);
}

static GtkWidget *first_shown_from(GtkWidget *child) {
  while (child && !gtk_widget_should_layout(child))
    child = gtk_widget_get_next_sibling(child);
  return child;
}

static GtkWidget *next_shown(GtkWidget *child) {
  return first_shown_from(gtk_widget_get_next_sibling(child));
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
  GtkWidget *first;
  GtkWidget *end; /* The first child of the next line, or NULL. */
  int room;
  int extra_width; /* What each child that expands gets beyond its own width. */
} Line;

/* Fills a line with as many children as fit, and at least one. */
static Line line_from(GtkWidget *first, int room) {
  Line line = {.first = first, .end = first, .room = room};
  int used = -GAP;
  int expanding = 0;

  while (line.end) {
    const int used_with_child = used + GAP + width_of(line.end, room);
    if (line.end != first && used_with_child > room)
      break;

    used = used_with_child;
    if (expands(line.end))
      expanding++;
    line.end = next_shown(line.end);
  }

  if (expanding > 0)
    line.extra_width = MAX(0, room - used) / expanding;
  return line;
}

static int width_in(const Line *line, GtkWidget *child) {
  return width_of(child, line->room) + (expands(child) ? line->extra_width : 0);
}

static int height_of(const Line *line) {
  int height = 0;
  for (GtkWidget *child = line->first; child != line->end; child = next_shown(child)) {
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
  GtkWidget *child = first_shown_from(gtk_widget_get_first_child(widget));

  int widest = 0;
  int one_line_width = -GAP;
  for (GtkWidget *other = child; other; other = next_shown(other)) {
    widest = MAX(widest, width_of(other, 0));
    one_line_width += GAP + width_of(other, G_MAXINT);
  }

  *minimum = widest;
  *natural = MAX(one_line_width, 0);
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    return;

  int height = -LINE_GAP;
  while (child) {
    const Line line = line_from(child, for_size >= 0 ? for_size : one_line_width);
    height += LINE_GAP + height_of(&line);
    child = line.end;
  }
  *minimum = *natural = MAX(height, 0);
}

static void intima_wrap_row_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  const gboolean mirrored = gtk_widget_get_direction(widget) == GTK_TEXT_DIR_RTL;
  GtkWidget *first = first_shown_from(gtk_widget_get_first_child(widget));
  int y = 0;

  while (first) {
    const Line line = line_from(first, width);
    const int line_height = height_of(&line);

    int x = 0;
    for (GtkWidget *child = line.first; child != line.end; child = next_shown(child)) {
      const int child_width = width_in(&line, child);
      const int left = mirrored ? width - x - child_width : x;
      gtk_widget_size_allocate(child, &(GtkAllocation){left, y, child_width, line_height}, -1);
      x += child_width + GAP;
    }

    y += line_height + LINE_GAP;
    first = line.end;
  }
}

static GtkSizeRequestMode intima_wrap_row_get_request_mode(GtkWidget *widget) {
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void intima_wrap_row_dispose(GObject *object) {
  GtkWidget *widget = GTK_WIDGET(object);
  while (gtk_widget_get_first_child(widget))
    gtk_widget_unparent(gtk_widget_get_first_child(widget));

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
