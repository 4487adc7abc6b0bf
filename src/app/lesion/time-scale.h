/* The logarithmic time slider, with a mark above it for each timed change. It emits "mark-clicked"
 * when a mark is clicked but not dragged. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_TIME_SCALE (intima_time_scale_get_type())
G_DECLARE_FINAL_TYPE(IntimaTimeScale, intima_time_scale, INTIMA, TIME_SCALE, GtkBox)

void intima_time_scale_set_session(IntimaTimeScale *self, IntimaSession *session);
