/* The controls of each kind of study. They are made when it is first asked for. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

typedef struct {
  GtkBox *choice;         /* beside the list of kinds */
  GtkBox *above, *beside; /* the plot; without the latter, a menu stands for what goes there */
} IntimaEditorPlaces;

/* Shows those of the session's kind, and hides all others. */
void intima_editors_show(IntimaSession *session, IntimaEditorPlaces places);
