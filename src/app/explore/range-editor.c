#include "app/explore/range-editor.h"

#include "app/shared/notice.h"
#include "app/shared/number-entry.h"
#include "app/shared/widgets.h"
#include "base/number.h"

#include <glib/gi18n.h>
#include <math.h>

struct _IntimaRangeEditor {
  GtkBox parent_instance;
  GtkDropDown *parameter, *spacing;
  GtkWidget *ends;
  IntimaNumberEntry *from, *to, *count;
  GtkEditable *list;
  IntimaRange range;
  IntimaUnits units;
  char *shown_list;
};

G_DEFINE_FINAL_TYPE(IntimaRangeEditor, intima_range_editor, GTK_TYPE_BOX)

/* The drop-down has the treatment's time in the place of `mediators`, which is no number. */
#define TIME_POSITION INTIMA_PARAM_mediators
enum { FIRST_LISTED = 8 };

static guint edited_signal;

static double scale_of(IntimaRangeEditor *self) {
  return intima_unit_scale(intima_axis_row(self->range.id)->dimension, self->units);
}

/* Leaves alone what a person is in the middle of typing. */
static void show_list(IntimaRangeEditor *self) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (int i = 0; self->range.spacing == INTIMA_SPACING_LIST && i < self->range.count; i++)
    g_string_append_printf(text, "%s%s", i ? ", " : "",
                           intima_number_rounded(scale_of(self) * self->range.listed[i], 10).text);
  if (g_strcmp0(text->str, self->shown_list) == 0)
    return;
  g_free(self->shown_list);
  self->shown_list = g_strdup(text->str);
  gtk_editable_set_text(self->list, text->str);
}

void intima_range_editor_set(IntimaRangeEditor *self, IntimaRange range, int most_points,
                             IntimaUnits units) {
  const IntimaNumberRule rule = range.id == INTIMA_TREATMENT_TIME
                                    ? (IntimaNumberRule){_("Month"), 0, INTIMA_MAX_TIME}
                                    : intima_parameter_rule(range.id, units);
  self->range = range;
  self->units = units;
  intima_drop_down_select_quietly(self->parameter, MIN(range.id, TIME_POSITION), self);
  intima_drop_down_select_quietly(self->spacing, range.spacing, self);
  intima_number_entry_set_rule(self->from, rule);
  intima_number_entry_set_rule(self->to, rule);
  intima_number_entry_set_rule(self->count,
                               (IntimaNumberRule){_("Points"), 2, most_points, .whole = TRUE});
  intima_number_entry_set_value(self->from, range.from);
  intima_number_entry_set_value(self->to, range.to);
  intima_number_entry_set_value(self->count, range.count);
  show_list(self);
  gtk_widget_set_visible(self->ends, range.spacing != INTIMA_SPACING_LIST);
  gtk_widget_set_visible(GTK_WIDGET(self->list), range.spacing == INTIMA_SPACING_LIST);
  gtk_widget_set_visible(GTK_WIDGET(self->count), most_points > 0);
  gtk_widget_set_visible(GTK_WIDGET(self->spacing), most_points > 0);
}

IntimaRange intima_range_editor_get(IntimaRangeEditor *self) {
  return self->range;
}

/* A logarithmic range that would reach 0 stops three decades short of its other end. */
static void announce(IntimaRangeEditor *self) {
  IntimaRange *range = &self->range;
  double *lower = range->from < range->to ? &range->from : &range->to;
  if (range->spacing == INTIMA_SPACING_LOG && *lower == 0)
    *lower = fmax(range->from, range->to) / 1000;
  if (*lower == 0 && range->spacing == INTIMA_SPACING_LOG)
    range->spacing = INTIMA_SPACING_EVEN;
  g_signal_emit(self, edited_signal, 0);
}

static void number_entered(IntimaRangeEditor *self, double value, IntimaNumberEntry *entry) {
  if (entry == self->count)
    self->range.count = (int)value;
  else
    *(entry == self->from ? &self->range.from : &self->range.to) = value;
  announce(self);
}

static void list_entered(IntimaRangeEditor *self) {
  const char *text = gtk_editable_get_text(self->list);
  g_autoptr(GError) error = NULL;
  IntimaRange range = self->range;
  if (range.spacing != INTIMA_SPACING_LIST || g_strcmp0(text, self->shown_list) == 0)
    return;
  if (intima_range_parse_list(text, scale_of(self), &range, &error))
    self->range = range;
  else
    intima_notify_error(self, error);
  g_clear_pointer(&self->shown_list, g_free);
  announce(self);
}

static void spacing_chosen(IntimaRangeEditor *self) {
  IntimaRange *range = &self->range;
  const IntimaSpacing spacing = gtk_drop_down_get_selected(self->spacing);
  range->count =
      spacing == INTIMA_SPACING_LIST ? MIN(range->count, FIRST_LISTED) : MAX(range->count, 2);
  for (int i = 0; spacing == INTIMA_SPACING_LIST && i < range->count; i++)
    range->listed[i] = intima_number_round(intima_range_value(range, i), 3);
  if (spacing == INTIMA_SPACING_LIST) {
    const double ends[] = {range->listed[0], range->listed[range->count - 1]};
    range->from = fmin(ends[0], ends[1]);
    range->to = fmax(ends[0], ends[1]);
  }
  range->spacing = spacing;
  announce(self);
}

static void parameter_chosen(IntimaRangeEditor *self) {
  IntimaRange *range = &self->range;
  const guint position = gtk_drop_down_get_selected(self->parameter);
  range->id = position == TIME_POSITION ? INTIMA_TREATMENT_TIME : position;
  const IntimaParameter *row = intima_axis_row(range->id);
  range->spacing = INTIMA_SPACING_EVEN;
  range->count = MAX(range->count, 2);
  range->from = range->id <= INTIMA_PARAM_psi_beta ? 0 : row->usual_max / 20;
  range->to = row->usual_max;
  if (row->kind == INTIMA_KIND_COUNT) {
    range->from = round(range->from);
    range->to = range->from +
                (range->count - 1) * ceil((range->to - range->from) / MAX(range->count - 1, 1));
  }
  g_signal_emit(self, edited_signal, 0);
}

static void intima_range_editor_finalize(GObject *object) {
  g_free(INTIMA_RANGE_EDITOR(object)->shown_list);
  G_OBJECT_CLASS(intima_range_editor_parent_class)->finalize(object);
}

static void intima_range_editor_class_init(IntimaRangeEditorClass *class) {
  G_OBJECT_CLASS(class)->finalize = intima_range_editor_finalize;
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  edited_signal = g_signal_new("edited", INTIMA_TYPE_RANGE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 0);
  g_type_ensure(INTIMA_TYPE_NUMBER_ENTRY);
  gtk_widget_class_set_template_from_resource(widget_class, "/intima/ui/explore/range-editor.ui");
  gtk_widget_class_bind_template_child(widget_class, IntimaRangeEditor, parameter);
  gtk_widget_class_bind_template_child(widget_class, IntimaRangeEditor, from);
  gtk_widget_class_bind_template_child(widget_class, IntimaRangeEditor, to);
  gtk_widget_class_bind_template_child(widget_class, IntimaRangeEditor, count);
  gtk_widget_class_bind_template_child(widget_class, IntimaRangeEditor, ends);
  gtk_widget_class_bind_template_child(widget_class, IntimaRangeEditor, list);
  gtk_widget_class_bind_template_child(widget_class, IntimaRangeEditor, spacing);
  gtk_widget_class_bind_template_callback(widget_class, list_entered);
  gtk_widget_class_bind_template_callback(widget_class, number_entered);
}

static void intima_range_editor_init(IntimaRangeEditor *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  intima_drop_down_list_parameters(self->parameter, TIME_POSITION);
  gtk_string_list_take(GTK_STRING_LIST(gtk_drop_down_get_model(self->parameter)),
                       intima_axis_label(INTIMA_TREATMENT_TIME));
  intima_drop_down_list(self->spacing, (const char *[]){_("even"), _("log"), _("list")}, 3);
  g_signal_connect_swapped(self->spacing, "notify::selected", G_CALLBACK(spacing_chosen), self);
  g_signal_connect_swapped(self->parameter, "notify::selected", G_CALLBACK(parameter_chosen), self);
}
