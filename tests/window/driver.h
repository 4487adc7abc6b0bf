/* Works the real window from inside its process. */
#pragma once

#include "app/export/export-dialog.h"
#include "app/measured/import-dialog.h"
#include "app/window/window.h"
#include "support/support.h"

/* Starts the application as main() does. Any warning is fatal from here on. */
void start_application(void);
GSettings *application_settings(void);
/* A new window with default settings, once it shows its first frame. */
IntimaWindow *open_window(void);
/* Closes it as a person would, and checks that nothing of it stays alive. */
void close_window(IntimaWindow *window);

/* The first descendant of a type, with this widget name or template id if that is not NULL. */
gpointer find(gpointer root, GType type, const char *name);
/* Whether some visible label shows text that contains this. */
gboolean shows_text(gpointer root, const char *text);
/* Another visible window of this type, or NULL. */
gpointer other_window(GType type);

void act(IntimaWindow *window, const char *detailed_action);
GtkRange *slider(IntimaWindow *window, const char *parameter);
void type_into(gpointer entry, const char *text);
void click(gpointer root, const char *id);
gpointer entry_of(IntimaWindow *window, const char *parameter);
void type_time(IntimaWindow *window, const char *time);
GtkEventController *controller_of(gpointer widget, GType type);
void drop_file(IntimaWindow *window, const char *path);
/* Answers the file chooser that is about to open. */
void choose_file(const char *path);
void export_through_the_dialog(IntimaWindow *window, const char *action, const char *path);
/* Waits until the frame on show belongs to the present scenario and time. */
const IntimaFrame *shown_frame(IntimaWindow *window);
double resident_megabytes(void);
