#include "app/shared/number-entry.h"

#include "app/shared/notice.h"
#include "app/shared/widgets.h"
#include "base/number.h"

#include <glib/gi18n.h>
#include <math.h>

struct _IntimaNumberEntry {
  GtkEntry parent_instance;
  IntimaNumberRule rule;
  double value;
  IntimaNumber shown;
};

G_DEFINE_FINAL_TYPE(IntimaNumberEntry, intima_number_entry, GTK_TYPE_ENTRY)

static guint entered_signal;

IntimaNumberRule intima_parameter_rule(IntimaParameterId id, IntimaUnits units) {
  const IntimaParameter *row = &intima_parameter_table[id];
  return (IntimaNumberRule){_(row->title),
                            row->min,
                            row->max,
                            intima_unit_scale(row->dimension, units),
                            .whole = row->kind != INTIMA_KIND_REAL,
                            .digits = 7};
}

static gboolean is_being_typed_in(IntimaNumberEntry *self) {
  return !g_str_equal(gtk_editable_get_text(GTK_EDITABLE(self)), self->shown.text);
}

/* Nobody typed the endless digits that a change of units makes, so a few will do. */
static IntimaNumber number_shown(const IntimaNumberRule *rule, double value) {
  const double scaled = value * rule->scale;
  const gboolean endless = rule->scale != 1 && intima_number_round(scaled, rule->digits) !=
                                                   intima_number_round(scaled, 12);
  return intima_number_rounded(scaled, endless ? MIN(rule->digits, 4) : rule->digits);
}

static void show_value(IntimaNumberEntry *self) {
  self->shown = isinf(self->value) ? (IntimaNumber){"∞"} : number_shown(&self->rule, self->value);
  if (is_being_typed_in(self))
    gtk_editable_set_text(GTK_EDITABLE(self), self->shown.text);
  /* A number that has lost its exponent reads as another number. */
  const int usual = gtk_editable_get_max_width_chars(GTK_EDITABLE(self));
  const int length = (int)g_utf8_strlen(self->shown.text, -1);
  gtk_editable_set_width_chars(GTK_EDITABLE(self), length > usual ? length + 1 : usual);
}

static gboolean parse(const IntimaNumberRule *rule, const char *text, double *value,
                      GError **error) {
  int whole = 0;
  if (rule->infinity && (g_str_equal(text, "∞") || g_ascii_strcasecmp(text, "inf") == 0)) {
    *value = INFINITY;
    return TRUE;
  }
  if (rule->whole) {
    gboolean valid =
        intima_integer_parse(rule->what, text, (int)rule->min, (int)rule->max, &whole, error);
    *value = whole;
    return valid;
  }
  if (!intima_number_parse(rule->what, text, intima_number_round(rule->min * rule->scale, 7),
                           intima_number_round(rule->max * rule->scale, 7), value, error))
    return FALSE;
  if (rule->scale != 1)
    *value = CLAMP(intima_number_round(*value / rule->scale, 14), rule->min, rule->max);
  return TRUE;
}

static void take_typed(IntimaNumberEntry *self) {
  g_autoptr(GError) error = NULL;
  double value = 0;
  if (!is_being_typed_in(self))
    return;
  if (parse(&self->rule, gtk_editable_get_text(GTK_EDITABLE(self)), &value, &error))
    self->value = value;
  else
    intima_notify_error(self, error);
  show_value(self);
  if (!error)
    g_signal_emit(self, entered_signal, 0, value);
}

void intima_number_entry_set_rule(IntimaNumberEntry *self, IntimaNumberRule rule) {
  rule.scale = rule.scale > 0 ? rule.scale : 1;
  rule.digits = rule.digits > 0 ? rule.digits : 10;
  gboolean rescaled = rule.scale != self->rule.scale;
  self->rule = rule;
  if (rescaled)
    show_value(self);
}

void intima_number_entry_set_value(IntimaNumberEntry *self, double value) {
  self->value = value;
  if (!is_being_typed_in(self))
    show_value(self);
}

void intima_number_entry_set_up(IntimaNumberEntry *self, IntimaNumberRule rule, double value) {
  intima_number_entry_set_rule(self, rule);
  intima_number_entry_set_value(self, value);
  intima_set_accessible_label(self, rule.what);
}

double intima_number_entry_get_value(IntimaNumberEntry *self) {
  take_typed(self);
  return self->value;
}

static void intima_number_entry_class_init(IntimaNumberEntryClass *class) {
  entered_signal = g_signal_new("entered", INTIMA_TYPE_NUMBER_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL,
                                NULL, NULL, G_TYPE_NONE, 1, G_TYPE_DOUBLE);
}

static void intima_number_entry_init(IntimaNumberEntry *self) {
  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(take_typed), self);
  gtk_widget_add_controller(GTK_WIDGET(self), focus);
  g_signal_connect(self, "activate", G_CALLBACK(take_typed), NULL);
  intima_keep_left_to_right(self);
  gtk_widget_add_css_class(GTK_WIDGET(self), "numeric");
  g_object_set(self, "width-chars", 6, "max-width-chars", 6, "xalign", 1.0, "valign",
               GTK_ALIGN_CENTER, "enable-undo", FALSE, NULL);
}
