/* The controls of an ensemble: what is uncertain, how many lesions, at what age, and along what. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_ENSEMBLE_EDITOR (intima_ensemble_editor_get_type())
G_DECLARE_FINAL_TYPE(IntimaEnsembleEditor, intima_ensemble_editor, INTIMA, ENSEMBLE_EDITOR, GtkBox)

GtkWidget *intima_ensemble_editor_new(IntimaSession *session);
