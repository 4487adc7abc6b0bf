#include "session/background/grid-keeper.h"

#include "session/background/worker.h"

/* The check starts once the lesion has stood still for this long. */
enum { DELAY_MILLISECONDS = 300 };

struct IntimaGridKeeper {
  IntimaScene *scene;
  void (*changed)(gpointer owner);
  gpointer owner;
  IntimaWorker *worker; /* It is made when first needed. */
  IntimaFrame *frame;   /* The frame that is being checked, or has been. */
  guint timer;
};

typedef struct {
  IntimaJob job;
  IntimaScenario *scenario;
  IntimaFrame *frame;
  IntimaResolution resolution;
} Check;

static void check_run(IntimaJob *job, gpointer workspace, const IntimaMonitor *monitor) {
  Check *check = (Check *)job;
  intima_resolution_find(&check->resolution, check->scenario, check->frame, monitor, &job->error);
}

static void check_finished(IntimaJob *job, gboolean newest, gpointer owner) {
  IntimaGridKeeper *self = owner;
  self->scene->resolution = ((Check *)job)->resolution;
  if (self->scene->resolution.check.advised_nodes > 0)
    self->changed(self->owner);
}

static void check_clear(IntimaJob *job) {
  Check *check = (Check *)job;
  intima_scenario_free(check->scenario);
  intima_frame_unref(check->frame);
}

static gboolean submit_check(gpointer data) {
  IntimaGridKeeper *self = data;
  const IntimaDocument *document = self->scene->document;
  IntimaScenario *scenario =
      document->view.page == INTIMA_PAGE_EXPLORE
          ? intima_question_scenario(&document->view.question, document->scenario)
          : intima_scenario_copy(document->scenario);
  self->timer = 0;

  Check *check = g_new(Check, 1);
  *check = (Check){
      .job = {.run = check_run, .finish = check_finished, .clear = check_clear},
      .scenario = scenario,
      .frame = intima_frame_ref(self->frame),
  };

  if (!self->worker)
    self->worker = intima_worker_new("grid", INTIMA_WORKER_BACKGROUND, self, NULL, NULL);
  intima_worker_submit(self->worker, &check->job);
  return G_SOURCE_REMOVE;
}

void intima_grid_keeper_follow(IntimaGridKeeper *self, gboolean is_still) {
  IntimaFrame *frame = is_still ? intima_scene_subject(self->scene)->frame : NULL;
  if (frame == self->frame)
    return;

  intima_frame_set(&self->frame, frame);
  self->scene->resolution = (IntimaResolution){0};
  if (self->worker)
    intima_worker_cancel(self->worker);
  g_clear_handle_id(&self->timer, g_source_remove);

  if (frame && intima_frame_has_narrow_peak(frame))
    self->timer = g_timeout_add(DELAY_MILLISECONDS, submit_check, self);
}

IntimaGridKeeper *intima_grid_keeper_new(IntimaScene *scene, void (*changed)(gpointer owner),
                                         gpointer owner) {
  IntimaGridKeeper *self = g_new(IntimaGridKeeper, 1);
  *self = (IntimaGridKeeper){.scene = scene, .changed = changed, .owner = owner};
  return self;
}

void intima_grid_keeper_free(IntimaGridKeeper *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  g_clear_pointer(&self->worker, intima_worker_release);
  intima_frame_unref(self->frame);
  g_free(self);
}
