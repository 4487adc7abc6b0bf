/* The axes of a map or of curves, which it keeps in the session's view. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_SWEEP_EDITOR (intima_sweep_editor_get_type())
G_DECLARE_FINAL_TYPE(IntimaSweepEditor, intima_sweep_editor, INTIMA, SWEEP_EDITOR, GtkBox)

GtkWidget *intima_sweep_editor_new(IntimaSession *session);
