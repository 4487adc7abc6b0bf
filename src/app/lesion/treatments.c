#include "app/lesion/treatments.h"

#include "app/shared/notice.h"
#include "app/shared/number-entry.h"
#include "app/shared/widgets.h"
#include "base/number.h"
#include "files/library.h"
#include "session/editing.h"

#include <glib/gi18n.h>
#include <math.h>

/* A longer list is cut to this many changes around the time shown. */
enum { MAX_ROWS = 12 };
enum { TIME, PARAMETER, VALUE, UNIT, REMOVE, COLUMNS };

/* A new treatment starts at this month if the time shown is 0 or ∞. */
#define DEFAULT_MONTH 20

typedef struct {
  IntimaTreatments *owner; /* NULL until the row's widgets are built. */
  int line;
  IntimaNumberEntry *time, *value;
  GtkDropDown *parameter;
  GtkLabel *unit;
  IntimaChange change;
} Row;

struct _IntimaTreatments {
  GtkPopover parent_instance;
  GtkGrid *list;
  GtkBox *presets;
  GtkLabel *note;
  GtkWidget *scroller, *add;
  IntimaSession *session;
  GPtrArray *library;
  Row row[MAX_ROWS];
};

G_DEFINE_FINAL_TYPE(IntimaTreatments, intima_treatments, GTK_TYPE_POPOVER)

static void update_list(IntimaTreatments *self);

static void replace_change(IntimaTreatments *self, const IntimaChange *old,
                           const IntimaChange *new) {
  g_autoptr(GError) error = NULL;
  if (!intima_session_replace_change(self->session, old, new, &error)) {
    intima_notify_error(self, error);
    update_list(self);
  }
}

static void time_entered(Row *row, double time) {
  replace_change(row->owner, &row->change,
                 &(IntimaChange){time, row->change.id, row->change.value});
}

static void value_entered(Row *row, double value) {
  replace_change(row->owner, &row->change,
                 &(IntimaChange){row->change.time, row->change.id, value});
}

/* The newly chosen parameter starts at the value that it already has at that time. */
static void parameter_chosen(Row *row) {
  const IntimaScenario *scenario = intima_session_document(row->owner->session)->scenario;
  IntimaChange change = {.time = row->change.time,
                         .id = gtk_drop_down_get_selected(row->parameter)};
  change.value = intima_scenario_at(scenario, change.time).value[change.id];

  replace_change(row->owner, &row->change, &change);
}

static void remove_clicked(Row *row) {
  gtk_widget_grab_focus(row->owner->add);
  replace_change(row->owner, &row->change, NULL);
}

/* A new treatment halves the blood's LDL from the time shown. If that already has a change of LDL,
 * the next free month is taken. */
static void add_clicked(IntimaTreatments *self) {
  const IntimaDocument *document = intima_session_document(self->session);
  const double now = document->view.time;

  double time = isinf(now) || now == 0 ? DEFAULT_MONTH : intima_number_round(now, 3);
  while (intima_scenario_find(document->scenario, time, INTIMA_PARAM_L_star) &&
         time + 1 <= INTIMA_MAX_TIME)
    time++;

  const double halved = intima_scenario_at(document->scenario, time).L_star / 2;
  replace_change(self, NULL, &(IntimaChange){time, INTIMA_PARAM_L_star, halved});
}

static void preset_clicked(IntimaTreatments *self, GtkWidget *button) {
  const IntimaDocument *treatment = g_object_get_data(G_OBJECT(button), "treatment");
  g_autoptr(GError) error = NULL;
  if (!intima_session_add_treatment(self->session, treatment->scenario, &error))
    intima_notify_error(self, error);
}

static gpointer attach_control(Row *row, int column, GtkWidget *widget, const char *label,
                               const char *signal, GCallback handler) {
  intima_set_accessible_label(widget, label);
  g_signal_connect_swapped(widget, signal, handler, row);
  gtk_grid_attach(row->owner->list, widget, column, row->line, 1, 1);
  return widget;
}

static void build_row(IntimaTreatments *self, Row *row, int line) {
  GtkWidget *parameter = g_object_new(GTK_TYPE_DROP_DOWN, "hexpand", TRUE, NULL);
  GtkWidget *remove = g_object_new(GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic",
                                   "tooltip-text", _("Remove"), "has-frame", FALSE, NULL);
  intima_drop_down_list_parameters(GTK_DROP_DOWN(parameter), INTIMA_PARAM_l_max);

  *row = (Row){self, line};
  row->time = attach_control(row, TIME, g_object_new(INTIMA_TYPE_NUMBER_ENTRY, NULL),
                             _("From month"), "entered", G_CALLBACK(time_entered));
  row->parameter = attach_control(row, PARAMETER, parameter, _("Parameter"), "notify::selected",
                                  G_CALLBACK(parameter_chosen));
  row->value = attach_control(row, VALUE, g_object_new(INTIMA_TYPE_NUMBER_ENTRY, NULL),
                              _("New value"), "entered", G_CALLBACK(value_entered));

  row->unit =
      g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "max-width-chars", 12, NULL);
  gtk_grid_attach(self->list, GTK_WIDGET(row->unit), UNIT, line, 1, 1);

  attach_control(row, REMOVE, remove, _("Remove"), "clicked", G_CALLBACK(remove_clicked));
  intima_number_entry_set_rule(row->time,
                               (IntimaNumberRule){_("Time"), 0, INTIMA_MAX_TIME, .digits = 4});
}

static void show_change(Row *row, IntimaChange change, IntimaUnits units) {
  row->change = change;
  intima_number_entry_set_value(row->time, change.time);
  intima_drop_down_select_quietly(row->parameter, change.id, row);
  intima_number_entry_set_rule(row->value, intima_parameter_rule(change.id, units));
  intima_number_entry_set_value(row->value, change.value);
  intima_label_update(row->unit,
                      intima_unit_label(intima_parameter_table[change.id].dimension, units));
}

/* The index of the first change to list, such that the time shown is near the middle. */
static int first_listed(const IntimaDocument *document) {
  const int count = (int)document->scenario->changes->len;
  int first = 0;

  while (first + MAX_ROWS < count) {
    const IntimaChange *middle = intima_scenario_change(document->scenario, first + MAX_ROWS / 2);
    if (middle->time >= document->view.time)
      break;
    first++;
  }
  return first;
}

static void set_row_visible(Row *row, gboolean visible) {
  if (!row->owner)
    return;

  for (int column = 0; column < COLUMNS; column++)
    gtk_widget_set_visible(gtk_grid_get_child_at(row->owner->list, column, row->line), visible);
}

/* Rows are reused, never rebuilt, so that the keyboard focus survives an edit. */
static void update_list(IntimaTreatments *self) {
  if (!gtk_widget_get_visible(GTK_WIDGET(self)))
    return;

  const IntimaDocument *document = intima_session_document(self->session);
  const int count = (int)document->scenario->changes->len;
  const int first = first_listed(document);

  for (int i = 0; i < MAX_ROWS; i++) {
    Row *row = &self->row[i];
    if (i < count) {
      if (!row->owner)
        build_row(self, row, i + 1);
      show_change(row, *intima_scenario_change(document->scenario, first + i),
                  document->view.units);
    }
    set_row_visible(row, i < count);
  }

  gtk_widget_set_visible(self->scroller, count > 0);
  gtk_label_set_text(self->note, count > MAX_ROWS
                                     ? _("Only the changes near the time shown are listed.")
                                     : _("A treatment changes a parameter from some month on. Drag "
                                         "its mark on the time bar to move it."));
}

void intima_treatments_set_session(IntimaTreatments *self, IntimaSession *session) {
  self->session = session;
  g_signal_connect_object(session, "changed", G_CALLBACK(update_list), self, G_CONNECT_SWAPPED);
  g_signal_connect(self, "notify::visible", G_CALLBACK(update_list), NULL);
}

static void intima_treatments_finalize(GObject *object) {
  g_ptr_array_unref(INTIMA_TREATMENTS(object)->library);
  G_OBJECT_CLASS(intima_treatments_parent_class)->finalize(object);
}

static void intima_treatments_class_init(IntimaTreatmentsClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = intima_treatments_finalize;

  gtk_widget_class_set_template_from_resource(widget_class, "/intima/ui/lesion/treatments.ui");
  gtk_widget_class_bind_template_child(widget_class, IntimaTreatments, list);
  gtk_widget_class_bind_template_child(widget_class, IntimaTreatments, presets);
  gtk_widget_class_bind_template_child(widget_class, IntimaTreatments, note);
  gtk_widget_class_bind_template_child(widget_class, IntimaTreatments, add);
  gtk_widget_class_bind_template_child(widget_class, IntimaTreatments, scroller);

  gtk_widget_class_bind_template_callback(widget_class, add_clicked);
}

static void intima_treatments_init(IntimaTreatments *self) {
  gtk_widget_init_template(GTK_WIDGET(self));

  self->library = intima_library_treatments();
  for (guint i = 0; i < self->library->len; i++) {
    IntimaDocument *treatment = self->library->pdata[i];
    GtkWidget *button = gtk_button_new_with_label(treatment->title);
    g_object_set_data(G_OBJECT(button), "treatment", treatment);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(preset_clicked), self);
    gtk_box_append(self->presets, button);
  }
}
