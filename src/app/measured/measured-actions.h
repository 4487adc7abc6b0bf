/* The window's actions that import, edit, remove and fit measured profiles. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

/* The session must outlive the window's widgets. */
void intima_add_measured_actions(GtkApplicationWindow *window, IntimaSession *session);
/* Whether the path has the extension of a text table or a workbook. */
gboolean intima_path_is_table(const char *path);
/* Reads the file in the background, and then opens the import dialog. The window must have been
 * given to intima_add_measured_actions(). */
void intima_open_table(GtkApplicationWindow *window, const char *path);
