/* Everything that the plots of a lesion draw from. */
#pragma once

#include "files/document.h"
#include "files/measured.h"
#include "solver/fate.h"

/* What is known of one scenario. Any part may still be NULL. */
typedef struct {
  IntimaFrame *frame;
  IntimaCourse *course; /* never changed once it is here */
  IntimaFrame *steady;  /* where a new lesion with the frame's parameters would settle */
  gboolean runaway;     /* or that it would not */
  IntimaFate fate;      /* of this very lesion */
} IntimaSolution;

typedef struct {
  IntimaDocument *document;
  IntimaSolution current, pinned;
  IntimaMeasured *measured; /* may be NULL */
  gboolean shared_keys;     /* a sheet of many plots shows the keys once, itself */
} IntimaScene;

void intima_solution_clear(IntimaSolution *self);
/* A scene that owns its parts and is safe to hand to another thread. */
IntimaScene intima_scene_copy(const IntimaScene *self);
void intima_scene_clear(IntimaScene *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaScene, intima_scene_clear)

/* Moves the view's axis limits, unless they are locked, only when the data leaves them or has
 * become tiny within them. They then get headroom: much of it in playback, so that the lesion is
 * seen to grow. */
void intima_scene_follow_limits(IntimaScene *self, gboolean playing);
/* Widens the limits just enough for the present frames: for a still picture. */
void intima_scene_fit_limits(IntimaScene *self);
