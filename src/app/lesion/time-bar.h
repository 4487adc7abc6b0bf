/* Playback controls and the logarithmic time bar, with a mark to drag for each timed change. */
#pragma once

#include "session/session.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_TIME_BAR (intima_time_bar_get_type())
G_DECLARE_FINAL_TYPE(IntimaTimeBar, intima_time_bar, INTIMA, TIME_BAR, GtkBox)

void intima_time_bar_set_session(IntimaTimeBar *self, IntimaSession *session);
void intima_time_bar_open_treatments(IntimaTimeBar *self);
/* Leaves out the hint about the mode. */
void intima_time_bar_set_terse(IntimaTimeBar *self, gboolean terse);
