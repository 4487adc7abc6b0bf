/* The controls of simulated sections: their area, and a button that draws another random set. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

GtkWidget *intima_sections_editor_new(IntimaSession *session);
