/* The keyboard shortcuts, and the window that lists them. GTK's own does not fit a small screen. */
#pragma once

#include <gtk/gtk.h>

void intima_shortcuts_install(GtkApplication *application);
void intima_shortcuts_show(GtkWindow *parent);
