#include "app/model/model-page.h"
#include "app/shared/widgets.h"
#include "app/window/window-private.h"
#include "plot/lesion/caption.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(IntimaWindow, intima_window, ADW_TYPE_APPLICATION_WINDOW)

IntimaSession *intima_window_session(IntimaWindow *self) {
  return self->session;
}

IntimaExplorer *intima_window_explorer(IntimaWindow *self) {
  return self->explorer;
}

static void show_title(IntimaWindow *self) {
  g_autofree char *file = self->path ? g_filename_display_basename(self->path) : g_strdup("");
  g_autofree char *name =
      g_strconcat(self->path && intima_window_has_unsaved_work(self) ? "• " : "", file, NULL);
  g_autofree char *title = g_strconcat(name, self->path ? " – " : "", "Intima", NULL);
  g_autofree char *place = self->path ? g_filename_display_name(self->path) : NULL;
  if (!g_str_equal(gtk_label_get_text(self->file_name), name))
    gtk_label_set_text(self->file_name, name);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->file_name), place);
  if (g_strcmp0(gtk_window_get_title(GTK_WINDOW(self)), title) != 0)
    gtk_window_set_title(GTK_WINDOW(self), title);
}

void intima_window_follow(IntimaWindow *self) {
  const IntimaView *view = intima_session_view(self->session);
  const gboolean has_sliders =
      view->page == INTIMA_PAGE_LESION ||
      (view->page == INTIMA_PAGE_EXPLORE && view->study.question != INTIMA_QUESTION_PAPER);
  self->following = TRUE;
  adw_view_stack_set_visible_child_name(self->pages, intima_page_names[view->page]);
  self->following = FALSE;
  gtk_widget_set_visible(self->side, has_sliders && !self->sidebar_hidden);
  if (view->units != (IntimaUnits)g_settings_get_enum(self->settings, "units"))
    g_settings_set_enum(self->settings, "units", (int)view->units);
  show_title(self);
  intima_window_update_actions(self);
}

static void show_status(IntimaWindow *self) {
  const IntimaScene *scene = intima_session_scene(self->session);
  const IntimaStatus status = intima_session_status(self->session);
  g_autofree char *text = intima_caption_endless(scene);
  if (status <= INTIMA_STATUS_COMPUTING && text) {
    intima_notice_show(self->notice, text, NAN, NULL);
  } else {
    intima_notice_show_status(self->notice, status, intima_session_progress(self->session),
                              intima_session_failure(self->session));
  }
}

static void notice_clicked(IntimaWindow *self) {
  if (intima_session_status(self->session) == INTIMA_STATUS_CANCELLED)
    intima_session_retry(self->session);
  else
    intima_session_cancel(self->session);
}

static void page_switched(IntimaWindow *self) {
  if (self->session && !self->following)
    g_action_group_change_action_state(
        G_ACTION_GROUP(self), "page",
        g_variant_new_string(adw_view_stack_get_visible_child_name(self->pages)));
}

static void changes_dropped(IntimaWindow *self) {
  intima_notify(self, _("This value now holds from the start, so its timed changes are gone. Undo "
                        "brings them back."));
}

static void start_lesson(IntimaWindow *self, gpointer lesson) {
  self->sidebar_hidden = FALSE;
  intima_lesson_panel_start(self->lesson_panel, self->session, lesson);
}

static void lesson_chosen(IntimaWindow *self, gpointer lesson) {
  intima_window_secure_work(self, start_lesson, lesson, NULL);
}

static void scene_shown(IntimaWindow *self, guint panels) {
  intima_board_point_at(self->board, panels);
  if (panels)
    intima_window_mark_saved(self, NULL);
}

static gboolean file_dropped(IntimaWindow *self, const GValue *value) {
  g_autofree char *path = g_file_get_path(g_value_get_object(value));
  if (path)
    intima_window_open(self, path);
  return path != NULL;
}

static void follow_contrast(IntimaWindow *self) {
  intima_set_css_class(self, "high-contrast",
                       g_settings_get_boolean(self->settings, "high-contrast"));
  intima_session_set_view(self->session, intima_session_view(self->session));
}

static void follow_fullscreen(IntimaWindow *self) {
  if (!gtk_window_is_fullscreen(GTK_WINDOW(self)))
    g_action_group_change_action_state(G_ACTION_GROUP(self), "present",
                                       g_variant_new_boolean(FALSE));
}

static void close_now(IntimaWindow *self, gpointer data) {
  int width = 0;
  int height = 0;
  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  g_settings_set(self->settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean(self->settings, "maximized", gtk_window_is_maximized(GTK_WINDOW(self)));
  gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean intima_window_close_request(GtkWindow *window) {
  /* A value that is still being typed counts as entered. */
  gtk_window_set_focus(window, NULL);
  intima_window_secure_work(INTIMA_WINDOW(window), close_now, NULL, NULL);
  return GDK_EVENT_STOP;
}

static void restore_size(IntimaWindow *self) {
  int width = 0;
  int height = 0;
  g_settings_get(self->settings, "window-size", "(ii)", &width, &height);
  g_autoptr(GdkMonitor) monitor =
      g_list_model_get_item(gdk_display_get_monitors(gtk_widget_get_display(GTK_WIDGET(self))), 0);
  GdkRectangle screen = {0, 0, width, height};
  if (monitor)
    gdk_monitor_get_geometry(monitor, &screen);
  gtk_window_set_default_size(GTK_WINDOW(self), MIN(width, screen.width),
                              MIN(height, screen.height));
  if (g_settings_get_boolean(self->settings, "maximized"))
    gtk_window_maximize(GTK_WINDOW(self));
}

IntimaWindow *intima_window_new(GtkApplication *application, GSettings *settings) {
  IntimaWindow *self = g_object_new(INTIMA_TYPE_WINDOW, "application", application, NULL);
  IntimaSession *session = intima_session_new();
  IntimaView view = *intima_session_view(session);
  view.units = g_settings_get_enum(settings, "units");
  intima_session_set_view(session, &view);
  self->settings = g_object_ref(settings);
  self->session = session;
  self->explorer = intima_explorer_new(session);
  self->saved = intima_document_new();
  intima_sidebar_set_session(self->sidebar, session);
  intima_board_set_session(self->board, session);
  intima_time_bar_set_session(self->time_bar, session);
  intima_explore_page_set_session(self->explore_page, session, self->explorer);
  intima_window_add_actions(self);
  intima_window_add_file_actions(self);
  g_signal_connect_object(session, "changed", G_CALLBACK(intima_window_follow), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(session, "solved", G_CALLBACK(show_status), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(session, "changes-dropped", G_CALLBACK(changes_dropped), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(settings, "changed::high-contrast", G_CALLBACK(follow_contrast), self,
                          G_CONNECT_SWAPPED);
  follow_contrast(self);
  restore_size(self);
  intima_session_set_playing(session, TRUE);
  return self;
}

static void intima_window_dispose(GObject *object) {
  IntimaWindow *self = INTIMA_WINDOW(object);
  self->following = TRUE;
  if (self->session)
    g_signal_handlers_disconnect_by_data(self->session, self);
  g_clear_pointer(&self->copier, intima_worker_release);
  intima_window_drop_sequel(self);
  G_OBJECT_CLASS(intima_window_parent_class)->dispose(object);
  /* Only now, since the widgets borrow them. */
  g_clear_object(&self->explorer);
  g_clear_object(&self->session);
  g_clear_object(&self->settings);
  g_clear_pointer(&self->saved, intima_document_free);
  g_clear_pointer(&self->path, g_free);
  g_clear_pointer(&self->offered, g_free);
}

static void intima_window_class_init(IntimaWindowClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  const GType children[] = {INTIMA_TYPE_BOARD,        INTIMA_TYPE_EXPLORE_PAGE,
                            INTIMA_TYPE_LESSON_PANEL, INTIMA_TYPE_LESSONS_PAGE,
                            INTIMA_TYPE_NOTICE,       INTIMA_TYPE_MODEL_PAGE,
                            INTIMA_TYPE_SIDEBAR,      INTIMA_TYPE_TIME_BAR};
  for (size_t i = 0; i < G_N_ELEMENTS(children); i++)
    g_type_ensure(children[i]);
  G_OBJECT_CLASS(class)->dispose = intima_window_dispose;
  GTK_WINDOW_CLASS(class)->close_request = intima_window_close_request;
  gtk_widget_class_set_template_from_resource(widget_class, "/intima/ui/window/window.ui");
  gtk_widget_class_bind_template_child(widget_class, IntimaWindow, messages);
  gtk_widget_class_bind_template_child(widget_class, IntimaWindow, pages);
  gtk_widget_class_bind_template_child(widget_class, IntimaWindow, header);
  gtk_widget_class_bind_template_child(widget_class, IntimaWindow, file_name);
  gtk_widget_class_bind_template_child(widget_class, IntimaWindow, side);
  gtk_widget_class_bind_template_child(widget_class, IntimaWindow, leave_presentation);
  gtk_widget_class_bind_template_child(widget_class, IntimaWindow, sidebar);
  gtk_widget_class_bind_template_child(widget_class, IntimaWindow, lesson_panel);
  gtk_widget_class_bind_template_child(widget_class, IntimaWindow, board);
  gtk_widget_class_bind_template_child(widget_class, IntimaWindow, notice);
  gtk_widget_class_bind_template_child(widget_class, IntimaWindow, time_bar);
  gtk_widget_class_bind_template_child(widget_class, IntimaWindow, explore_page);
  gtk_widget_class_bind_template_child(widget_class, IntimaWindow, lessons_page);
  gtk_widget_class_bind_template_child(widget_class, IntimaWindow, recent_menu);
  gtk_widget_class_bind_template_child(widget_class, IntimaWindow, plots_menu);
  gtk_widget_class_bind_template_callback(widget_class, notice_clicked);
  gtk_widget_class_bind_template_callback(widget_class, page_switched);
  gtk_widget_class_bind_template_callback(widget_class, lesson_chosen);
  gtk_widget_class_bind_template_callback(widget_class, scene_shown);
  gtk_widget_class_bind_template_callback(widget_class, follow_fullscreen);
}

static void intima_window_init(IntimaWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  intima_notice_take_messages(self->messages, self);
  intima_name_inner_buttons(self);
  GtkDropTarget *drop = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);
  g_signal_connect_swapped(drop, "drop", G_CALLBACK(file_dropped), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));
}
