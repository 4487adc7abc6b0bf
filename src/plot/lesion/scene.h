/* Everything that the plots of a lesion draw from. */
#pragma once

#include "files/document.h"
#include "solver/fate.h"
#include "study/ensemble/bands.h"
#include "study/resolution.h"

#define INTIMA_FOLLOWED_INK INTIMA_INK_VERMILION

/* What is known of one scenario. Any part may still be NULL. */
typedef struct {
  IntimaFrame *frame;
  IntimaCourse *course; /* never changed once it is here */
  IntimaFrame *steady;  /* where a new lesion with the frame's parameters would settle */
  gboolean runaway;     /* or that it would not */
  IntimaFate fate;      /* of this very lesion */
  IntimaBands *bands;   /* only ever of the current side */
  IntimaCrowd *crowd;   /* its single cells, unless time runs too fast for them */
} IntimaSolution;

typedef struct {
  IntimaDocument *document;
  IntimaSolution current, pinned;
  gboolean shared_keys;              /* a sheet of many plots shows the keys once, itself */
  double stretched[INTIMA_N_LIMITS]; /* for how many more seconds each axis says that it has grown;
                                        not copied */
  IntimaCellName *pointed; /* receives the cell under the pointer; may be NULL; not copied */
  /* On the Explore page, the lesion that the question is about: its frame and its fate. It has no
   * frame while it is awaited, or if it has no state at that time. */
  IntimaSolution explored;
  gboolean explored_is_known;
  IntimaResolution resolution; /* of the lesion that the sidebar describes */
} IntimaScene;

void intima_solution_clear(IntimaSolution *self);
/* Whether it is asked for its end but has none, and so shows a late month instead. */
gboolean intima_scene_is_endless(const IntimaScene *self);
/* The solution that the sidebar describes, which depends on the page. */
const IntimaSolution *intima_scene_subject(const IntimaScene *self);
/* A scene that owns its parts and is safe to hand to another thread. */
IntimaScene intima_scene_copy(const IntimaScene *self);
void intima_scene_clear(IntimaScene *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaScene, intima_scene_clear)

/* Finds the single cells at the time of the frames, for both sides or for neither. It fails only
 * when it is cancelled. */
gboolean intima_scene_gather_cells(IntimaScene *self, IntimaCrowdSource *current,
                                   IntimaCrowdSource *pinned, const IntimaMonitor *monitor,
                                   GError **error);
void intima_scene_drop_cells(IntimaScene *self);

/* Raises those of the view's axis limits that the data has left, unless they are locked, and says
 * whether any rose. They get headroom: much of it in playback, so that the lesion is seen to grow.
 * A limit never falls by itself, or a lesion that shrinks would go on filling its plot. */
gboolean intima_scene_follow_limits(IntimaScene *self, gboolean playing);
/* Lets time pass for those notes, and says whether any is left. */
gboolean intima_scene_age_notes(IntimaScene *self, double seconds);
/* Lets the next call choose every limit anew. */
void intima_scene_forget_limits(IntimaScene *self);
/* Whether a profile on show has become tiny within its axis. */
gboolean intima_scene_is_dwarfed(const IntimaScene *self);
/* Widens the limits just enough for the present frames: for a still picture. */
void intima_scene_fit_limits(IntimaScene *self);
