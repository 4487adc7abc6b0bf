/* The range of a branch, or the strengths of a treatment; and a way to a lesion that tips. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

GtkWidget *intima_tipping_editor_new(IntimaSession *session);
