/* Moves a session through time. It asks for one frame at a time and moves on only when that frame
 * is there, so the solver can never run ahead of the picture. */
#pragma once

#include "session/session.h"

void intima_session_seek(IntimaSession *self, double time);
void intima_session_step(IntimaSession *self);
void intima_session_restart(IntimaSession *self);
void intima_session_set_playing(IntimaSession *self, gboolean playing);
void intima_session_tick(IntimaSession *self, double seconds);
