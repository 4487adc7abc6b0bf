#include "session/background/cell-keeper.h"

#include "session/background/worker.h"

#include <math.h>

enum { STALE_MILLISECONDS = 120, REST_MILLISECONDS = 200 };
/* Within so many months, cells can be recognised again. */
#define SMALL_STEP 0.05

struct IntimaCellKeeper {
  IntimaScene *scene;
  void (*changed)(gpointer owner);
  gpointer owner;
  IntimaWorker *worker;
  IntimaScene wanted; /* empty while none are */
  gint64 last_leap;
  guint rest_timer, stale_timer;
};

typedef struct {
  IntimaCrowdSource current, pinned;
} Sources;

typedef struct {
  IntimaJob job;
  IntimaScene scene;
} Gathering;

static void sources_free(gpointer data) {
  intima_crowd_source_clear(&((Sources *)data)->current);
  intima_crowd_source_clear(&((Sources *)data)->pinned);
  g_free(data);
}

static gboolean withdraw(gpointer data) {
  IntimaCellKeeper *self = data;
  const gboolean had_any = self->scene->current.crowd != NULL;
  g_clear_handle_id(&self->stale_timer, g_source_remove);
  intima_scene_drop_cells(self->scene);
  if (had_any)
    self->changed(self->owner);
  return G_SOURCE_REMOVE;
}

static void gathering_run(IntimaJob *job, gpointer workspace, const IntimaMonitor *monitor) {
  Sources *sources = workspace;
  intima_scene_gather_cells(&((Gathering *)job)->scene, &sources->current, &sources->pinned,
                            monitor, &job->error);
}

static void gathering_finished(IntimaJob *job, gboolean newest, gpointer owner) {
  IntimaCellKeeper *self = owner;
  IntimaScene *found = &((Gathering *)job)->scene;
  g_clear_handle_id(&self->stale_timer, g_source_remove);
  if (!newest)
    self->stale_timer = g_timeout_add(STALE_MILLISECONDS, withdraw, self);
  intima_scene_drop_cells(self->scene);
  self->scene->current.crowd = g_steal_pointer(&found->current.crowd);
  self->scene->pinned.crowd = g_steal_pointer(&found->pinned.crowd);
  self->changed(self->owner);
}

static void gathering_clear(IntimaJob *job) {
  intima_scene_clear(&((Gathering *)job)->scene);
}

static gboolean submit(gpointer data) {
  IntimaCellKeeper *self = data;
  Gathering *gathering = g_new(Gathering, 1);
  *gathering = (Gathering){{gathering_run, gathering_finished, gathering_clear},
                           intima_scene_copy(&self->wanted)};
  self->rest_timer = 0;
  intima_worker_submit(self->worker, &gathering->job);
  return G_SOURCE_REMOVE;
}

static void stop(IntimaCellKeeper *self) {
  intima_worker_cancel(self->worker);
  g_clear_handle_id(&self->rest_timer, g_source_remove);
}

static gboolean is_leap(const IntimaScene *from, const IntimaScene *to) {
  return !from->document ||
         !(fabs(from->current.frame->time - to->current.frame->time) <= SMALL_STEP) ||
         intima_scenario_divergence(from->document->scenario, to->document->scenario) <
             to->current.frame->time - SMALL_STEP;
}

void intima_cell_keeper_follow(IntimaCellKeeper *self, gboolean wanted) {
  const IntimaScene *scene = self->scene;
  const gboolean same_frames = scene->current.frame == self->wanted.current.frame &&
                               scene->pinned.frame == self->wanted.pinned.frame;
  if (!wanted || !scene->current.frame) {
    stop(self);
    intima_scene_clear(&self->wanted);
    withdraw(self);
    return;
  }
  if (same_frames &&
      scene->document->view.steady_months == self->wanted.document->view.steady_months &&
      intima_cell_name_equal(scene->document->view.followed, self->wanted.document->view.followed))
    return;
  const gint64 now = g_get_monotonic_time();
  const gboolean leaps = !same_frames && is_leap(&self->wanted, scene);
  const gboolean waits =
      self->rest_timer ||
      (leaps && now - self->last_leap < REST_MILLISECONDS * G_TIME_SPAN_MILLISECOND);
  intima_scene_clear(&self->wanted);
  self->wanted = intima_scene_copy(scene);
  self->last_leap = leaps ? now : self->last_leap;
  if (leaps)
    stop(self);
  if (!self->stale_timer)
    self->stale_timer = g_timeout_add(STALE_MILLISECONDS, withdraw, self);
  if (!waits)
    submit(self);
  else if (!self->rest_timer)
    self->rest_timer = g_timeout_add(REST_MILLISECONDS, submit, self);
}

gboolean intima_cell_keeper_is_done(const IntimaCellKeeper *self) {
  return !self->rest_timer && !intima_worker_is_busy(self->worker);
}

IntimaCellKeeper *intima_cell_keeper_new(IntimaScene *scene, void (*changed)(gpointer owner),
                                         gpointer owner) {
  IntimaCellKeeper *self = g_new(IntimaCellKeeper, 1);
  *self = (IntimaCellKeeper){
      scene, changed, owner,
      intima_worker_new("cells", INTIMA_WORKER_URGENT, self, g_new0(Sources, 1), sources_free)};
  return self;
}

void intima_cell_keeper_free(IntimaCellKeeper *self) {
  stop(self);
  g_clear_handle_id(&self->stale_timer, g_source_remove);
  intima_worker_release(self->worker);
  intima_scene_clear(&self->wanted);
  g_free(self);
}
