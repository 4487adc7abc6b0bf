/* Tracks the file that a window's work belongs to, and sees that no work is lost.
 *
 * Before changes to a named file are dropped, the user is asked about them. Work without a name,
 * which any move of a slider makes, is "put aside" instead: it is saved among the recent files
 * without a question.
 *
 * The keeper adds the actions "save" and "save-as". It emits "renamed" whenever the work is marked
 * as saved. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_FILE_KEEPER (intima_file_keeper_get_type())
G_DECLARE_FINAL_TYPE(IntimaFileKeeper, intima_file_keeper, INTIMA, FILE_KEEPER, GObject)

/* What is to happen once the present work is safe. */
typedef void (*IntimaFollowUpFunc)(gpointer window, gpointer data);

/* The window, the session and the settings are borrowed. */
IntimaFileKeeper *intima_file_keeper_new(GtkApplicationWindow *window, IntimaSession *session,
                                         GSettings *settings);
/* Returns NULL for work without a name. */
const char *intima_file_keeper_path(IntimaFileKeeper *self);
gboolean intima_file_keeper_has_unsaved_work(IntimaFileKeeper *self);
/* Makes the present document the saved one, belonging to `path`, which may be NULL. */
void intima_file_keeper_mark_saved(IntimaFileKeeper *self, const char *path);
/* Calls `follow_up` once unsaved work has been saved, put aside or discarded. It is not called if
 * the user cancels or the save fails. */
void intima_file_keeper_run_when_safe(IntimaFileKeeper *self, IntimaFollowUpFunc follow_up,
                                      gpointer data, GDestroyNotify free_data);
/* For when there is no time to ask: keeps unsaved work among the recent files. */
gboolean intima_file_keeper_put_aside(IntimaFileKeeper *self);
