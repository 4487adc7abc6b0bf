/* The controls of a fit: which parameters are free, and whether a background is fitted. While there
 * is no measured profile, it offers ways to get one. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_FIT_EDITOR (intima_fit_editor_get_type())
G_DECLARE_FINAL_TYPE(IntimaFitEditor, intima_fit_editor, INTIMA, FIT_EDITOR, GtkBox)

GtkWidget *intima_fit_editor_new(IntimaSession *session);
