/* The job that turns a document into frames, courses and steady states. */
#pragma once

#include "plot/lesion/scene.h"
#include "session/background/worker.h"

/* In Live mode, what happens when RK45 cannot reach the time quickly. */
typedef enum {
  INTIMA_REACH_PLAY, /* it delivers the time that it did reach, so playback slows but stays smooth
                      */
  INTIMA_REACH_STEP, /* as a jump, but with more patience */
  INTIMA_REACH_JUMP, /* the implicit solver finds the state, and RK45 continues from there */
} IntimaReach;

typedef struct {
  IntimaJob job;

  IntimaDocument *document; /* its view gives the mode, and the time that playback comes from */
  double time, horizon;
  IntimaReach reach;
  gboolean wants_frames, wants_courses;
  gboolean wants_outlook; /* the steady state of a new lesion, and the fate of this one */
  gboolean dragging;      /* steady states may be warm-started */

  IntimaSolution current, pinned;
  IntimaSolution explored; /* comes with the outlook, on the Explore page */
  gboolean settled;
} IntimaRequest;

/* Copies the document. The caller fills in the rest of the question, and `job.finish`. */
IntimaRequest *intima_request_new(const IntimaDocument *document);
/* A worker with the workspace that requests need. */
IntimaWorker *intima_request_worker_new(const char *name, gpointer owner);
