#include "app/export/size-editor.h"

#include "app/shared/number-entry.h"
#include "app/shared/widgets.h"

#include <glib/gi18n.h>

#define CENTIMETRES_PER_INCH 2.54
/* The drop-down lists the column widths, and then "In pixels". */
enum { TWO_COLUMNS = INTIMA_N_COLUMN_WIDTHS - 1, IN_PIXELS };

struct _IntimaSizeEditor {
  GtkBox parent_instance;
  GtkDropDown *columns;
  IntimaNumberEntry *width, *height, *resolution, *points;
  GtkLabel *paper;
  gboolean columns_are_chosen, pixels_are_typed;
};

G_DEFINE_FINAL_TYPE(IntimaSizeEditor, intima_size_editor, GTK_TYPE_BOX)

static guint edited_signal;

static void edited(IntimaSizeEditor *self) {
  g_signal_emit(self, edited_signal, 0);
}

static void columns_chosen(IntimaSizeEditor *self) {
  self->columns_are_chosen = TRUE;
  edited(self);
}

static void pixels_typed(IntimaSizeEditor *self) {
  self->pixels_are_typed = TRUE;
  self->columns_are_chosen = TRUE;
  edited(self);
}

static void show_row(gpointer field, gboolean shown) {
  gtk_widget_set_visible(gtk_widget_get_parent(field), shown);
}

static void describe(IntimaSizeEditor *self, IntimaPageSize size, const IntimaPicture *picture) {
  const gboolean lowered =
      size.points > 0 && size.points < intima_number_entry_get_value(self->points);
  g_autofree char *paper = g_strdup_printf(_("On paper: %.1f × %.1f cm, with type from %.1f pt."),
                                           CENTIMETRES_PER_INCH * size.width / size.dots_per_inch,
                                           CENTIMETRES_PER_INCH * size.height / size.dots_per_inch,
                                           intima_page_size_points(size, picture));
  g_autofree char *text = g_strjoin(
      " ", paper, lowered ? _("This figure needs more width for larger type.") : NULL, NULL);

  gtk_label_set_text(self->paper, text);
  intima_set_css_class(self->paper, "warning", lowered);
}

static gboolean is_still(IntimaExportKind kind) {
  return kind < INTIMA_EXPORT_CSV;
}

static guint default_columns(IntimaExportKind kind) {
  const gboolean is_vector = kind == INTIMA_EXPORT_SVG || kind == INTIMA_EXPORT_PDF;
  return is_vector ? TWO_COLUMNS : IN_PIXELS;
}

/* The size that the user asks for. What is left at zero is later chosen to suit the picture. */
static IntimaPageSize requested_size(IntimaSizeEditor *self, IntimaExportKind kind, guint columns) {
  IntimaPageSize size = {.dots_per_inch = (int)intima_number_entry_get_value(self->resolution)};

  /* Reading a field commits what is being typed in it, which may set `pixels_are_typed`. */
  const int width = (int)intima_number_entry_get_value(self->width);
  const int height = (int)intima_number_entry_get_value(self->height);

  if (columns != IN_PIXELS) {
    size.millimetres = intima_column_millimetres[columns];
    size.points = intima_number_entry_get_value(self->points);
  } else if (self->pixels_are_typed) {
    size.width = width;
    size.height = height;
  } else if (!is_still(kind)) {
    size.width = intima_film_default().size.width;
  }
  return size;
}

static void show_rows(IntimaSizeEditor *self, IntimaExportKind kind, gboolean in_pixels) {
  const gboolean still = is_still(kind);

  show_row(self->columns, still);
  show_row(self->width, in_pixels);
  show_row(self->height, in_pixels);
  show_row(self->points, !in_pixels);
  show_row(self->resolution, still && (in_pixels || kind == INTIMA_EXPORT_PNG));
  gtk_widget_set_visible(GTK_WIDGET(self->paper), still);
}

IntimaPageSize intima_size_editor_resolve(IntimaSizeEditor *self, IntimaExportKind kind,
                                          const IntimaPicture *picture) {
  if (!self->columns_are_chosen)
    intima_drop_down_select_quietly(self->columns, default_columns(kind), self);
  const guint columns = is_still(kind) ? gtk_drop_down_get_selected(self->columns) : IN_PIXELS;

  IntimaPageSize size = requested_size(self, kind, columns);
  size = intima_page_size_complete(size, picture);
  size = intima_page_size_fit(size, (IntimaFormat)kind);

  if (columns == IN_PIXELS) {
    intima_number_entry_set_value(self->width, size.width);
    intima_number_entry_set_value(self->height, size.height);
  }
  show_rows(self, kind, columns == IN_PIXELS);
  describe(self, size, picture);
  return size;
}

static void intima_size_editor_class_init(IntimaSizeEditorClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  edited_signal = g_signal_new("edited", INTIMA_TYPE_SIZE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 0);

  g_type_ensure(INTIMA_TYPE_NUMBER_ENTRY);
  gtk_widget_class_set_template_from_resource(widget_class, "/intima/ui/export/size-editor.ui");
  gtk_widget_class_bind_template_child(widget_class, IntimaSizeEditor, columns);
  gtk_widget_class_bind_template_child(widget_class, IntimaSizeEditor, width);
  gtk_widget_class_bind_template_child(widget_class, IntimaSizeEditor, height);
  gtk_widget_class_bind_template_child(widget_class, IntimaSizeEditor, resolution);
  gtk_widget_class_bind_template_child(widget_class, IntimaSizeEditor, points);
  gtk_widget_class_bind_template_child(widget_class, IntimaSizeEditor, paper);

  gtk_widget_class_bind_template_callback(widget_class, edited);
  gtk_widget_class_bind_template_callback(widget_class, columns_chosen);
  gtk_widget_class_bind_template_callback(widget_class, pixels_typed);
}

static void intima_size_editor_init(IntimaSizeEditor *self) {
  const char *const choices[] = {_("One column, 89 mm"), _("A column and a half, 136 mm"),
                                 _("Two columns, 183 mm"), _("In pixels")};
  const IntimaNumberRule width = {_("Width in pixels"), INTIMA_MIN_PIXELS, INTIMA_MAX_PIXELS,
                                  .whole = TRUE};
  IntimaNumberRule height = width;
  height.what = _("Height in pixels");

  gtk_widget_init_template(GTK_WIDGET(self));
  intima_drop_down_list(self->columns, choices, G_N_ELEMENTS(choices));
  self->columns_are_chosen = FALSE;

  intima_number_entry_set_up(self->width, width, INTIMA_MIN_PIXELS);
  intima_number_entry_set_up(self->height, height, INTIMA_MIN_PIXELS);
  intima_number_entry_set_up(
      self->resolution,
      (IntimaNumberRule){_("Pixels per inch"), INTIMA_MIN_DPI, INTIMA_MAX_DPI, .whole = TRUE},
      INTIMA_USUAL_DPI);
  intima_number_entry_set_up(
      self->points,
      (IntimaNumberRule){_("Smallest type in points"), INTIMA_MIN_POINTS, INTIMA_MAX_POINTS},
      INTIMA_USUAL_POINTS);
}
