#include "session/background/cell-keeper.h"

#include "session/background/worker.h"

#include <math.h>

enum {
  STALE_MILLISECONDS = 120, /* Outdated cells stay on screen this long. */
  DELAY_MILLISECONDS = 200, /* After jumps in quick succession, the next job waits this long. */
};

/* Across a step of at most this many months, the viewer can recognise the same cells. */
#define SMALL_STEP 0.05

struct IntimaCellKeeper {
  IntimaScene *scene;
  void (*changed)(gpointer owner);
  gpointer owner;
  IntimaWorker *worker;
  IntimaScene wanted; /* A copy of the scene whose cells are wanted. It is empty if none are. */
  gint64 last_jump;
  guint delay_timer, stale_timer;
};

typedef struct {
  IntimaCrowdSource current, pinned;
} Sources;

typedef struct {
  IntimaJob job;
  IntimaScene scene;
} CellJob;

static void sources_free(gpointer data) {
  Sources *sources = data;
  intima_crowd_source_clear(&sources->current);
  intima_crowd_source_clear(&sources->pinned);
  g_free(sources);
}

static gboolean withdraw_cells(gpointer data) {
  IntimaCellKeeper *self = data;
  const gboolean had_any = self->scene->current.crowd != NULL;

  g_clear_handle_id(&self->stale_timer, g_source_remove);
  intima_scene_drop_cells(self->scene);
  if (had_any)
    self->changed(self->owner);
  return G_SOURCE_REMOVE;
}

static void cell_job_run(IntimaJob *job, gpointer workspace, const IntimaMonitor *monitor) {
  Sources *sources = workspace;
  intima_scene_gather_cells(&((CellJob *)job)->scene, &sources->current, &sources->pinned, monitor,
                            &job->error);
}

static void cell_job_finished(IntimaJob *job, gboolean newest, gpointer owner) {
  IntimaCellKeeper *self = owner;
  IntimaScene *found = &((CellJob *)job)->scene;

  g_clear_handle_id(&self->stale_timer, g_source_remove);
  if (!newest)
    self->stale_timer = g_timeout_add(STALE_MILLISECONDS, withdraw_cells, self);

  intima_scene_drop_cells(self->scene);
  self->scene->current.crowd = g_steal_pointer(&found->current.crowd);
  self->scene->pinned.crowd = g_steal_pointer(&found->pinned.crowd);
  self->changed(self->owner);
}

static void cell_job_clear(IntimaJob *job) {
  intima_scene_clear(&((CellJob *)job)->scene);
}

static gboolean submit_job(gpointer data) {
  IntimaCellKeeper *self = data;
  CellJob *cell_job = g_new(CellJob, 1);
  *cell_job = (CellJob){
      .job = {.run = cell_job_run, .finish = cell_job_finished, .clear = cell_job_clear},
      .scene = intima_scene_copy(&self->wanted),
  };

  self->delay_timer = 0;
  intima_worker_submit(self->worker, &cell_job->job);
  return G_SOURCE_REMOVE;
}

static void stop(IntimaCellKeeper *self) {
  intima_worker_cancel(self->worker);
  g_clear_handle_id(&self->delay_timer, g_source_remove);
}

/* Whether the time or the history differs too much for the same cells to be followed. */
static gboolean is_jump(const IntimaScene *from, const IntimaScene *to) {
  if (!from->document)
    return TRUE;

  /* Between two steady states the difference is NaN, which is not a small step. */
  const double time = to->current.frame->time;
  const gboolean is_small_step = fabs(from->current.frame->time - time) <= SMALL_STEP;
  if (!is_small_step)
    return TRUE;

  return intima_scenario_divergence(from->document->scenario, to->document->scenario) <
         time - SMALL_STEP;
}

static gboolean views_show_same_cells(const IntimaView *a, const IntimaView *b) {
  return a->steady_months == b->steady_months && intima_cell_name_equal(a->followed, b->followed);
}

void intima_cell_keeper_follow(IntimaCellKeeper *self, gboolean wanted) {
  const IntimaScene *scene = self->scene;
  if (!wanted || !scene->current.frame) {
    stop(self);
    intima_scene_clear(&self->wanted);
    withdraw_cells(self);
    return;
  }

  const gboolean same_frames = scene->current.frame == self->wanted.current.frame &&
                               scene->pinned.frame == self->wanted.pinned.frame;
  if (same_frames && views_show_same_cells(&scene->document->view, &self->wanted.document->view))
    return;

  const gint64 now = g_get_monotonic_time();
  const gboolean jumps = !same_frames && is_jump(&self->wanted, scene);
  const gboolean jumped_lately =
      now - self->last_jump < DELAY_MILLISECONDS * G_TIME_SPAN_MILLISECOND;
  const gboolean waits = self->delay_timer || (jumps && jumped_lately);

  intima_scene_clear(&self->wanted);
  self->wanted = intima_scene_copy(scene);
  if (jumps) {
    self->last_jump = now;
    stop(self);
  }

  if (!self->stale_timer)
    self->stale_timer = g_timeout_add(STALE_MILLISECONDS, withdraw_cells, self);
  if (!waits)
    submit_job(self);
  else if (!self->delay_timer)
    self->delay_timer = g_timeout_add(DELAY_MILLISECONDS, submit_job, self);
}

gboolean intima_cell_keeper_is_done(const IntimaCellKeeper *self) {
  return !self->delay_timer && !intima_worker_is_busy(self->worker);
}

IntimaCellKeeper *intima_cell_keeper_new(IntimaScene *scene, void (*changed)(gpointer owner),
                                         gpointer owner) {
  IntimaCellKeeper *self = g_new0(IntimaCellKeeper, 1);
  self->scene = scene;
  self->changed = changed;
  self->owner = owner;
  self->worker =
      intima_worker_new("cells", INTIMA_WORKER_URGENT, self, g_new0(Sources, 1), sources_free);
  return self;
}

void intima_cell_keeper_free(IntimaCellKeeper *self) {
  stop(self);
  g_clear_handle_id(&self->stale_timer, g_source_remove);
  intima_worker_release(self->worker);
  intima_scene_clear(&self->wanted);
  g_free(self);
}
