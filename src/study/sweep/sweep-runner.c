/* A sweep is shared out as chains, which are runs of points along one axis. Within a chain each
 * steady state is warm-started from the one before (natural parameter continuation). A cold start
 * grows the lesion from an empty wall instead. */
#include "study/sweep/sweep-runner.h"

#include "base/error.h"
#include "solver/steady.h"
#include "study/kit/runner.h"

enum { CHAIN_LENGTH = 50, COARSEST_POINTS = 8 };

typedef struct {
  int line; /* Its index on the other axis. */
  int first, stride, length;
} Chain;

typedef struct {
  IntimaSweep *sweep;
  int along; /* The axis that chains follow. */
  GArray *chains;
} Run;

/* Covers every `stride`th point of a line, from `start` on. */
static void add_chains(Run *self, int line, int start, int stride) {
  const int points = self->sweep->range[self->along].count;

  for (int first = start; first < points; first += CHAIN_LENGTH * stride) {
    const int remaining = (points - 1 - first) / stride + 1;
    const Chain chain = {line, first, stride, MIN(CHAIN_LENGTH, remaining)};
    g_array_append_val(self->chains, chain);
  }
}

/* A coarse grid comes first, so that it can be shown early. Each later pass halves the spacing. */
static void plan_chains(Run *self) {
  const int points = self->sweep->range[self->along].count;
  const int lines = self->sweep->range[1 - self->along].count;
  int coarsest = 1;
  while (points > COARSEST_POINTS * coarsest)
    coarsest *= 2;

  for (int spacing = coarsest; spacing >= 1; spacing /= 2) {
    for (int line = 0; line < lines; line += spacing) {
      /* A line of the pass before has every other point already. */
      const gboolean is_half_done = spacing < coarsest && line % (2 * spacing) == 0;
      if (is_half_done)
        add_chains(self, line, spacing, 2 * spacing);
      else
        add_chains(self, line, 0, spacing);
    }
  }
}

typedef struct {
  int index[2];
} Place;

static Place place_of(const Run *self, const Chain *chain, int k) {
  Place place = {0};
  place.index[self->along] = chain->first + k * chain->stride;
  place.index[1 - self->along] = chain->line;
  return place;
}

static IntimaFrame *grow_lesion(const IntimaSweep *sweep, Place place, const IntimaMonitor *monitor,
                                GError **error) {
  if (!sweep->scenario) {
    const IntimaParameters parameters =
        intima_sweep_parameters(sweep, place.index[0], place.index[1]);
    return intima_steady_state(&parameters, monitor, error);
  }

  g_autoptr(IntimaScenario) scenario = intima_sweep_scenario(sweep, place.index[0], place.index[1]);
  g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_IMPLICIT, scenario);
  return intima_lesion_at(timeline, sweep->time, monitor, error);
}

static IntimaFrame *solve_cold(const IntimaSweep *sweep, Place place, IntimaPoint *result,
                               const IntimaMonitor *monitor) {
  g_autoptr(GError) error = NULL;
  IntimaFrame *frame = grow_lesion(sweep, place, monitor, &error);

  if (frame)
    *result = (IntimaPoint){INTIMA_POINT_STEADY, frame->summary};
  else if (error->code == INTIMA_ERROR_RUNAWAY)
    *result = (IntimaPoint){.status = INTIMA_POINT_RUNAWAY};
  else
    *result = (IntimaPoint){.status = INTIMA_POINT_FAILED};
  return frame;
}

/* Returns NULL if no steady state is in reach. A lesion with a history is never warm-started. */
static IntimaFrame *solve_warm(const IntimaSweep *sweep, Place place, const IntimaFrame *neighbour,
                               const IntimaMonitor *monitor) {
  if (sweep->scenario)
    return NULL;

  const IntimaParameters parameters =
      intima_sweep_parameters(sweep, place.index[0], place.index[1]);
  return intima_steady_continue(&parameters, neighbour, monitor);
}

static gboolean same_root(const IntimaPoint *a, const IntimaPoint *b) {
  return a->status == b->status && intima_summary_same_root(&a->summary, &b->summary);
}

/* Warm starts may have followed steady states that a new lesion does not reach. So the results from
 * `first` to before `end` are solved again from cold, the last one first, until one agrees. */
static void confirm_warm_starts(Run *self, const Chain *chain, IntimaPoint *results, int first,
                                int end, const IntimaMonitor *monitor) {
  for (int k = end - 1; k >= first; k--) {
    if (!intima_monitor_report(monitor, 0, NULL))
      return;

    const IntimaPoint warm = results[k];
    intima_frame_unref(solve_cold(self->sweep, place_of(self, chain, k), &results[k], monitor));
    if (same_root(&warm, &results[k]))
      return;
  }
}

/* Other threads may be reading, so each point's status is written last. */
static void publish_results(Run *self, const Chain *chain, const IntimaPoint *results,
                            const IntimaMonitor *monitor) {
  const size_t columns = self->sweep->range[1].count;

  for (int k = 0; k < chain->length; k++) {
    if (!intima_monitor_report(monitor, 0, NULL))
      return;

    const Place place = place_of(self, chain, k);
    IntimaPoint *point = &self->sweep->points[place.index[0] * columns + place.index[1]];
    point->summary = results[k].summary;
    g_atomic_int_set((int *)&point->status, results[k].status);
  }
}

static void solve_chain(int task, const IntimaMonitor *monitor, gpointer data) {
  Run *self = data;
  const Chain *chain = &g_array_index(self->chains, Chain, task);
  IntimaPartMonitor part;
  const IntimaMonitor *cancel_only = intima_monitor_part(&part, monitor, 0, 0);

  IntimaPoint results[CHAIN_LENGTH] = {0};
  g_autoptr(IntimaFrame) last = NULL;
  int first_warm = 0;

  for (int k = 0; k < chain->length; k++) {
    if (!intima_monitor_report(cancel_only, 0, NULL))
      break;

    const Place place = place_of(self, chain, k);
    IntimaFrame *frame = solve_warm(self->sweep, place, last, cancel_only);
    if (frame) {
      results[k] = (IntimaPoint){INTIMA_POINT_STEADY, frame->summary};
    } else {
      confirm_warm_starts(self, chain, results, first_warm, k, cancel_only);
      frame = solve_cold(self->sweep, place, &results[k], cancel_only);
      first_warm = k + 1;
    }

    intima_frame_unref(last);
    last = frame;
    intima_monitor_report(monitor, (k + 1.0) / chain->length, NULL);
  }

  confirm_warm_starts(self, chain, results, first_warm, chain->length, cancel_only);
  publish_results(self, chain, results, cancel_only);
}

static double chain_length(int task, gpointer data) {
  const Run *self = data;
  return g_array_index(self->chains, Chain, task).length;
}

gboolean intima_sweep_run(IntimaSweep *self, int jobs, const IntimaMonitor *monitor,
                          GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);

  const int longer_axis = self->range[1].count > self->range[0].count ? 1 : 0;
  g_autoptr(GArray) chains = g_array_new(FALSE, FALSE, sizeof(Chain));
  Run run = {.sweep = self, .along = longer_axis, .chains = chains};
  plan_chains(&run);

  const IntimaTasks tasks = {(int)chains->len, solve_chain, &run, chain_length};
  return intima_tasks_run(&tasks, jobs, monitor, error);
}
