/* The file that a window's work belongs to, and the care that no work is lost. Changes to a named
 * file are asked about. Work without a name, which every slider move makes, is put aside without a
 * question. It adds the actions "save" and "save-as", and emits "renamed" whenever it is marked
 * saved. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_FILE_KEEPER (intima_file_keeper_get_type())
G_DECLARE_FINAL_TYPE(IntimaFileKeeper, intima_file_keeper, INTIMA, FILE_KEEPER, GObject)

/* What is to happen once the present work is safe. */
typedef void (*IntimaSequel)(gpointer window, gpointer data);

/* It borrows all three. */
IntimaFileKeeper *intima_file_keeper_new(GtkApplicationWindow *window, IntimaSession *session,
                                         GSettings *settings);
/* NULL for work without a name. */
const char *intima_file_keeper_path(IntimaFileKeeper *self);
gboolean intima_file_keeper_has_unsaved_work(IntimaFileKeeper *self);
/* Makes the present document the saved one, belonging to `path`, which may be NULL. */
void intima_file_keeper_mark_saved(IntimaFileKeeper *self, const char *path);
/* Calls `sequel` once unsaved work is saved, put aside or given up; perhaps never. */
void intima_file_keeper_secure(IntimaFileKeeper *self, IntimaSequel sequel, gpointer data,
                               GDestroyNotify free_data);
/* For when there is no time to ask: keeps unsaved work among the recent files. */
gboolean intima_file_keeper_put_aside(IntimaFileKeeper *self);
