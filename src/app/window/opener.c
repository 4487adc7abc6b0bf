#include "app/window/opener.h"

#include "app/measured/measured-actions.h"
#include "app/shared/actions.h"
#include "app/shared/chooser.h"
#include "app/window/recent.h"
#include "files/io/output.h"
#include "session/editing.h"
#include "session/playback.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  IntimaOpener *opener;
  IntimaDocument *document;
  char *path;
} Opened;

static void opened_free(gpointer data) {
  Opened *opened = data;
  intima_document_free(opened->document);
  g_free(opened->path);
  g_free(opened);
}

static void show_opened(gpointer window, gpointer data) {
  const Opened *opened = data;
  IntimaOpener *self = opened->opener;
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
  intima_file_keeper_mark_saved(self->keeper, own_file ? opened->path : NULL);
  intima_recent_add(self->settings, opened->path);
}

static void open_scenario(IntimaOpener *self, const char *path) {
  g_autoptr(GError) error = NULL;
  IntimaDocument *document = intima_document_load(path, &error);
  if (document)
    intima_file_keeper_secure(
        self->keeper, show_opened,
        g_memdup2(&(Opened){self, document, g_canonicalize_filename(path, NULL)}, sizeof(Opened)),
        opened_free);
  else
    intima_notify_error(self->window, error);
}

static void open_lesson(IntimaOpener *self, const char *path) {
  g_autoptr(GError) error = NULL;
  IntimaLesson *lesson = intima_lesson_load(path, &error);
  if (lesson)
    intima_lessons_page_add(self->lessons_page, lesson);
  else
    intima_notify_error(self->window, error);
}

void intima_opener_open(IntimaOpener *self, const char *path) {
  /* Some editors add .txt to whatever they save. */
  if (intima_path_has_extension(path, "intima-lesson") || strstr(path, ".intima-lesson."))
    open_lesson(self, path);
  else if (intima_path_is_table(path) && !strstr(path, ".intima."))
    intima_open_table(self->window, path);
  else
    open_scenario(self, path);
}

static void choose_scenario(IntimaOpener *self) {
  intima_choose_to_open(self->window, _("Open Scenario"), "intima png",
                        (IntimaChosenFunc)intima_opener_open, self);
}

static void choose_lesson(IntimaOpener *self) {
  intima_choose_to_open(self->window, _("Open Lesson"), "intima-lesson",
                        (IntimaChosenFunc)open_lesson, self);
}

static void open_recent(GSimpleAction *action, GVariant *uri, gpointer self) {
  g_autofree char *path = g_filename_from_uri(g_variant_get_string(uri, NULL), NULL, NULL);
  if (path)
    open_scenario(self, path);
}

static void list_recent(GSettings *settings, const char *key, GMenu *menu) {
  intima_recent_fill_menu(settings, menu, "win.open-recent");
}

static void restore_offered(IntimaNotice *messages, const char *uri) {
  intima_notice_show(messages, NULL, NAN, NULL);
  gtk_widget_activate_action(GTK_WIDGET(messages), "win.open-recent", "s", uri);
}

static void free_uri(gpointer uri, GClosure *closure) {
  g_free(uri);
}

void intima_opener_offer_unsaved(IntimaOpener *self) {
  char *uri = intima_recent_take_put_aside(self->settings);
  if (!uri)
    return;
  g_signal_connect_data(self->messages, "clicked", G_CALLBACK(restore_offered), uri, free_uri, 0);
  intima_notice_flash(self->messages, _("Your last lesion was kept"), _("Restore"));
}

void intima_opener_add_actions(IntimaOpener *self, GMenu *recent_menu) {
  static const GActionEntry recent = {"open-recent", open_recent, "s"};
  static const IntimaCommandEntry commands[] = {
      {"open", G_CALLBACK(choose_scenario)},
      {"open-lesson", G_CALLBACK(choose_lesson)},
  };
  intima_add_commands(self->window, commands, G_N_ELEMENTS(commands), self);
  g_action_map_add_action_entries(G_ACTION_MAP(self->window), &recent, 1, self);
  g_signal_connect_object(self->settings, "changed::recent-files", G_CALLBACK(list_recent),
                          recent_menu, 0);
  list_recent(self->settings, NULL, recent_menu);
}
