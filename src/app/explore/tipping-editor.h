/* The controls of the two studies of tipping: the range of a branch, or the strengths and the aim
 * of a treatment. A button loads an example of a lesion that tips. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

GtkWidget *intima_tipping_editor_new(IntimaSession *session);
