/* The actions of the Export menu. */
#pragma once

#include "session/explorer.h"

#include <gtk/gtk.h>

typedef struct IntimaExportActions IntimaExportActions;

IntimaExportActions *intima_export_actions_new(GtkApplicationWindow *window, IntimaSession *session,
                                               IntimaExplorer *explorer, GSettings *settings);
void intima_export_actions_free(IntimaExportActions *self);
