#include "session/background/deadline-keeper.h"

#include "session/background/worker.h"
#include "solver/branch/deadline.h"

#include <math.h>

enum { REST_MILLISECONDS = 300 };

struct IntimaDeadlineKeeper {
  void (*changed)(gpointer owner);
  gpointer owner;
  IntimaWorker *worker; /* made when first needed */
  IntimaScenario *untreated;
  IntimaTreatment treatment;
  IntimaGridCheck deadline;
  guint timer;
};

typedef struct {
  IntimaJob job;
  IntimaScenario *untreated;
  IntimaTreatment treatment;
  IntimaDeadline deadline;
  IntimaGridCheck check;
} Search;

static void search_run(IntimaJob *job, gpointer workspace, const IntimaMonitor *monitor) {
  Search *search = (Search *)job;
  intima_deadline_find(&(IntimaDeadlineTask){search->untreated, search->treatment},
                       &search->deadline, monitor, &job->error);
}

static void check_run(IntimaJob *job, gpointer workspace, const IntimaMonitor *monitor) {
  Search *search = (Search *)job;
  const IntimaDeadlineTask task = {search->untreated, search->treatment};
  const int nodes = (int)search->untreated->initial.nodes;
  double months[INTIMA_N_CHECK_GRIDS];

  for (int grid = 0; grid < INTIMA_N_CHECK_GRIDS; grid++)
    if (!intima_deadline_on_grid(&task, search->deadline, intima_check_grid(nodes, grid),
                                 &months[grid], monitor, &job->error))
      return;
  search->check = intima_grid_check(nodes, search->deadline.month, months, INFINITY);
}

static void search_clear(IntimaJob *job) {
  intima_scenario_free(((Search *)job)->untreated);
}

static void check_finished(IntimaJob *job, gboolean newest, gpointer owner) {
  IntimaDeadlineKeeper *self = owner;
  if (job->error)
    return;

  self->deadline = ((Search *)job)->check;
  self->changed(self->owner);
}

/* Only a deadline that the time bar marks is worth a check. */
static void search_finished(IntimaJob *job, gboolean newest, gpointer owner) {
  IntimaDeadlineKeeper *self = owner;
  const IntimaDeadline found = ((Search *)job)->deadline;
  if (job->error || !isfinite(found.month))
    return;

  Search *check = g_new(Search, 1);
  *check = (Search){{check_run, check_finished, search_clear},
                    intima_scenario_copy(self->untreated),
                    self->treatment,
                    found};
  intima_worker_submit(self->worker, &check->job);

  self->deadline = (IntimaGridCheck){found.month, found.month};
  self->changed(self->owner);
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
  self->deadline = (IntimaGridCheck){NAN, NAN};
  if (self->worker)
    intima_worker_cancel(self->worker);
  g_clear_handle_id(&self->timer, g_source_remove);
  if (treatment.sets)
    self->timer = g_timeout_add(REST_MILLISECONDS, submit, self);
}

IntimaGridCheck intima_deadline_keeper_get(const IntimaDeadlineKeeper *self) {
  return self->deadline;
}

IntimaDeadlineKeeper *intima_deadline_keeper_new(void (*changed)(gpointer owner), gpointer owner) {
  return g_memdup2(&(IntimaDeadlineKeeper){changed, owner, .untreated = intima_scenario_new(),
                                           .deadline = {NAN, NAN}},
                   sizeof(IntimaDeadlineKeeper));
}

void intima_deadline_keeper_free(IntimaDeadlineKeeper *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  g_clear_pointer(&self->worker, intima_worker_release);
  intima_scenario_free(self->untreated);
  g_free(self);
}
