#include "app/widgets.h"

void intima_notify(gpointer widget, const char *text) {
  GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(widget));
  if (!window)
    return;
  GtkWidget *content = ADW_IS_WINDOW(window)
                           ? adw_window_get_content(ADW_WINDOW(window))
                           : adw_application_window_get_content(ADW_APPLICATION_WINDOW(window));
  /* A label of our own can wrap, and shows its text as text. */
  GtkWidget *label = gtk_label_new(text);
  gtk_label_set_wrap(GTK_LABEL(label), TRUE);
  gtk_label_set_wrap_mode(GTK_LABEL(label), PANGO_WRAP_WORD_CHAR);
  gtk_label_set_max_width_chars(GTK_LABEL(label), 80);
  AdwToast *toast = adw_toast_new("");
  adw_toast_set_custom_title(toast, label);
  adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_set_timeout(toast, 7);
  /* One at a time: old news should not queue up behind the new. */
  AdwToast *previous = g_object_get_data(G_OBJECT(content), "toast");
  if (previous)
    adw_toast_dismiss(previous);
  g_object_set_data_full(G_OBJECT(content), "toast", g_object_ref(toast), g_object_unref);
  adw_toast_overlay_add_toast(ADW_TOAST_OVERLAY(content), toast);
}

char *intima_sentence(const char *message) {
  /* A parameter or a file keeps its own spelling. */
  g_autofree char *word = g_strndup(message, strcspn(message, " :"));
  IntimaParameterId id;
  gboolean is_name = intima_parameter_find(word, &id, NULL) || strpbrk(word, "./_");
  GString *sentence = g_string_new(NULL);
  g_string_append_unichar(sentence, is_name ? g_utf8_get_char(message)
                                            : g_unichar_totitle(g_utf8_get_char(message)));
  return g_string_free(g_string_append(sentence, g_utf8_next_char(message)), FALSE);
}

void intima_notify_error(gpointer widget, const GError *error) {
  g_autofree char *sentence = intima_sentence(error->message);
  intima_notify(widget, sentence);
}

void intima_set_css_class(gpointer widget, const char *name, gboolean set) {
  (set ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, name);
}

void intima_set_accessible_label(gpointer widget, const char *markup) {
  g_autofree char *text = NULL;
  pango_parse_markup(markup, -1, 0, NULL, &text, NULL, NULL);
  gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
}

void intima_label_update(GtkLabel *label, const char *markup) {
  if (!g_str_equal(gtk_label_get_label(label), markup))
    gtk_label_set_markup(label, markup);
}

GtkWidget *intima_label_new(const char *markup, const char *css_class) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", markup, "xalign",
                                  0.0, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
  if (css_class)
    gtk_widget_add_css_class(label, css_class);
  return label;
}

void intima_remove_children(gpointer box) {
  for (GtkWidget *child = NULL; (child = gtk_widget_get_first_child(box));)
    gtk_box_remove(box, child);
}

void intima_ignore_scrolling(gpointer widget) {
  g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
  for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
    g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
    if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
      gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller), GTK_PHASE_NONE);
  }
}

static void set_up_item(GtkListItemFactory *factory, GtkListItem *item, gpointer shorten) {
  gtk_list_item_set_child(
      item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                         shorten ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_NONE, NULL));
}

static void bind_item(GtkListItemFactory *factory, GtkListItem *item, gpointer data) {
  gtk_label_set_markup(GTK_LABEL(gtk_list_item_get_child(item)),
                       gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

static void list_markup(GtkDropDown *drop_down, GtkStringList *list) {
  for (int shorten = 0; shorten < 2; shorten++) {
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_item), shorten ? drop_down : NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_item), NULL);
    (shorten ? gtk_drop_down_set_factory : gtk_drop_down_set_list_factory)(drop_down, factory);
  }
  gtk_drop_down_set_model(drop_down, G_LIST_MODEL(list));
}

void intima_drop_down_list_parameters(GtkDropDown *drop_down, int count) {
  g_autoptr(GtkStringList) list = gtk_string_list_new(NULL);
  for (int id = 0; id < count; id++)
    gtk_string_list_take(list, intima_parameter_label(id));
  list_markup(drop_down, list);
}

void intima_drop_down_list(GtkDropDown *drop_down, const char *const *strings, int count) {
  g_autoptr(GtkStringList) list = gtk_string_list_new(NULL);
  for (int i = 0; i < count; i++)
    gtk_string_list_take(list, g_markup_escape_text(strings[i], -1));
  list_markup(drop_down, list);
}

void intima_drop_down_select_quietly(GtkDropDown *drop_down, guint position, gpointer data) {
  g_signal_handlers_block_matched(drop_down, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, data);
  gtk_drop_down_set_selected(drop_down, position);
  g_signal_handlers_unblock_matched(drop_down, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, data);
}
