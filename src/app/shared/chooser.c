#include "app/shared/chooser.h"

#include "app/shared/notice.h"
#include "app/shared/widgets.h"
#include "files/io/input.h"
#include "files/io/output.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
  GtkFileChooserNative *chooser; /* GTK does not keep it alive. */
  GtkWindow *window;
  IntimaChosenFunc chosen;
  gpointer data;

  /* These are set only when saving. */
  char *extension; /* It is added to a name that ends in none of `accepted`. */
  GStrv accepted;
  GSettings *settings; /* They remember the folder, and may be NULL. */
} Question;

static void question_free(gpointer data) {
  Question *question = data;
  g_signal_handlers_disconnect_by_data(question->chooser, question);
  gtk_native_dialog_destroy(GTK_NATIVE_DIALOG(question->chooser));
  g_object_unref(question->chooser);

  g_free(question->extension);
  g_strfreev(question->accepted);
  g_clear_object(&question->settings);
  g_free(question);
}

static gboolean lacks_extension(const Question *question, const char *path) {
  if (!question->extension)
    return FALSE;

  for (char **extension = question->accepted; *extension; extension++)
    if (intima_path_has_extension(path, *extension))
      return FALSE;
  return TRUE;
}

static void remember_folder(GSettings *settings, GFile *file) {
  g_autoptr(GFile) folder = g_file_get_parent(file);
  g_autofree char *uri = g_file_get_uri(folder);
  g_settings_set_string(settings, "export-folder", uri);
}

static void open_remembered_folder(GSettings *settings, GtkFileChooser *chooser) {
  g_autofree char *uri = g_settings_get_string(settings, "export-folder");
  if (!*uri)
    return;

  g_autoptr(GFile) folder = g_file_new_for_uri(uri);
  if (g_file_is_native(folder) && g_file_query_file_type(folder, 0, NULL) == G_FILE_TYPE_DIRECTORY)
    gtk_file_chooser_set_current_folder(chooser, folder, NULL);
}

static void answered(Question *question, int response) {
  g_autoptr(GFile) file = NULL;
  if (response == GTK_RESPONSE_ACCEPT)
    file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(question->chooser));

  g_autofree char *typed = file ? g_file_get_path(file) : NULL;
  const gboolean adds_extension = typed && lacks_extension(question, typed);
  g_autofree char *path =
      adds_extension ? g_strconcat(typed, ".", question->extension, NULL) : g_strdup(typed);
  if (path && question->settings)
    remember_folder(question->settings, file);

  /* Taking the question from the window frees it. */
  GtkWindow *window = question->window;
  IntimaChosenFunc chosen = question->chosen;
  gpointer data = question->data;
  g_object_set_data(G_OBJECT(window), "file-question", NULL);

  if (file && !path) {
    intima_notify(window, _("Choose a file on this computer."));
  } else if (adds_extension && g_file_test(path, G_FILE_TEST_EXISTS)) {
    /* The chooser has asked about replacing only the name as it was typed. */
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
  g_return_if_fail(extensions != NULL);

  Question *question = question_new(window, title, GTK_FILE_CHOOSER_ACTION_OPEN, chosen, data);

  g_autoptr(GtkFileFilter) matching = gtk_file_filter_new();
  g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
  g_auto(GStrv) suffixes = g_strsplit(extensions, " ", -1);
  g_autofree char *name = g_strjoinv(", ", suffixes);

  for (char **suffix = suffixes; *suffix; suffix++)
    gtk_file_filter_add_suffix(matching, *suffix);
  gtk_file_filter_set_name(matching, name);
  gtk_file_filter_set_name(all, _("All files"));
  gtk_file_filter_add_pattern(all, "*");

  gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(question->chooser), matching);
  gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(question->chooser), all);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(question->chooser));
}

void intima_choose_to_save(gpointer window, const char *title, const char *name,
                           const char *extensions, GSettings *settings, IntimaChosenFunc chosen,
                           gpointer data) {
  g_return_if_fail(name != NULL);
  g_return_if_fail(extensions != NULL);

  Question *question = question_new(window, title, GTK_FILE_CHOOSER_ACTION_SAVE, chosen, data);
  g_set_object(&question->settings, settings);
  if (settings)
    open_remembered_folder(settings, GTK_FILE_CHOOSER(question->chooser));

  question->extension = g_strdup(strrchr(name, '.') + 1);
  question->accepted = g_strsplit(extensions, " ", -1);

  gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(question->chooser), name);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(question->chooser));
}
