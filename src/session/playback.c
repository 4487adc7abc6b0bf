/* The clock. It asks for one frame at a time and moves only when that frame is there, so the solver
 * can never run ahead of the picture. */
#include "base/number.h"
#include "session/session-private.h"

#include <math.h>

#define SECONDS_PER_DECADE 4.0
#define LONGEST_TICK 0.1
#define STEP_SECONDS 0.2
/* After a change the clock slows as if the lesion were this young, so that the response is seen. */
#define AGE_AFTER_CHANGE 2.0

static IntimaView *view_of(IntimaSession *self) {
  return &self->scene.document->view;
}

static double end_of_playback(IntimaSession *self) {
  return view_of(self)->mode == INTIMA_MODE_LIVE ? INTIMA_MAX_TIME : self->horizon;
}

static double time_after(IntimaSession *self, double seconds) {
  const double now = view_of(self)->time;
  if (now < INTIMA_FIRST_TIME)
    return INTIMA_FIRST_TIME;
  double age = fmin(now, now - intima_scenario_last_change(self->scene.document->scenario, now) +
                             AGE_AFTER_CHANGE);
  return now + age * expm1(G_LN10 * seconds / SECONDS_PER_DECADE);
}

static void go_to(IntimaSession *self, double time, IntimaReach reach) {
  const gboolean was_finite = isfinite(view_of(self)->time) != 0;
  intima_session_end_gesture(self);
  view_of(self)->time = time;
  if (isinf(time))
    self->playing = FALSE;
  intima_session_request_frames(self, time, reach);
  if (was_finite != (isfinite(time) != 0))
    intima_session_request_outlook(self);
  intima_session_emit_changed(self);
}

void intima_session_seek(IntimaSession *self, double time) {
  go_to(self, time, INTIMA_REACH_JUMP);
}

void intima_session_step(IntimaSession *self) {
  self->playing = FALSE;
  if (isfinite(view_of(self)->time))
    go_to(self, fmin(INTIMA_MAX_TIME, intima_number_round(time_after(self, STEP_SECONDS), 7)),
          INTIMA_REACH_STEP);
}

void intima_session_restart(IntimaSession *self) {
  self->horizon = 0;
  self->playing = TRUE;
  intima_session_start_afresh(self);
  intima_session_seek(self, 0);
  intima_session_request_outlook(self);
}

void intima_session_set_playing(IntimaSession *self, gboolean playing) {
  if (playing == self->playing)
    return;
  if (playing && view_of(self)->time >= end_of_playback(self)) {
    intima_session_restart(self);
    return;
  }
  self->playing = playing;
  self->unplayed_seconds = 0;
  if (!playing) {
    intima_worker_cancel(self->frames);
    if (self->status != INTIMA_STATUS_CURRENT)
      intima_session_request_frames(self, view_of(self)->time, INTIMA_REACH_JUMP);
  }
  intima_session_emit_changed(self);
}

gboolean intima_session_is_playing(IntimaSession *self) {
  return self->playing;
}

gboolean intima_session_is_running(IntimaSession *self) {
  return self->playing && !self->settled && view_of(self)->page == INTIMA_PAGE_LESION;
}

gboolean intima_session_is_settled(IntimaSession *self) {
  return self->settled;
}

gboolean intima_session_is_lagging(IntimaSession *self) {
  return self->lagging && intima_session_is_running(self);
}

void intima_session_tick(IntimaSession *self, double seconds) {
  self->unplayed_seconds = fmin(self->unplayed_seconds + seconds, LONGEST_TICK);
  if (!intima_session_is_running(self) || intima_worker_is_busy(self->frames))
    return;
  if (view_of(self)->time >= end_of_playback(self)) {
    intima_session_set_playing(self, FALSE);
    return;
  }
  double next = time_after(self, self->unplayed_seconds * view_of(self)->speed);
  self->unplayed_seconds = 0;
  intima_session_request_frames(self, fmin(next, end_of_playback(self)), INTIMA_REACH_PLAY);
}

double intima_session_horizon(IntimaSession *self) {
  return self->horizon;
}
