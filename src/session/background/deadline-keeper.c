#include "session/background/deadline-keeper.h"

#include "session/background/worker.h"
#include "solver/branch/deadline.h"

#include <math.h>

/* The search starts once the scenario has been left alone for this long. */
enum { DELAY_MILLISECONDS = 300 };

struct IntimaDeadlineKeeper {
  void (*changed)(gpointer owner);
  gpointer owner;
  IntimaWorker *worker;      /* It is made when first needed. */
  IntimaScenario *untreated; /* The scenario without its last treatment. */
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

/* Repeats the search on other grids, to tell how far the deadline depends on the grid. */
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
  *check = (Search){
      .job = {.run = check_run, .finish = check_finished, .clear = search_clear},
      .untreated = intima_scenario_copy(self->untreated),
      .treatment = self->treatment,
      .deadline = found,
  };
  intima_worker_submit(self->worker, &check->job);

  self->deadline = (IntimaGridCheck){found.month, found.month};
  self->changed(self->owner);
}

static gboolean submit_search(gpointer data) {
  IntimaDeadlineKeeper *self = data;
  Search *search = g_new(Search, 1);
  *search = (Search){
      .job = {.run = search_run, .finish = search_finished, .clear = search_clear},
      .untreated = intima_scenario_copy(self->untreated),
      .treatment = self->treatment,
  };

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
    self->timer = g_timeout_add(DELAY_MILLISECONDS, submit_search, self);
}

IntimaGridCheck intima_deadline_keeper_get(const IntimaDeadlineKeeper *self) {
  return self->deadline;
}

IntimaDeadlineKeeper *intima_deadline_keeper_new(void (*changed)(gpointer owner), gpointer owner) {
  IntimaDeadlineKeeper *self = g_new0(IntimaDeadlineKeeper, 1);
  self->changed = changed;
  self->owner = owner;
  self->untreated = intima_scenario_new();
  self->deadline = (IntimaGridCheck){NAN, NAN};
  return self;
}

void intima_deadline_keeper_free(IntimaDeadlineKeeper *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  g_clear_pointer(&self->worker, intima_worker_release);
  intima_scenario_free(self->untreated);
  g_free(self);
}
