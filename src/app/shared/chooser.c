#include "app/shared/chooser.h"

#include "app/shared/notice.h"
#include "app/shared/widgets.h"
#include "files/io/input.h"
#include "files/io/output.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
  GtkFileChooserNative *chooser; /* GTK does not keep it alive */
  GtkWindow *window;
  IntimaChosenFunc chosen;
  gpointer data;
  char *extension; /* these two when saving */
  GStrv accepted;
  GSettings *memory; /* of the folder; may be NULL */
} Question;

static void question_free(gpointer data) {
  Question *question = data;
  g_signal_handlers_disconnect_by_data(question->chooser, question);
  gtk_native_dialog_destroy(GTK_NATIVE_DIALOG(question->chooser));
  g_object_unref(question->chooser);
  g_free(question->extension);
  g_strfreev(question->accepted);
  g_clear_object(&question->memory);
  g_free(question);
}

static void answered(Question *question, int response) {
  GtkWindow *window = question->window;
  IntimaChosenFunc chosen = question->chosen;
  gpointer data = question->data;
  g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                              ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(question->chooser))
                              : NULL;
  g_autofree char *typed = file ? g_file_get_path(file) : NULL;
  gboolean completed = typed && question->extension;
  for (char **extension = question->accepted; completed && *extension; extension++)
    completed = !intima_path_has_extension(typed, *extension);
  g_autofree char *path =
      completed ? g_strconcat(typed, ".", question->extension, NULL) : g_strdup(typed);
  if (path && question->memory) {
    g_autoptr(GFile) folder = g_file_get_parent(file);
    g_autofree char *uri = g_file_get_uri(folder);
    g_settings_set_string(question->memory, "export-folder", uri);
  }
  g_object_set_data(G_OBJECT(window), "file-question", NULL);
  if (file && !path) {
    intima_notify(window, _("Choose a file on this computer."));
  } else if (completed && g_file_test(path, G_FILE_TEST_EXISTS)) {
    /* The chooser has not asked about replacing that one. */
    g_autofree char *shown = intima_path_shown(path);
    g_autofree char *message = g_strdup_printf(_("%s already exists; choose another name."), shown);
    intima_notify(window, message);
  } else if (path) {
    chosen(data, path);
  }
}

static Question *question_new(gpointer window, const char *title, GtkFileChooserAction action,
                              IntimaChosenFunc chosen, gpointer data) {
  Question *question = g_new0(Question, 1);
  question->chooser = gtk_file_chooser_native_new(title, window, action, NULL, NULL);
  question->window = window;
  question->chosen = chosen;
  question->data = data;
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(question->chooser), TRUE);
  g_signal_connect_swapped(question->chooser, "response", G_CALLBACK(answered), question);
  g_object_set_data_full(window, "file-question", question, question_free);
  return question;
}

void intima_choose_to_open(gpointer window, const char *title, const char *extensions,
                           IntimaChosenFunc chosen, gpointer data) {
  Question *question = question_new(window, title, GTK_FILE_CHOOSER_ACTION_OPEN, chosen, data);
  g_autoptr(GtkFileFilter) fitting = gtk_file_filter_new();
  g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
  g_auto(GStrv) suffixes = g_strsplit(extensions, " ", -1);
  g_autofree char *name = g_strjoinv(", ", suffixes);
  for (char **suffix = suffixes; *suffix; suffix++)
    gtk_file_filter_add_suffix(fitting, *suffix);
  gtk_file_filter_set_name(fitting, name);
  gtk_file_filter_set_name(all, _("All files"));
  gtk_file_filter_add_pattern(all, "*");
  gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(question->chooser), fitting);
  gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(question->chooser), all);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(question->chooser));
}

void intima_choose_to_save(gpointer window, const char *title, const char *name,
                           const char *extensions, GSettings *memory, IntimaChosenFunc chosen,
                           gpointer data) {
  Question *question = question_new(window, title, GTK_FILE_CHOOSER_ACTION_SAVE, chosen, data);
  g_autofree char *uri = memory ? g_settings_get_string(memory, "export-folder") : NULL;
  g_autoptr(GFile) folder = uri && *uri ? g_file_new_for_uri(uri) : NULL;
  g_set_object(&question->memory, memory);
  if (folder && g_file_is_native(folder) &&
      g_file_query_file_type(folder, 0, NULL) == G_FILE_TYPE_DIRECTORY)
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(question->chooser), folder, NULL);
  question->extension = g_strdup(strrchr(name, '.') + 1);
  question->accepted = g_strsplit(extensions, " ", -1);
  gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(question->chooser), name);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(question->chooser));
}
