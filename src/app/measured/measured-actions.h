/* The window's actions that bring in, change, remove and fit measured profiles. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

/* The session must outlive the window's widgets. */
void intima_add_measured_actions(GtkApplicationWindow *window, IntimaSession *session);
/* Whether the name is that of a table. */
gboolean intima_path_is_table(const char *path);
/* The window must have those actions. */
void intima_open_table(GtkApplicationWindow *window, const char *path);
