/* A strip over the plots that says what is going on: long work with its progress, or a problem.
 * Its one button emits "clicked". */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_NOTICE (intima_notice_get_type())
G_DECLARE_FINAL_TYPE(IntimaNotice, intima_notice, INTIMA, NOTICE, GtkBox)

/* Shows plain text until it is replaced, or hides the notice if the text is NULL. `progress` runs
 * from 0 to 1, and NAN leaves the bar out. A NULL `button` leaves the button out. A notice is used
 * either in this way or for passing messages, and not for both. */
void intima_notice_show(IntimaNotice *self, const char *text, double progress, const char *button);
/* The button cancels pending work, and resumes cancelled work. */
void intima_notice_show_status(IntimaNotice *self, IntimaStatus status, double progress,
                               const char *failure);

/* Makes this the notice that shows its window's passing messages. AdwToast is not used for them:
 * in libadwaita 1.2, replacing one toast by another in quick succession crashes. */
void intima_notice_take_messages(IntimaNotice *self, gpointer window);
/* Shows the text for as long as it takes to read. */
void intima_notice_flash(IntimaNotice *self, const char *text, const char *button);
/* A passing message, in plain text, in the widget's window. */
void intima_notify(gpointer widget, const char *text);
void intima_notify_error(gpointer widget, const GError *error);
