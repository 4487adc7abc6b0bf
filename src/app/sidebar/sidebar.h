/* Presets, sliders, the summary and the measured profile. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_SIDEBAR (intima_sidebar_get_type())
G_DECLARE_FINAL_TYPE(IntimaSidebar, intima_sidebar, INTIMA, SIDEBAR, GtkBox)

void intima_sidebar_set_session(IntimaSidebar *self, IntimaSession *session);
