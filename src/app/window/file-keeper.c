/* Opening and saving, and the care that no work is lost. Changes to a named file are asked about.
 * Work without a name, which every slider move makes, is put aside without a question. */
#include "app/shared/chooser.h"
#include "app/shared/widgets.h"
#include "app/window/recent.h"
#include "app/window/window-private.h"
#include "files/io/output.h"

#include <glib/gi18n.h>
#include <math.h>

gboolean intima_window_has_unsaved_work(IntimaWindow *self) {
  return !intima_document_same_content(self->saved, intima_session_document(self->session));
}

void intima_window_mark_saved(IntimaWindow *self, const char *path) {
  char *own = g_strdup(path);
  g_free(self->path);
  self->path = own;
  intima_document_free(self->saved);
  self->saved = intima_document_copy(intima_session_document(self->session));
  intima_window_follow(self);
}

void intima_window_drop_sequel(IntimaWindow *self) {
  if (self->sequel && self->free_sequel_data)
    self->free_sequel_data(self->sequel_data);
  self->sequel = NULL;
}

static void run_sequel(IntimaWindow *self) {
  IntimaSequel sequel = self->sequel;
  gpointer data = self->sequel_data;
  GDestroyNotify free_data = self->free_sequel_data;
  self->sequel = NULL;
  if (!sequel)
    return;
  sequel(self, data);
  if (free_data)
    free_data(data);
}

static void save_to(IntimaWindow *self, const char *path) {
  g_autoptr(GError) error = NULL;
  if (!intima_document_save(intima_session_document(self->session), path, &error)) {
    intima_notify_error(self, error);
    intima_window_drop_sequel(self);
    return;
  }
  intima_recent_add(self->settings, path);
  intima_window_mark_saved(self, path);
  intima_notify(self, _("Saved"));
  run_sequel(self);
}

static void choose_and_save(IntimaWindow *self) {
  gboolean named = self->path && intima_path_has_extension(self->path, "intima");
  g_autofree char *name =
      named ? g_filename_display_basename(self->path) : g_strdup("lesion.intima");
  intima_choose_to_save(self, _("Save Scenario"), name, "intima", (IntimaChosenFunc)save_to);
}

static void save_somewhere(IntimaWindow *self) {
  if (self->path)
    save_to(self, self->path);
  else
    choose_and_save(self);
}

static void save(IntimaWindow *self) {
  intima_window_drop_sequel(self);
  save_somewhere(self);
}

static void save_as(IntimaWindow *self) {
  intima_window_drop_sequel(self);
  choose_and_save(self);
}

gboolean intima_window_put_aside(IntimaWindow *self) {
  return !intima_window_has_unsaved_work(self) ||
         intima_recent_put_aside(self->settings, intima_session_document(self->session));
}

static void question_answered(IntimaWindow *self, const char *response) {
  if (g_str_equal(response, "save"))
    save_somewhere(self);
  else if (g_str_equal(response, "discard"))
    run_sequel(self);
  else
    intima_window_drop_sequel(self);
}

void intima_window_secure_work(IntimaWindow *self, IntimaSequel sequel, gpointer data,
                               GDestroyNotify free_data) {
  intima_window_drop_sequel(self);
  self->sequel = sequel;
  self->sequel_data = data;
  self->free_sequel_data = free_data;
  if (self->path ? !intima_window_has_unsaved_work(self) : intima_window_put_aside(self)) {
    run_sequel(self);
    return;
  }
  intima_session_set_playing(self->session, FALSE);
  g_autofree char *name = self->path ? g_filename_display_basename(self->path) : NULL;
  g_autofree char *body = name ? g_strdup_printf(_("“%s” has changes that are not saved."), name)
                               : g_strdup(_("The scenario has changes that are not saved."));
  AdwMessageDialog *question =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), _("Save Changes?"), body));
  adw_message_dialog_add_responses(question, "cancel", _("Cancel"), "discard", _("Discard"), "save",
                                   _("Save"), NULL);
  adw_message_dialog_set_response_appearance(question, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(question, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(question, "save");
  adw_message_dialog_set_close_response(question, "cancel");
  g_signal_connect_object(question, "response", G_CALLBACK(question_answered), self,
                          G_CONNECT_SWAPPED);
  /* Without a width to start from, libadwaita 1.7 measures the heading too narrow, and warns. */
  gtk_window_set_default_size(GTK_WINDOW(question), 400, -1);
  gtk_window_present(GTK_WINDOW(question));
}

typedef struct {
  IntimaDocument *document;
  char *path;
} Opened;

static void opened_free(gpointer data) {
  Opened *opened = data;
  intima_document_free(opened->document);
  g_free(opened->path);
  g_free(opened);
}

static void show_opened(IntimaWindow *self, gpointer data) {
  const Opened *opened = data;
  /* Saving must never write scenario text over an image, nor into the files that are put aside. */
  gboolean own_file = intima_path_has_extension(opened->path, "intima") &&
                      !intima_recent_is_put_aside(opened->path);
  intima_lesson_panel_end(self->lesson_panel);
  intima_session_load(self->session, opened->document);
  intima_session_set_playing(self->session, opened->document->view.time == 0 &&
                                                opened->document->view.mode == INTIMA_MODE_LIVE);
  /* Undo must not bring other work back under this file's name. */
  if (own_file)
    intima_session_forget_edits(self->session);
  intima_window_mark_saved(self, own_file ? opened->path : NULL);
  intima_recent_add(self->settings, opened->path);
}

static void open_scenario(IntimaWindow *self, const char *path) {
  g_autoptr(GError) error = NULL;
  IntimaDocument *document = intima_document_load(path, &error);
  if (document)
    intima_window_secure_work(
        self, show_opened,
        g_memdup2(&(Opened){document, g_canonicalize_filename(path, NULL)}, sizeof(Opened)),
        opened_free);
  else
    intima_notify_error(self, error);
}

static void open_lesson(IntimaWindow *self, const char *path) {
  g_autoptr(GError) error = NULL;
  IntimaLesson *lesson = intima_lesson_load(path, &error);
  if (lesson)
    intima_lessons_page_add(self->lessons_page, lesson);
  else
    intima_notify_error(self, error);
}

static void open_measured(IntimaWindow *self, const char *path) {
  g_autoptr(GError) error = NULL;
  IntimaMeasured *measured = intima_measured_load(path, &error);
  if (measured)
    intima_session_set_measured(self->session, measured);
  else
    intima_notify_error(self, error);
}

void intima_window_open(IntimaWindow *self, const char *path) {
  static const char *const tables[] = {"csv", "tsv", "txt", "dat", "xls"};
  for (size_t i = 0; i < G_N_ELEMENTS(tables); i++) {
    /* Some editors add .txt to whatever they save. */
    if (intima_path_has_extension(path, tables[i]) && !strstr(path, ".intima.") &&
        !strstr(path, ".intima-lesson.")) {
      open_measured(self, path);
      return;
    }
  }
  if (intima_path_has_extension(path, "intima-lesson") || strstr(path, ".intima-lesson."))
    open_lesson(self, path);
  else
    open_scenario(self, path);
}

static void choose_scenario(IntimaWindow *self) {
  intima_choose_to_open(self, _("Open Scenario"), "intima png",
                        (IntimaChosenFunc)intima_window_open);
}

static void choose_lesson(IntimaWindow *self) {
  intima_choose_to_open(self, _("Open Lesson"), "intima-lesson", (IntimaChosenFunc)open_lesson);
}

static void choose_measured(IntimaWindow *self) {
  intima_choose_to_open(self, _("Load Measured Profile"), "csv tsv txt dat xls",
                        (IntimaChosenFunc)open_measured);
}

static void open_recent(GSimpleAction *action, GVariant *uri, gpointer self) {
  g_autofree char *path = g_filename_from_uri(g_variant_get_string(uri, NULL), NULL, NULL);
  if (path)
    open_scenario(self, path);
}

static void list_recent(IntimaWindow *self) {
  intima_recent_fill_menu(self->settings, self->recent_menu, "win.open-recent");
}

static void restore_offered(IntimaWindow *self) {
  intima_notice_show(self->messages, NULL, NAN, NULL);
  gtk_widget_activate_action(GTK_WIDGET(self), "win.open-recent", "s", self->offered);
}

void intima_window_offer_unsaved(IntimaWindow *self) {
  g_return_if_fail(!self->offered);
  self->offered = intima_recent_take_put_aside(self->settings);
  if (!self->offered)
    return;
  g_signal_connect_swapped(self->messages, "clicked", G_CALLBACK(restore_offered), self);
  intima_notice_flash(self->messages, _("Your last lesion was kept"), _("Restore"));
}

void intima_window_add_file_actions(IntimaWindow *self) {
  static const GActionEntry recent = {"open-recent", open_recent, "s"};
  intima_window_add_command(self, "open", choose_scenario);
  intima_window_add_command(self, "open-lesson", choose_lesson);
  intima_window_add_command(self, "open-measured", choose_measured);
  intima_window_add_command(self, "save", save);
  intima_window_add_command(self, "save-as", save_as);
  g_action_map_add_action_entries(G_ACTION_MAP(self), &recent, 1, self);
  g_signal_connect_object(self->settings, "changed::recent-files", G_CALLBACK(list_recent), self,
                          G_CONNECT_SWAPPED);
  list_recent(self);
}
