#include "session/background/band-keeper.h"

#include "session/background/worker.h"

/* The second batch waits, so that a drag never competes with it. */
enum { FIRST_MEMBERS = 4, GROWTH = 3, REST_MILLISECONDS = 150, STALE_MILLISECONDS = 400 };

struct IntimaBandKeeper {
  IntimaBandsFunc arrived;
  gpointer owner;
  IntimaWorker *worker;  /* made when first needed */
  IntimaBandRun *wanted; /* NULL while bands are off */
  int members;           /* of it that have arrived */
  gboolean first_batch_runs;
  guint rest_timer, stale_timer;
};

typedef struct {
  IntimaJob job;
  IntimaBandRun *run;
  int members;
  IntimaBands *bands;
} Batch;

static void batch_run(IntimaJob *job, gpointer workspace, const IntimaMonitor *monitor) {
  Batch *batch = (Batch *)job;
  batch->bands = intima_band_run_advance(batch->run, batch->members, monitor, &job->error);
}

static void batch_clear(IntimaJob *job) {
  intima_band_run_unref(((Batch *)job)->run);
  intima_bands_unref(((Batch *)job)->bands);
}

static void batch_finished(IntimaJob *job, gboolean newest, gpointer owner);

static gboolean submit(gpointer data) {
  IntimaBandKeeper *self = data;
  Batch *batch = g_new(Batch, 1);
  *batch = (Batch){{batch_run, batch_finished, batch_clear},
                   intima_band_run_ref(self->wanted),
                   MAX(FIRST_MEMBERS, GROWTH * self->members + 1)};
  if (!self->worker)
    self->worker = intima_worker_new("bands", INTIMA_WORKER_BACKGROUND, self, NULL, NULL);
  self->rest_timer = 0;
  self->first_batch_runs = self->members == 0;
  intima_worker_submit(self->worker, &batch->job);
  return G_SOURCE_REMOVE;
}

static gboolean withdraw(gpointer data) {
  IntimaBandKeeper *self = data;
  self->stale_timer = 0;
  self->arrived(self->owner, NULL);
  return G_SOURCE_REMOVE;
}

static void batch_finished(IntimaJob *job, gboolean newest, gpointer owner) {
  IntimaBandKeeper *self = owner;
  const Batch *batch = (Batch *)job;
  const gboolean was_first = self->first_batch_runs;
  self->first_batch_runs = FALSE;
  g_clear_handle_id(&self->stale_timer, g_source_remove);
  if (batch->run == self->wanted)
    self->members = batch->bands->members;
  else
    self->stale_timer = g_timeout_add(STALE_MILLISECONDS, withdraw, self);
  if (was_first && self->members > 0 && !intima_band_keeper_is_done(self))
    self->rest_timer = g_timeout_add(REST_MILLISECONDS, submit, self);
  else if (!intima_band_keeper_is_done(self))
    submit(self);
  self->arrived(self->owner, batch->bands);
}

static void stop(IntimaBandKeeper *self) {
  if (self->worker)
    intima_worker_cancel(self->worker);
  self->first_batch_runs = FALSE;
  g_clear_handle_id(&self->rest_timer, g_source_remove);
}

void intima_band_keeper_forget(IntimaBandKeeper *self) {
  stop(self);
  g_clear_pointer(&self->wanted, intima_band_run_unref);
  g_clear_handle_id(&self->stale_timer, g_source_remove);
}

void intima_band_keeper_follow(IntimaBandKeeper *self, const IntimaDocument *document,
                               double horizon) {
  const IntimaEnsembleSpec *spec = intima_ensemble_spec(&document->view.question);
  const gboolean shown = document->view.bands && document->view.page == INTIMA_PAGE_LESION;
  const gboolean had_any = self->wanted != NULL;
  if (had_any ? document->view.bands &&
                    intima_band_run_is_of(self->wanted, document->scenario, spec, horizon)
              : !shown)
    return;
  if (!shown) {
    intima_band_keeper_forget(self);
    withdraw(self);
    return;
  }
  g_clear_pointer(&self->wanted, intima_band_run_unref);
  self->members = 0;
  self->wanted = intima_band_run_new(document->scenario, spec, horizon);
  if (had_any && !self->stale_timer)
    self->stale_timer = g_timeout_add(STALE_MILLISECONDS, withdraw, self);
  /* A first batch is left to finish, or a drag would never see one. */
  if (!self->first_batch_runs) {
    stop(self);
    submit(self);
  }
}

gboolean intima_band_keeper_is_starting(const IntimaBandKeeper *self) {
  return self->first_batch_runs;
}

gboolean intima_band_keeper_is_done(const IntimaBandKeeper *self) {
  return !self->wanted || self->members == intima_band_run_size(self->wanted);
}

IntimaBandKeeper *intima_band_keeper_new(IntimaBandsFunc arrived, gpointer owner) {
  return g_memdup2(&(IntimaBandKeeper){arrived, owner}, sizeof(IntimaBandKeeper));
}

void intima_band_keeper_free(IntimaBandKeeper *self) {
  stop(self);
  g_clear_handle_id(&self->stale_timer, g_source_remove);
  g_clear_pointer(&self->worker, intima_worker_release);
  g_clear_pointer(&self->wanted, intima_band_run_unref);
  g_free(self);
}
