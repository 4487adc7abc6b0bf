/* What session.c offers to editing.c and playback.c. It calls neither. */
#pragma once

#include "session/background/band-keeper.h"
#include "session/background/cell-keeper.h"
#include "session/background/deadline-keeper.h"
#include "session/background/grid-keeper.h"
#include "session/clock.h"
#include "session/history.h"
#include "session/request.h"
#include "session/session.h"

/* A run of like edits, such as one drag of a slider. */
typedef struct {
  gboolean is_drag;
  double time; /* of the timed change that a drag in Live mode is shaping; else NAN */
  guint timer;
} IntimaGesture;

struct _IntimaSession {
  GObject parent_instance;
  IntimaScene scene;

  /* Frames come from one worker, and what can wait from the other, so that neither holds up both.
   */
  IntimaWorker *frames, *outlook;
  IntimaBandKeeper *bands;
  IntimaCellKeeper *cells;
  IntimaDeadlineKeeper *deadline;
  IntimaGridKeeper *grid;
  IntimaStatus status;
  char *failure;
  guint watch, stretch_timer;
  gboolean wants_new_axes; /* with the next frames */
  IntimaParameters outlook_parameters;
  double outlook_since; /* the last change that it knows of */

  IntimaClock clock;
  gboolean settled, lagging;

  IntimaHistory history;
  IntimaGesture gesture;
};

void intima_session_request_frames(IntimaSession *self, double time, IntimaReach reach);
void intima_session_request_outlook(IntimaSession *self);
/* Drops what is known of the run so far, so that it cannot decide the axes of the next. */
void intima_session_start_afresh(IntimaSession *self);
/* After any change that outdates the solutions. */
void intima_session_refresh(IntimaSession *self);
void intima_session_follow_cells(IntimaSession *self);
void intima_session_emit_changed(IntimaSession *self);
void intima_session_end_gesture(IntimaSession *self);
