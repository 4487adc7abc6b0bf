#include "app/explore/gallery.h"

#include "app/explore/choice-editor.h"
#include "app/shared/widgets.h"
#include "study/paper.h"

#include <glib/gi18n.h>

enum { WIDTH = 215 };

static void chosen(GtkListBox *list, GtkListBoxRow *row, IntimaSession *session) {
  IntimaView view = *intima_session_view(session);
  IntimaPaperSpec *spec = intima_paper_spec(&view.question);
  if (row && gtk_list_box_row_get_index(row) != spec->figure) {
    spec->figure = gtk_list_box_row_get_index(row);
    intima_session_set_view(session, &view);
  }
}

static void select_figure(IntimaSession *session, GtkListBox *list) {
  const int figure = intima_paper_spec(&intima_session_view(session)->question)->figure;
  gtk_list_box_select_row(list, gtk_list_box_get_row_at_index(list, figure));
}

GtkWidget *intima_gallery_new(IntimaSession *session) {
  GtkListBox *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_BROWSE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(list), "navigation-sidebar");
  gtk_widget_add_css_class(GTK_WIDGET(list), "gallery");
  intima_set_accessible_label(list, _(intima_paper_kind.label));

  for (int i = 0; i < INTIMA_N_PAPER_FIGURES; i++) {
    GtkWidget *label = intima_label_new(intima_paper_choices.title(i), NULL);
    gtk_list_box_append(list, label);
    intima_set_accessible_label(gtk_widget_get_parent(label), intima_paper_choices.title(i));
  }

  select_figure(session, list);
  g_signal_connect_object(session, "changed", G_CALLBACK(select_figure), list, 0);
  g_signal_connect_object(list, "row-selected", G_CALLBACK(chosen), session, 0);

  return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                      "width-request", WIDTH, "child", list, NULL);
}

GtkWidget *intima_gallery_menu_new(IntimaSession *session) {
  const IntimaSpecType *type = intima_paper_kind.spec_type;
  return intima_choice_editor_new(session, type, type->settings);
}
