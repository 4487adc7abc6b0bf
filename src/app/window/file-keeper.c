#include "app/window/file-keeper.h"

#include "app/shared/actions.h"
#include "app/shared/chooser.h"
#include "app/shared/notice.h"
#include "app/window/recent.h"
#include "files/io/output.h"
#include "session/playback.h"

#include <adwaita.h>
#include <glib/gi18n.h>

enum { QUESTION_WIDTH = 400 };

struct _IntimaFileKeeper {
  GObject parent_instance;
  GtkWindow *window;
  IntimaSession *session;
  GSettings *settings;

  char *path;
  IntimaDocument *saved; /* The document as it was last opened or saved. */
  gboolean is_saving;
  char *next_path; /* Of a save that was asked for during another. */
  gboolean is_closed;

  /* What is waiting for the work to be safe, if anything. */
  IntimaFollowUpFunc follow_up;
  gpointer follow_up_data;
  GDestroyNotify free_follow_up_data;
};

G_DEFINE_FINAL_TYPE(IntimaFileKeeper, intima_file_keeper, G_TYPE_OBJECT)

static guint renamed_signal;

const char *intima_file_keeper_path(IntimaFileKeeper *self) {
  return self->path;
}

gboolean intima_file_keeper_has_unsaved_work(IntimaFileKeeper *self) {
  return !intima_document_same_content(self->saved, intima_session_document(self->session));
}

static void note_saved(IntimaFileKeeper *self, const char *path, const IntimaDocument *document) {
  char *own = g_strdup(path);
  g_free(self->path);
  self->path = own;

  intima_document_free(self->saved);
  self->saved = intima_document_copy(document);
  g_signal_emit(self, renamed_signal, 0);
}

void intima_file_keeper_mark_saved(IntimaFileKeeper *self, const char *path) {
  note_saved(self, path, intima_session_document(self->session));
}

static void drop_follow_up(IntimaFileKeeper *self) {
  if (self->follow_up && self->free_follow_up_data)
    self->free_follow_up_data(self->follow_up_data);
  self->follow_up = NULL;
}

static void run_follow_up(IntimaFileKeeper *self) {
  IntimaFollowUpFunc follow_up = self->follow_up;
  gpointer data = self->follow_up_data;
  GDestroyNotify free_data = self->free_follow_up_data;

  self->follow_up = NULL;
  if (!follow_up)
    return;

  follow_up(self->window, data);
  if (free_data)
    free_data(data);
}

/* A save runs on a thread of its own, since a network drive may take seconds over it. */
typedef struct {
  IntimaDocument *document; /* As it was when the save began. */
  char *path;
} Save;

static void save_free(gpointer data) {
  Save *save = data;
  intima_document_free(save->document);
  g_free(save->path);
  g_free(save);
}

static void write_document(GTask *task, gpointer keeper, gpointer data, GCancellable *cancellable) {
  const Save *save = data;
  GError *error = NULL;
  if (intima_document_save(save->document, save->path, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void start_saving(IntimaFileKeeper *self, const char *path);
static void follow_up_or_ask(IntimaFileKeeper *self);

static void save_finished(GObject *keeper, GAsyncResult *result, gpointer data) {
  IntimaFileKeeper *self = INTIMA_FILE_KEEPER(keeper);
  const Save *save = g_task_get_task_data(G_TASK(result));
  g_autofree char *next_path = g_steal_pointer(&self->next_path);
  g_autoptr(GError) error = NULL;
  const gboolean is_saved = g_task_propagate_boolean(G_TASK(result), &error);

  self->is_saving = FALSE;
  if (self->is_closed)
    return;

  if (is_saved) {
    intima_recent_add(self->settings, save->path);
    note_saved(self, save->path, save->document);
    intima_notify(self->window, _("Saved"));
  } else {
    intima_notify_error(self->window, error);
    drop_follow_up(self);
  }

  /* The lesion may have been changed meanwhile, so what waited for the save has to check again. */
  if (next_path)
    start_saving(self, next_path);
  else if (self->follow_up)
    follow_up_or_ask(self);
}

/* Returns before the file is written. During another save it only notes the path, and the newest
 * such path is saved to afterwards. */
static void start_saving(IntimaFileKeeper *self, const char *path) {
  if (self->is_saving) {
    g_free(self->next_path);
    self->next_path = g_strdup(path);
    return;
  }

  Save *save = g_new(Save, 1);
  *save = (Save){intima_document_copy(intima_session_document(self->session)), g_strdup(path)};
  self->is_saving = TRUE;

  g_autoptr(GTask) task = g_task_new(self, NULL, save_finished, NULL);
  g_task_set_task_data(task, save, save_free);
  g_task_run_in_thread(task, write_document);
}

static void choose_and_save(IntimaFileKeeper *self) {
  const gboolean has_name = self->path && intima_path_has_extension(self->path, "intima");
  g_autofree char *name =
      has_name ? g_filename_display_basename(self->path) : g_strdup("lesion.intima");

  intima_choose_to_save(self->window, _("Save Scenario"), name, "intima", NULL,
                        (IntimaChosenFunc)start_saving, self);
}

static void save_somewhere(IntimaFileKeeper *self) {
  if (self->path)
    start_saving(self, self->path);
  else
    choose_and_save(self);
}

static void save(IntimaFileKeeper *self) {
  drop_follow_up(self);
  save_somewhere(self);
}

static void save_as(IntimaFileKeeper *self) {
  drop_follow_up(self);
  choose_and_save(self);
}

gboolean intima_file_keeper_put_aside(IntimaFileKeeper *self) {
  if (!intima_file_keeper_has_unsaved_work(self))
    return TRUE;
  return intima_recent_put_aside(self->settings, intima_session_document(self->session));
}

static void question_answered(IntimaFileKeeper *self, const char *response) {
  if (g_str_equal(response, "save"))
    save_somewhere(self);
  else if (g_str_equal(response, "discard"))
    run_follow_up(self);
  else
    drop_follow_up(self);
}

static void ask_about_changes(IntimaFileKeeper *self) {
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
  gtk_window_set_default_size(GTK_WINDOW(question), QUESTION_WIDTH, -1);
  gtk_window_present(GTK_WINDOW(question));
}

/* Work without a name is put aside. Changes to a named file need the user's decision. */
static gboolean make_safe_without_asking(IntimaFileKeeper *self) {
  if (self->path)
    return !intima_file_keeper_has_unsaved_work(self);
  return intima_file_keeper_put_aside(self);
}

static void follow_up_or_ask(IntimaFileKeeper *self) {
  if (make_safe_without_asking(self)) {
    run_follow_up(self);
    return;
  }

  intima_session_set_playing(self->session, FALSE);
  ask_about_changes(self);
}

void intima_file_keeper_run_when_safe(IntimaFileKeeper *self, IntimaFollowUpFunc follow_up,
                                      gpointer data, GDestroyNotify free_data) {
  drop_follow_up(self);
  self->follow_up = follow_up;
  self->follow_up_data = data;
  self->free_follow_up_data = free_data;

  /* A save that is under way takes this up when it finishes. */
  if (!self->is_saving)
    follow_up_or_ask(self);
}

static void window_closed(IntimaFileKeeper *self) {
  self->is_closed = TRUE;
  drop_follow_up(self);
}

static void intima_file_keeper_finalize(GObject *object) {
  IntimaFileKeeper *self = INTIMA_FILE_KEEPER(object);

  drop_follow_up(self);
  intima_document_free(self->saved);
  g_free(self->path);
  g_free(self->next_path);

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

  g_signal_connect_object(window, "unrealize", G_CALLBACK(window_closed), self, G_CONNECT_SWAPPED);
  intima_add_commands(window, commands, G_N_ELEMENTS(commands), self);
  return self;
}
