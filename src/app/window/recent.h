/* Keeps the list of recent files. Work that has no file is "put aside": it is saved in the user's
 * state folder, and listed among them. */
#pragma once

#include "files/document.h"

#include <gio/gio.h>

void intima_recent_add(GSettings *settings, const char *path);
/* Each item calls `action` with the file's URI. */
void intima_recent_fill_menu(GSettings *settings, GMenu *menu, const char *action);

/* Saves the document in the user's state folder, which keeps the newest twenty. */
gboolean intima_recent_put_aside(GSettings *settings, const IntimaDocument *document);
gboolean intima_recent_is_put_aside(const char *path);
/* Returns the URI of what was last put aside, and forgets it. Returns NULL if there is none. */
char *intima_recent_take_put_aside(GSettings *settings);
