#include "app/window/file-keeper.h"

#include "app/shared/actions.h"
#include "app/shared/chooser.h"
#include "app/shared/notice.h"
#include "app/window/recent.h"
#include "files/io/output.h"
#include "session/playback.h"

#include <adwaita.h>
#include <glib/gi18n.h>

struct _IntimaFileKeeper {
  GObject parent_instance;
  GtkWindow *window;
  IntimaSession *session;
  GSettings *settings;
  char *path;
  IntimaDocument *saved; /* as last opened or saved */
  IntimaSequel sequel;
  gpointer sequel_data;
  GDestroyNotify free_sequel_data;
};

G_DEFINE_FINAL_TYPE(IntimaFileKeeper, intima_file_keeper, G_TYPE_OBJECT)

static guint renamed_signal;

const char *intima_file_keeper_path(IntimaFileKeeper *self) {
  return self->path;
}

gboolean intima_file_keeper_has_unsaved_work(IntimaFileKeeper *self) {
  return !intima_document_same_content(self->saved, intima_session_document(self->session));
}

void intima_file_keeper_mark_saved(IntimaFileKeeper *self, const char *path) {
  char *own = g_strdup(path);
  g_free(self->path);
  self->path = own;
  intima_document_free(self->saved);
  self->saved = intima_document_copy(intima_session_document(self->session));
  g_signal_emit(self, renamed_signal, 0);
}

static void drop_sequel(IntimaFileKeeper *self) {
  if (self->sequel && self->free_sequel_data)
    self->free_sequel_data(self->sequel_data);
  self->sequel = NULL;
}

static void run_sequel(IntimaFileKeeper *self) {
  IntimaSequel sequel = self->sequel;
  gpointer data = self->sequel_data;
  GDestroyNotify free_data = self->free_sequel_data;
  self->sequel = NULL;
  if (!sequel)
    return;
  sequel(self->window, data);
  if (free_data)
    free_data(data);
}

static void save_to(IntimaFileKeeper *self, const char *path) {
  g_autoptr(GError) error = NULL;
  if (!intima_document_save(intima_session_document(self->session), path, &error)) {
    intima_notify_error(self->window, error);
    drop_sequel(self);
    return;
  }
  intima_recent_add(self->settings, path);
  intima_file_keeper_mark_saved(self, path);
  intima_notify(self->window, _("Saved"));
  run_sequel(self);
}

static void choose_and_save(IntimaFileKeeper *self) {
  gboolean named = self->path && intima_path_has_extension(self->path, "intima");
  g_autofree char *name =
      named ? g_filename_display_basename(self->path) : g_strdup("lesion.intima");
  intima_choose_to_save(self->window, _("Save Scenario"), name, "intima", NULL,
                        (IntimaChosenFunc)save_to, self);
}

static void save_somewhere(IntimaFileKeeper *self) {
  if (self->path)
    save_to(self, self->path);
  else
    choose_and_save(self);
}

static void save(IntimaFileKeeper *self) {
  drop_sequel(self);
  save_somewhere(self);
}

static void save_as(IntimaFileKeeper *self) {
  drop_sequel(self);
  choose_and_save(self);
}

gboolean intima_file_keeper_put_aside(IntimaFileKeeper *self) {
  return !intima_file_keeper_has_unsaved_work(self) ||
         intima_recent_put_aside(self->settings, intima_session_document(self->session));
}

static void question_answered(IntimaFileKeeper *self, const char *response) {
  if (g_str_equal(response, "save"))
    save_somewhere(self);
  else if (g_str_equal(response, "discard"))
    run_sequel(self);
  else
    drop_sequel(self);
}

void intima_file_keeper_secure(IntimaFileKeeper *self, IntimaSequel sequel, gpointer data,
                               GDestroyNotify free_data) {
  drop_sequel(self);
  self->sequel = sequel;
  self->sequel_data = data;
  self->free_sequel_data = free_data;
  if (self->path ? !intima_file_keeper_has_unsaved_work(self)
                 : intima_file_keeper_put_aside(self)) {
    run_sequel(self);
    return;
  }
  intima_session_set_playing(self->session, FALSE);
  g_autofree char *name = self->path ? g_filename_display_basename(self->path) : NULL;
  g_autofree char *body = name ? g_strdup_printf(_("“%s” has changes that are not saved."), name)
                               : g_strdup(_("The scenario has changes that are not saved."));
  AdwMessageDialog *question =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(self->window, _("Save Changes?"), body));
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

static void intima_file_keeper_finalize(GObject *object) {
  IntimaFileKeeper *self = INTIMA_FILE_KEEPER(object);
  drop_sequel(self);
  intima_document_free(self->saved);
  g_free(self->path);
  G_OBJECT_CLASS(intima_file_keeper_parent_class)->finalize(object);
}

static void intima_file_keeper_class_init(IntimaFileKeeperClass *class) {
  G_OBJECT_CLASS(class)->finalize = intima_file_keeper_finalize;
  renamed_signal = g_signal_new("renamed", INTIMA_TYPE_FILE_KEEPER, G_SIGNAL_RUN_LAST, 0, NULL,
                                NULL, NULL, G_TYPE_NONE, 0);
}

static void intima_file_keeper_init(IntimaFileKeeper *self) {
  self->saved = intima_document_new();
}

IntimaFileKeeper *intima_file_keeper_new(GtkApplicationWindow *window, IntimaSession *session,
                                         GSettings *settings) {
  static const IntimaCommandEntry commands[] = {{"save", G_CALLBACK(save)},
                                                {"save-as", G_CALLBACK(save_as)}};
  IntimaFileKeeper *self = g_object_new(INTIMA_TYPE_FILE_KEEPER, NULL);
  self->window = GTK_WINDOW(window);
  self->session = session;
  self->settings = settings;
  intima_add_commands(window, commands, G_N_ELEMENTS(commands), self);
  return self;
}
