#include "app/explore/sections-editor.h"

#include "app/shared/number-entry.h"
#include "app/shared/widgets.h"
#include "app/shared/wrap-row.h"
#include "study/cells/sections.h"

#include <glib/gi18n.h>

static void show_area(IntimaSession *session, IntimaNumberEntry *area) {
  intima_number_entry_set_value(
      area, intima_sections_spec(&intima_session_view(session)->question)->area);
}

static void area_entered(IntimaNumberEntry *entry, double area, IntimaSession *session) {
  IntimaView view = *intima_session_view(session);
  intima_sections_spec(&view.question)->area = area;
  intima_session_set_view(session, &view);
}

static void next_seed(IntimaSession *session) {
  IntimaView view = *intima_session_view(session);
  IntimaSectionsSpec *spec = intima_sections_spec(&view.question);
  spec->seed = spec->seed % G_MAXINT + 1;
  intima_session_set_view(session, &view);
}

static void add_area(GtkWidget *row, IntimaSession *session) {
  const IntimaNumberRule rule = {_("Area (mm²)"), INTIMA_SMALLEST_AREA, INTIMA_LARGEST_AREA};
  IntimaNumberEntry *entry = g_object_new(INTIMA_TYPE_NUMBER_ENTRY, NULL);

  intima_number_entry_set_rule(entry, rule);
  intima_set_accessible_label(entry, rule.what);

  GtkBox *box = g_object_new(GTK_TYPE_BOX, "spacing", 6, "margin-end", 6, NULL);
  intima_wrap_row_append(row, GTK_WIDGET(box));
  gtk_box_append(box, gtk_label_new(rule.what));
  gtk_box_append(box, GTK_WIDGET(entry));

  show_area(session, entry);
  g_signal_connect_object(session, "changed", G_CALLBACK(show_area), entry, 0);
  g_signal_connect_object(entry, "entered", G_CALLBACK(area_entered), session, 0);
}

GtkWidget *intima_sections_editor_new(IntimaSession *session) {
  GtkWidget *row = g_object_new(INTIMA_TYPE_WRAP_ROW, NULL);
  GtkWidget *others =
      g_object_new(GTK_TYPE_BUTTON, "name", "other-sections", "label", _("Cut Others"), NULL);

  add_area(row, session);
  intima_wrap_row_append(row, others);
  g_signal_connect_object(others, "clicked", G_CALLBACK(next_seed), session, G_CONNECT_SWAPPED);
  return row;
}
