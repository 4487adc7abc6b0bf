/* The choice of what to explore, which it keeps in the session's view. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_EXPLORE_CONTROLS (intima_explore_controls_get_type())
G_DECLARE_FINAL_TYPE(IntimaExploreControls, intima_explore_controls, INTIMA, EXPLORE_CONTROLS,
                     GtkBox)

void intima_explore_controls_set_session(IntimaExploreControls *self, IntimaSession *session);
