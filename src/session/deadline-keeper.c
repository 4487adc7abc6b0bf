#include "session/deadline-keeper.h"

#include "session/worker.h"
#include "solver/branch/deadline.h"

#include <math.h>

enum { REST_MILLISECONDS = 300 };

struct IntimaDeadlineKeeper {
  void (*changed)(gpointer owner);
  gpointer owner;
  IntimaWorker *worker; /* made when first needed */
  IntimaScenario *untreated;
  IntimaTreatment treatment;
  double deadline;
  guint timer;
};

typedef struct {
  IntimaJob job;
  IntimaScenario *untreated;
  IntimaTreatment treatment;
  double deadline;
} Search;

static void search_run(IntimaJob *job, gpointer workspace, const IntimaMonitor *monitor) {
  Search *search = (Search *)job;
  intima_deadline_find(search->untreated, &search->treatment, &search->deadline, monitor,
                       &job->error);
}

static void search_finished(IntimaJob *job, gboolean newest, gpointer owner) {
  IntimaDeadlineKeeper *self = owner;
  self->deadline = job->error ? NAN : ((Search *)job)->deadline;
  if (isfinite(self->deadline))
    self->changed(self->owner);
}

static void search_clear(IntimaJob *job) {
  intima_scenario_free(((Search *)job)->untreated);
}

static gboolean submit(gpointer data) {
  IntimaDeadlineKeeper *self = data;
  Search *search = g_new(Search, 1);
  *search = (Search){{search_run, search_finished, search_clear},
                     intima_scenario_copy(self->untreated),
                     self->treatment};
  if (!self->worker)
    self->worker = intima_worker_new("deadline", INTIMA_WORKER_BACKGROUND, self, NULL, NULL);
  self->timer = 0;
  intima_worker_submit(self->worker, &search->job);
  return G_SOURCE_REMOVE;
}

void intima_deadline_keeper_follow(IntimaDeadlineKeeper *self, const IntimaScenario *scenario) {
  g_autoptr(IntimaScenario) untreated = intima_scenario_copy(scenario);
  const IntimaTreatment treatment = intima_treatment_take_last(untreated);
  if (intima_treatment_equal(&treatment, &self->treatment) &&
      isinf(intima_scenario_divergence(untreated, self->untreated)))
    return;
  intima_scenario_free(self->untreated);
  self->untreated = g_steal_pointer(&untreated);
  self->treatment = treatment;
  self->deadline = NAN;
  if (self->worker)
    intima_worker_cancel(self->worker);
  g_clear_handle_id(&self->timer, g_source_remove);
  if (treatment.sets)
    self->timer = g_timeout_add(REST_MILLISECONDS, submit, self);
}

double intima_deadline_keeper_get(const IntimaDeadlineKeeper *self) {
  return self->deadline;
}

IntimaDeadlineKeeper *intima_deadline_keeper_new(void (*changed)(gpointer owner), gpointer owner) {
  return g_memdup2(
      &(IntimaDeadlineKeeper){changed, owner, .untreated = intima_scenario_new(), .deadline = NAN},
      sizeof(IntimaDeadlineKeeper));
}

void intima_deadline_keeper_free(IntimaDeadlineKeeper *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  g_clear_pointer(&self->worker, intima_worker_release);
  intima_scenario_free(self->untreated);
  g_free(self);
}
