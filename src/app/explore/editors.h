/* The controls of each kind of study. They are made when it is first asked for. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

typedef struct {
  GtkBox *choice; /* Beside the list of kinds. */
  GtkBox *above;  /* Above the plot. */
  GtkBox *beside; /* Beside the plot. If it is NULL, a menu in `choice` takes its place. */
} IntimaEditorPlaces;

/* Shows the controls of the session's kind of study, and hides all others. */
void intima_editors_show(IntimaSession *session, IntimaEditorPlaces places);
