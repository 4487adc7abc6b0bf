#include "app/explore/range-editor.h"

#include "app/shared/number-entry.h"
#include "app/shared/widgets.h"

#include <glib/gi18n.h>
#include <math.h>

struct _IntimaRangeEditor {
  GtkBox parent_instance;
  GtkDropDown *parameter;
  IntimaNumberEntry *from, *to, *count;
  IntimaRange range;
};

G_DEFINE_FINAL_TYPE(IntimaRangeEditor, intima_range_editor, GTK_TYPE_BOX)

static guint edited_signal;

void intima_range_editor_set(IntimaRangeEditor *self, IntimaRange range, int most_points,
                             IntimaUnits units) {
  self->range = range;
  intima_drop_down_select_quietly(self->parameter, MIN(range.id, INTIMA_PARAM_nodes), self);
  intima_number_entry_set_rule(self->from, intima_parameter_rule(range.id, units));
  intima_number_entry_set_rule(self->to, intima_parameter_rule(range.id, units));
  intima_number_entry_set_rule(self->count,
                               (IntimaNumberRule){_("Points"), 2, most_points, .whole = TRUE});
  intima_number_entry_set_value(self->from, range.from);
  intima_number_entry_set_value(self->to, range.to);
  intima_number_entry_set_value(self->count, range.count);
}

IntimaRange intima_range_editor_get(IntimaRangeEditor *self) {
  return self->range;
}

static void number_entered(IntimaRangeEditor *self, double value, IntimaNumberEntry *entry) {
  if (entry == self->count)
    self->range.count = (int)value;
  else
    *(entry == self->from ? &self->range.from : &self->range.to) = value;
  g_signal_emit(self, edited_signal, 0);
}

static void parameter_chosen(IntimaRangeEditor *self) {
  IntimaRange *range = &self->range;
  range->id = gtk_drop_down_get_selected(self->parameter);
  const IntimaParameter *row = &intima_parameter_table[range->id];
  range->from = range->id <= INTIMA_PARAM_psi_beta ? 0 : row->usual_max / 20;
  range->to = row->usual_max;
  if (row->kind == INTIMA_KIND_COUNT) {
    range->from = round(range->from);
    range->to = range->from +
                (range->count - 1) * ceil((range->to - range->from) / MAX(range->count - 1, 1));
  }
  g_signal_emit(self, edited_signal, 0);
}

static void intima_range_editor_class_init(IntimaRangeEditorClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  edited_signal = g_signal_new("edited", INTIMA_TYPE_RANGE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 0);
  g_type_ensure(INTIMA_TYPE_NUMBER_ENTRY);
  gtk_widget_class_set_template_from_resource(widget_class, "/intima/ui/explore/range-editor.ui");
  gtk_widget_class_bind_template_child(widget_class, IntimaRangeEditor, parameter);
  gtk_widget_class_bind_template_child(widget_class, IntimaRangeEditor, from);
  gtk_widget_class_bind_template_child(widget_class, IntimaRangeEditor, to);
  gtk_widget_class_bind_template_child(widget_class, IntimaRangeEditor, count);
  gtk_widget_class_bind_template_callback(widget_class, number_entered);
}

static void intima_range_editor_init(IntimaRangeEditor *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  intima_drop_down_list_parameters(self->parameter, INTIMA_PARAM_mediators);
  g_signal_connect_swapped(self->parameter, "notify::selected", G_CALLBACK(parameter_chosen), self);
}
