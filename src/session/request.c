#include "session/request.h"

#include "base/error.h"
#include "plot/export/picture.h"
#include "solver/steady.h"

#include <math.h>

/* How much RK45 may do to get to a time, in steps times unknowns: on the default grid some 600
 * steps for a jump. Work is counted rather than time, so that results do not depend on the machine.
 */
#define JUMP_WORK 3e6
#define STEP_WORK 4e8
#define PLAY_MICROSECONDS 10000

enum { EXPLORED_TRACK = 2, N_TRACKS };

/* What is kept of one side between requests. */
typedef struct {
  IntimaTimeline *implicit;
  IntimaCourse *course;
  IntimaFrame *steady;
  gboolean steady_is_confirmed;
} Track;

typedef struct {
  Track side[N_TRACKS];
  IntimaTimeline *rk45;
} Workspace;

static void workspace_free(gpointer data) {
  Workspace *self = data;
  for (int side = 0; side < N_TRACKS; side++) {
    intima_timeline_free(self->side[side].implicit);
    g_array_unref(self->side[side].course);
    intima_frame_unref(self->side[side].steady);
  }
  intima_timeline_free(self->rk45);
  g_free(self);
}

IntimaWorker *intima_request_worker_new(const char *name, gpointer owner) {
  g_autoptr(IntimaScenario) scenario = intima_scenario_new();
  Workspace *workspace = g_new0(Workspace, 1);
  for (int side = 0; side < N_TRACKS; side++)
    workspace->side[side] = (Track){intima_timeline_new(INTIMA_METHOD_IMPLICIT, scenario),
                                    .course = intima_course_new()};
  workspace->rk45 = intima_timeline_new(INTIMA_METHOD_RK45, scenario);
  return intima_worker_new(name, INTIMA_WORKER_URGENT, owner, workspace, workspace_free);
}

/* Of a new lesion with the values in force at the request's time. */
static IntimaFrame *find_steady(const IntimaRequest *self, Track *track,
                                const IntimaMonitor *monitor, GError **error) {
  IntimaParameters parameters =
      intima_scenario_at(intima_timeline_scenario(track->implicit), self->time);
  if (!track->steady_is_confirmed || !intima_parameters_equal(&parameters, &track->steady->p)) {
    g_autoptr(IntimaFrame) warm =
        self->dragging ? intima_steady_continue(&parameters, track->steady, monitor) : NULL;
    g_autoptr(IntimaFrame) cold = warm ? NULL : intima_steady_state(&parameters, monitor, error);
    if (!warm && !cold)
      return NULL;
    intima_frame_set(&track->steady, warm ? warm : cold);
    track->steady_is_confirmed = !warm;
  }
  return intima_frame_ref(track->steady);
}

static gboolean has_history(const IntimaRequest *self, const Track *track) {
  return intima_scenario_last_change(intima_timeline_scenario(track->implicit), self->time) > 0;
}

/* A lesion that oscillates has no outlook, which is no reason to withhold its course. */
static gboolean find_outlook(IntimaRequest *self, Track *track, const IntimaMonitor *monitor) {
  IntimaSolution *solution = &self->current;
  g_autoptr(GError) error = NULL;
  solution->steady = find_steady(self, track, monitor, &error);
  solution->runaway = g_error_matches(error, INTIMA_ERROR, INTIMA_ERROR_RUNAWAY);
  if (g_error_matches(error, INTIMA_ERROR, INTIMA_ERROR_CANCELLED)) {
    g_propagate_error(&self->job.error, g_steal_pointer(&error));
    return FALSE;
  }
  if (has_history(self, track) && isfinite(self->time))
    return intima_fate_update(&solution->fate, track->implicit, self->time, monitor,
                              &self->job.error);
  solution->fate = intima_fate_of(self->document->scenario, self->time, solution->steady, error);
  return TRUE;
}

/* Leaves the solution without a frame if the lesion runs away. */
static gboolean find_end(IntimaRequest *self, Track *track, IntimaSolution *solution,
                         const IntimaMonitor *monitor) {
  g_autoptr(GError) error = NULL;
  solution->frame = has_history(self, track)
                        ? intima_lesion_end(track->implicit, INFINITY, monitor, &error)
                        : find_steady(self, track, monitor, &error);
  solution->fate =
      intima_fate_of(intima_timeline_scenario(track->implicit), INFINITY, solution->frame, error);
  if (solution->fate.kind == INTIMA_FATE_UNKNOWN)
    g_propagate_error(&self->job.error, g_steal_pointer(&error));
  return !self->job.error;
}

typedef struct {
  const IntimaMonitor *monitor;
  IntimaTimeline *timeline;
  double playing_from; /* INFINITY outside playback */
  gint64 deadline;
  double steps_left;
} Patience;

static gboolean has_patience(double fraction_done, gpointer data) {
  Patience *patience = data;
  if (!intima_monitor_report(patience->monitor, fraction_done, NULL))
    return FALSE;
  if (intima_timeline_reached(patience->timeline) > patience->playing_from)
    return g_get_monotonic_time() < patience->deadline;
  return --patience->steps_left > 0;
}

static IntimaFrame *live_frame(IntimaRequest *self, Workspace *workspace,
                               const IntimaMonitor *monitor) {
  IntimaTimeline *rk45 = workspace->rk45;
  const IntimaParameters *grid = &self->document->scenario->initial;
  Patience patience = {monitor, rk45,
                       self->reach == INTIMA_REACH_PLAY ? self->document->view.time : INFINITY,
                       g_get_monotonic_time() + PLAY_MICROSECONDS,
                       (self->reach == INTIMA_REACH_STEP ? STEP_WORK : JUMP_WORK) /
                           fmax(1000, grid->nodes * grid->l_max)};
  /* Each move of a drag rewrites all since the drag began, which RK45 could not redo in time. In a
   * pause there is nothing to redo. */
  if (self->dragging &&
      intima_scenario_last_change(self->document->scenario, self->time) < self->time)
    patience.steps_left = 0;
  g_autoptr(GError) error = NULL;
  intima_timeline_set_scenario(rk45, self->document->scenario);
  IntimaFrame *frame =
      intima_timeline_frame(rk45, self->time, &(IntimaMonitor){has_patience, &patience}, &error);
  if (!frame && self->reach == INTIMA_REACH_PLAY) {
    if (error->code != INTIMA_ERROR_CANCELLED) {
      g_propagate_error(&self->job.error, g_steal_pointer(&error));
      return NULL;
    }
    if (intima_timeline_reached(rk45) > self->document->view.time)
      frame =
          intima_timeline_frame(rk45, fmin(self->time, intima_timeline_reached(rk45)), NULL, NULL);
  }
  if (!frame) {
    frame =
        intima_timeline_frame(workspace->side[0].implicit, self->time, monitor, &self->job.error);
    if (frame)
      intima_timeline_adopt(rk45, frame);
  }
  self->settled = intima_timeline_is_settled(rk45);
  return frame;
}

static gboolean solve_side(IntimaRequest *self, Workspace *workspace, int side,
                           const IntimaMonitor *monitor) {
  Track *track = &workspace->side[side];
  IntimaSolution *solution = side ? &self->pinned : &self->current;
  const IntimaScenario *scenario = side ? self->document->pinned : self->document->scenario;
  GError **error = &self->job.error;
  intima_course_truncate(track->course, intima_timeline_set_scenario(track->implicit, scenario));

  /* The pinned side shows the time that the current one reached. */
  double time = side && self->wants_frames ? self->current.frame->time : self->time;
  gboolean at_rest = self->wants_frames && isinf(time);
  if ((at_rest && !find_end(self, track, solution, monitor)) ||
      (self->wants_outlook && !side && !find_outlook(self, track, monitor)))
    return FALSE;
  if (at_rest && (solution->frame || side)) {
    /* Beside a lesion that has ended, no late time of the pinned one is shown as if it had too. */
  } else if (self->wants_frames && !side && !at_rest &&
             self->document->view.mode == INTIMA_MODE_LIVE) {
    solution->frame = live_frame(self, workspace, monitor);
  } else if (self->wants_frames) {
    IntimaSolution found = {.course = track->course};
    intima_solution_advance(&found, track->implicit, at_rest ? self->horizon : time,
                            self->wants_courses ? self->horizon : 0, monitor, error);
    solution->frame = found.frame;
  }
  if (*error || (self->wants_courses && !intima_course_extend(track->course, track->implicit,
                                                              self->horizon, monitor, error)))
    return FALSE;
  if (self->wants_courses) {
    solution->course = g_array_copy(track->course);
    intima_course_truncate(solution->course, nextafter(self->horizon, INFINITY));
  }
  return TRUE;
}

/* A lesion that cannot be solved is left without a frame and a fate. */
static void solve_explored(IntimaRequest *self, Track *track, const IntimaMonitor *monitor) {
  const IntimaQuestion *question = &self->document->view.question;
  const double time = intima_question_lesion(question).time;
  g_autoptr(IntimaScenario) scenario = intima_question_scenario(question, self->document->scenario);
  g_autoptr(GError) error = NULL;
  IntimaSolution *solution = &self->explored;
  intima_timeline_set_scenario(track->implicit, scenario);

  if (isinf(time) && scenario->changes->len == 0)
    solution->frame = find_steady(self, track, monitor, &error);
  else
    solution->frame = intima_lesion_at(track->implicit, time, monitor, &error);

  if (isinf(time))
    solution->fate = intima_fate_of(scenario, time, solution->frame, error);
  else
    intima_fate_update(&solution->fate, track->implicit, time, monitor, NULL);
}

static void request_run(IntimaJob *job, gpointer workspace, const IntimaMonitor *monitor) {
  IntimaRequest *self = (IntimaRequest *)job;
  if (self->wants_outlook && self->document->view.page == INTIMA_PAGE_EXPLORE)
    solve_explored(self, &((Workspace *)workspace)->side[EXPLORED_TRACK], monitor);
  if (solve_side(self, workspace, 0, monitor) && self->document->pinned)
    solve_side(self, workspace, 1, monitor);
}

static void request_clear(IntimaJob *job) {
  IntimaRequest *self = (IntimaRequest *)job;
  intima_document_free(self->document);
  intima_solution_clear(&self->current);
  intima_solution_clear(&self->pinned);
  intima_solution_clear(&self->explored);
}

IntimaRequest *intima_request_new(const IntimaDocument *document) {
  IntimaRequest *self = g_new0(IntimaRequest, 1);
  self->job = (IntimaJob){.run = request_run, .clear = request_clear};
  self->document = intima_document_copy(document);
  self->time = document->view.time;
  return self;
}
