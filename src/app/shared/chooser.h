/* Asks the user for a file to open or to save. GTK 4.10 deprecates GtkFileChooserNative, so only
 * this module uses it. */
#pragma once

#include <gtk/gtk.h>

/* Called only if a file is chosen, and only while the window lives. */
typedef void (*IntimaChosenFunc)(gpointer data, const char *path);

/* `extensions` is a list such as "csv txt". */
void intima_choose_to_open(gpointer window, const char *title, const char *extensions,
                           IntimaChosenFunc chosen, gpointer data);
/* The suggested name's extension is added to a name that ends in none of `extensions`. With
 * `settings`, it opens in the folder of the last export. */
void intima_choose_to_save(gpointer window, const char *title, const char *name,
                           const char *extensions, GSettings *settings, IntimaChosenFunc chosen,
                           gpointer data);
