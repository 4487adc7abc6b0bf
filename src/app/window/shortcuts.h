/* Installs the keyboard shortcuts, and shows a window that lists them. GtkShortcutsWindow is not
 * used, since it does not fit a small screen. */
#pragma once

#include <gtk/gtk.h>

void intima_shortcuts_install(GtkApplication *application);
void intima_shortcuts_show(GtkWindow *parent);
/* Keeps the focus out of closed menus, where no shortcut would reach the window. */
void intima_shortcuts_keep_working(GtkWindow *window);
