/* The actions of the Export menu. They open the export dialog, or copy the figure or its command
 * line to the clipboard. */
#pragma once

#include "session/explorer.h"

#include <gtk/gtk.h>

typedef struct IntimaExportActions IntimaExportActions;

IntimaExportActions *intima_export_actions_new(GtkApplicationWindow *window, IntimaSession *session,
                                               IntimaExplorer *explorer, GSettings *settings);
void intima_export_actions_free(IntimaExportActions *self);
/* `saved_path` is a file that holds the scenario as it is now, or NULL. */
void intima_export_actions_copy_command(IntimaExportActions *self, const char *saved_path);
