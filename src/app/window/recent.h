/* Recent files, and the unsaved work that is put aside among them. */
#pragma once

#include "files/document.h"

#include <gio/gio.h>

void intima_recent_add(GSettings *settings, const char *path);
/* Each item calls `action` with the file's URI. */
void intima_recent_fill_menu(GSettings *settings, GMenu *menu, const char *action);

/* Saves the document in the user's state folder, which keeps the newest twenty. */
gboolean intima_recent_put_aside(GSettings *settings, const IntimaDocument *document);
gboolean intima_recent_is_put_aside(const char *path);
/* The URI of what was last put aside, once; otherwise NULL. */
char *intima_recent_take_put_aside(GSettings *settings);
