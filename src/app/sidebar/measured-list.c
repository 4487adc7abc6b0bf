#include "app/sidebar/measured-list.h"

#include "app/shared/widgets.h"
#include "app/shared/wrap-row.h"
#include "base/number.h"
#include "session/editing.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  GtkWidget *box;
  GtkLabel *name, *detail;
  GtkCheckButton *tick;
} Row;

typedef struct {
  IntimaSession *session;
  Row row[INTIMA_MOST_MEASURED];
} List;

static GtkWidget *button_new(const char *icon, const char *title, const char *action,
                             GVariant *target) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", title,
                                   "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, "action-target",
                                   target, "action-name", action, NULL);
  intima_set_accessible_label(button, title);
  return button;
}

static void ticked(GtkCheckButton *tick, List *self) {
  const IntimaMeasurements *measured = &intima_session_document(self->session)->measured;
  const gboolean left_out = !gtk_check_button_get_active(tick);
  for (int i = 0; i < measured->count; i++) {
    if (self->row[i].tick == tick && measured->profile[i]->is_left_out != left_out) {
      intima_session_leave_out_measured(self->session, i, left_out);
      return;
    }
  }
}

static Row row_new(GtkBox *list, int index) {
  GtkBox *words =
      g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
  const Row row = {
      gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0), GTK_LABEL(intima_label_new("", NULL)),
      GTK_LABEL(intima_label_new("", "caption")),
      g_object_new(GTK_TYPE_CHECK_BUTTON, "name", "use-measured", "margin-end", 4, "valign",
                   GTK_ALIGN_CENTER, "tooltip-text", _("Use this profile"), NULL)};
  intima_set_accessible_label(row.tick, _("Use this profile"));
  g_signal_connect(row.tick, "toggled", G_CALLBACK(ticked),
                   g_object_get_data(G_OBJECT(list), "list"));
  gtk_box_append(GTK_BOX(row.box), GTK_WIDGET(row.tick));
  gtk_widget_add_css_class(GTK_WIDGET(row.detail), "dim-label");
  gtk_widget_add_css_class(GTK_WIDGET(row.detail), "numeric");
  gtk_box_append(words, GTK_WIDGET(row.name));
  gtk_box_append(words, GTK_WIDGET(row.detail));
  gtk_box_append(GTK_BOX(row.box), GTK_WIDGET(words));
  gtk_box_append(GTK_BOX(row.box), button_new("document-edit-symbolic", _("Change how it is read"),
                                              "win.edit-measured", g_variant_new_int32(index)));
  gtk_box_append(GTK_BOX(row.box),
                 button_new("window-close-symbolic", _("Remove the measured profile"),
                            "win.remove-measured", g_variant_new_int32(index)));
  intima_box_append_late(list, row.box);
  return row;
}

static void show_row(const Row *row, const IntimaMeasured *measured, const IntimaFrame *frame) {
  g_autofree char *name = g_markup_printf_escaped(
      *measured->column && *measured->file ? "%s  (%s)" : "%s%s", measured->column, measured->file);
  const double share = frame ? intima_measured_misfit(measured, frame).misfit : NAN;
  g_autofree char *misfit =
      isnan(share) ? g_strdup(_("Nothing to compare with"))
                   : g_strdup_printf(_("Misfit: %s%%"), intima_number_rounded(100 * share, 3).text);
  g_autofree char *detail = g_strdup_printf(
      "%s · %s", measured->placement.against == INTIMA_PROFILE_M ? _("Cells") : _("Lipid"), misfit);
  intima_label_update(row->name, name);
  intima_label_update(row->detail, detail);
  gtk_check_button_set_active(row->tick, !measured->is_left_out);
}

static void follow(GtkBox *box) {
  List *self = g_object_get_data(G_OBJECT(box), "list");
  const IntimaScene *scene = intima_session_scene(self->session);
  const IntimaMeasurements *measured = &scene->document->measured;
  const IntimaFrame *frame = intima_scene_subject(scene)->frame;
  gtk_widget_set_visible(GTK_WIDGET(box), measured->count > 0);
  for (int i = 0; i < INTIMA_MOST_MEASURED; i++) {
    if (i < measured->count && !self->row[i].box)
      self->row[i] = row_new(box, i);
    if (i < measured->count)
      show_row(&self->row[i], measured->profile[i], frame);
    if (self->row[i].box)
      gtk_widget_set_visible(self->row[i].box, i < measured->count);
  }
}

GtkWidget *intima_measured_list_new(IntimaSession *session) {
  GtkBox *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2,
                             "css-classes", (const char *[]){"measured", NULL}, NULL);
  GtkWidget *top = g_object_new(INTIMA_TYPE_WRAP_ROW, NULL);
  GtkWidget *heading = intima_label_new(_("Measured profiles"), "heading");
  gtk_widget_set_hexpand(heading, TRUE);
  intima_wrap_row_append(top, heading);
  intima_wrap_row_append(
      top, button_new("list-add-symbolic", _("Load Measured Profile…"), "win.open-measured", NULL));
  intima_wrap_row_append(top,
                         g_object_new(GTK_TYPE_BUTTON, "label", _("Fit"), "action-name", "win.fit",
                                      "tooltip-text", _("Which parameters fit my section?"), NULL));
  gtk_box_append(box, top);
  gtk_widget_set_hexpand(GTK_WIDGET(box), FALSE);
  g_object_set_data_full(G_OBJECT(box), "list", g_memdup2(&(List){session}, sizeof(List)), g_free);
  g_signal_connect_object(session, "changed", G_CALLBACK(follow), box, G_CONNECT_SWAPPED);
  g_signal_connect_object(session, "solved", G_CALLBACK(follow), box, G_CONNECT_SWAPPED);
  follow(box);
  return GTK_WIDGET(box);
}
