/* Shares a sweep out as chains: runs of points along one axis, each warm-started from the last. */
#include "study/sweep/sweep-runner.h"

#include "base/error.h"
#include "solver/steady.h"
#include "study/kit/runner.h"

enum { CHAIN_LENGTH = 50, COARSEST_POINTS = 8 };

typedef struct {
  int line, first, stride, length;
} Chain;

typedef struct {
  IntimaSweep *sweep;
  int along; /* the axis that chains follow */
  GArray *chains;
} Run;

static void plan_chains(Run *run) {
  const int points = run->sweep->range[run->along].count;
  const int lines = run->sweep->range[1 - run->along].count;
  int coarsest = 1;
  while (points > COARSEST_POINTS * coarsest)
    coarsest *= 2;
  for (int level = coarsest; level >= 1; level /= 2) {
    for (int line = 0; line < lines; line += level) {
      gboolean half_done = level < coarsest && line % (2 * level) == 0;
      int stride = half_done ? 2 * level : level;
      for (int first = half_done ? level : 0; first < points; first += CHAIN_LENGTH * stride) {
        Chain chain = {line, first, stride, MIN(CHAIN_LENGTH, (points - 1 - first) / stride + 1)};
        g_array_append_val(run->chains, chain);
      }
    }
  }
}

typedef struct {
  int index[2];
} Place;

static Place place_of(const Run *run, const Chain *chain, int k) {
  Place place = {0};
  place.index[run->along] = chain->first + k * chain->stride;
  place.index[1 - run->along] = chain->line;
  return place;
}

static IntimaFrame *solve_cold(const IntimaSweep *sweep, Place place, IntimaPoint *result,
                               const IntimaMonitor *monitor) {
  const IntimaParameters parameters =
      intima_sweep_parameters(sweep, place.index[0], place.index[1]);
  g_autoptr(IntimaScenario) scenario =
      sweep->scenario ? intima_sweep_scenario(sweep, place.index[0], place.index[1]) : NULL;
  g_autoptr(IntimaTimeline) timeline =
      scenario ? intima_timeline_new(INTIMA_METHOD_IMPLICIT, scenario) : NULL;
  g_autoptr(GError) error = NULL;
  IntimaFrame *frame = timeline ? intima_lesion_at(timeline, sweep->time, monitor, &error)
                                : intima_steady_state(&parameters, monitor, &error);
  if (frame)
    *result = (IntimaPoint){INTIMA_POINT_STEADY, frame->summary};
  else
    *result = (IntimaPoint){.status = error->code == INTIMA_ERROR_RUNAWAY ? INTIMA_POINT_RUNAWAY
                                                                          : INTIMA_POINT_FAILED};
  return frame;
}

static gboolean same_root(const IntimaPoint *a, const IntimaPoint *b) {
  return a->status == b->status && intima_summary_same_root(&a->summary, &b->summary);
}

/* Warm starts may have followed a branch past where the empty lesion leaves it. So the results from
 * `first` to before `end` are solved afresh, from the far end, until one agrees. */
static void confirm(Run *run, const Chain *chain, IntimaPoint *results, int first, int end,
                    const IntimaMonitor *monitor) {
  for (int k = end - 1; k >= first && intima_monitor_report(monitor, 0, NULL); k--) {
    IntimaPoint warm = results[k];
    intima_frame_unref(solve_cold(run->sweep, place_of(run, chain, k), &results[k], monitor));
    if (same_root(&warm, &results[k]))
      return;
  }
}

static void solve_chain(int task, const IntimaMonitor *whole, gpointer data) {
  Run *run = data;
  const Chain *chain = &g_array_index(run->chains, Chain, task);
  IntimaPartMonitor part;
  const IntimaMonitor *monitor = intima_monitor_part(&part, whole, 0, 0);
  IntimaPoint results[CHAIN_LENGTH] = {0};
  g_autoptr(IntimaFrame) last = NULL;
  int first_warm = 0;
  for (int k = 0; k < chain->length && intima_monitor_report(monitor, 0, NULL); k++) {
    const Place place = place_of(run, chain, k);
    const IntimaParameters parameters =
        intima_sweep_parameters(run->sweep, place.index[0], place.index[1]);
    IntimaFrame *frame =
        run->sweep->scenario ? NULL : intima_steady_continue(&parameters, last, monitor);
    if (frame) {
      results[k] = (IntimaPoint){INTIMA_POINT_STEADY, frame->summary};
    } else {
      confirm(run, chain, results, first_warm, k, monitor);
      frame = solve_cold(run->sweep, place, &results[k], monitor);
      first_warm = k + 1;
    }
    intima_frame_unref(last);
    last = frame;
    intima_monitor_report(whole, (k + 1.0) / chain->length, NULL);
  }
  confirm(run, chain, results, first_warm, chain->length, monitor);
  for (int k = 0; k < chain->length && intima_monitor_report(monitor, 0, NULL); k++) {
    const Place place = place_of(run, chain, k);
    IntimaPoint *point =
        &run->sweep->points[(size_t)place.index[0] * run->sweep->range[1].count + place.index[1]];
    point->summary = results[k].summary;
    g_atomic_int_set((int *)&point->status, results[k].status);
  }
}

static double length_of(int task, gpointer run) {
  return g_array_index(((Run *)run)->chains, Chain, task).length;
}

gboolean intima_sweep_run(IntimaSweep *self, int jobs, const IntimaMonitor *monitor,
                          GError **error) {
  g_autoptr(GArray) chains = g_array_new(FALSE, FALSE, sizeof(Chain));
  Run run = {self, self->range[1].count > self->range[0].count, chains};
  plan_chains(&run);
  return intima_tasks_run(&(IntimaTasks){(int)chains->len, solve_chain, &run, length_of}, jobs,
                          monitor, error);
}
