/* The lesion that a window shows: a document, its solutions as they arrive, and playback. It knows
 * nothing of GTK. Widgets call it, and follow its signals:
 *
 *   changed   the document, the view or the state of playback has changed
 *   solved    there are new results, or news of those awaited
 *   axes-reset   every scale is to be chosen anew */
#pragma once

#include "plot/lesion/scene.h"

#include <glib-object.h>

#define INTIMA_TYPE_SESSION (intima_session_get_type())
G_DECLARE_FINAL_TYPE(IntimaSession, intima_session, INTIMA, SESSION, GObject)

typedef enum {
  INTIMA_STATUS_CURRENT,
  INTIMA_STATUS_COMPUTING, /* so briefly, so far, that nobody would notice */
  INTIMA_STATUS_PENDING,
  INTIMA_STATUS_CANCELLED,
  INTIMA_STATUS_FAILED,
} IntimaStatus;

IntimaSession *intima_session_new(void);

const IntimaScene *intima_session_scene(IntimaSession *self);
const IntimaDocument *intima_session_document(IntimaSession *self);
const IntimaView *intima_session_view(IntimaSession *self);
/* What the sliders show: the values in force at the time shown. */
IntimaParameters intima_session_parameters(IntimaSession *self);

/* Unless it is CURRENT, the scene's frames belong to an earlier document or time. */
IntimaStatus intima_session_status(IntimaSession *self);
/* Whether the time course and the outline are up to date as well. */
gboolean intima_session_is_complete(IntimaSession *self);
double intima_session_progress(IntimaSession *self);
const char *intima_session_failure(IntimaSession *self);
void intima_session_cancel(IntimaSession *self);
void intima_session_retry(IntimaSession *self);

/* Its time is ignored: see intima_session_seek(). */
void intima_session_set_view(IntimaSession *self, const IntimaView *view);
/* The one way, but for a new start, in which axes shrink. */
void intima_session_fit_axes(IntimaSession *self);

/* Playback (session-playback.c). */
void intima_session_seek(IntimaSession *self, double time);
void intima_session_step(IntimaSession *self);
void intima_session_restart(IntimaSession *self);
void intima_session_set_playing(IntimaSession *self, gboolean playing);
gboolean intima_session_is_playing(IntimaSession *self);
/* Whether it wants ticks: playing, on screen, and not settled. */
gboolean intima_session_is_running(IntimaSession *self);
gboolean intima_session_is_settled(IntimaSession *self);
/* Whether RK45 falls far short of the playback speed. */
gboolean intima_session_is_lagging(IntimaSession *self);
void intima_session_tick(IntimaSession *self, double seconds);
/* Where the time bar ends, before ∞. */
double intima_session_horizon(IntimaSession *self);

/* Editing (session-editing.c). Every edit can be undone; a quick run of like ones counts as one. */

/* A slider's move: from now on in Live mode, and otherwise for the whole history. The latter drops
 * the parameter's timed changes, and the signal "changes-dropped" says so. */
gboolean intima_session_set_parameter(IntimaSession *self, IntimaParameterId id, double value,
                                      GError **error);
/* Sets two parameters for the whole history. */
void intima_session_go_on_map(IntimaSession *self, const IntimaParameterId ids[2],
                              const double values[2]);
/* `old` or `new` may be NULL, to add or to remove. */
gboolean intima_session_replace_change(IntimaSession *self, const IntimaChange *old,
                                       const IntimaChange *new, GError **error);
gboolean intima_session_add_treatment(IntimaSession *self, const IntimaScenario *treatment,
                                      GError **error);
void intima_session_set_scenario(IntimaSession *self, const IntimaScenario *scenario);
/* Takes ownership. NULL removes the profile. */
void intima_session_set_measured(IntimaSession *self, IntimaMeasured *measured);
void intima_session_set_title(IntimaSession *self, const char *title);
void intima_session_set_pinned(IntimaSession *self, gboolean pinned);
/* Replaces everything, the view too, and pauses. A measured profile stays. */
void intima_session_load(IntimaSession *self, const IntimaDocument *document);
/* Back to how the program opens, but for the units and the page. */
void intima_session_reset(IntimaSession *self);

void intima_session_forget_edits(IntimaSession *self);
gboolean intima_session_can_undo(IntimaSession *self);
gboolean intima_session_can_redo(IntimaSession *self);
void intima_session_undo(IntimaSession *self);
void intima_session_redo(IntimaSession *self);
