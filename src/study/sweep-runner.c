/* Shares a sweep out as chains: runs of points along one axis, each warm-started from the last. */
#include "base/error.h"
#include "solver/steady.h"
#include "study/sweep.h"

enum { CHAIN_LENGTH = 50, COARSEST_POINTS = 8, POLL_MICROSECONDS = 20000 };

typedef struct {
  int line, first, stride, length;
} Chain;

typedef struct {
  IntimaSweep *sweep;
  int along; /* the axis that chains follow */
  GArray *chains;
  int next_chain, points_done, cancelled; /* atomic */
  GAsyncQueue *finished;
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

static IntimaPoint *locate(const Run *run, const Chain *chain, int k,
                           IntimaParameters *parameters) {
  int index[2];
  index[run->along] = chain->first + k * chain->stride;
  index[1 - run->along] = chain->line;
  *parameters = intima_sweep_parameters(run->sweep, index[0], index[1]);
  return &run->sweep->points[(size_t)index[0] * run->sweep->range[1].count + index[1]];
}

static gboolean not_cancelled(double fraction_done, gpointer data) {
  return !g_atomic_int_get(&((Run *)data)->cancelled);
}

static IntimaFrame *solve_cold(Run *run, const IntimaParameters *parameters, IntimaPoint *result) {
  g_autoptr(GError) error = NULL;
  IntimaFrame *frame =
      intima_steady_state(parameters, &(IntimaMonitor){not_cancelled, run}, &error);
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
static void confirm(Run *run, const Chain *chain, IntimaPoint *results, int first, int end) {
  for (int k = end - 1; k >= first && not_cancelled(0, run); k--) {
    IntimaParameters parameters;
    IntimaPoint warm = results[k];
    locate(run, chain, k, &parameters);
    intima_frame_unref(solve_cold(run, &parameters, &results[k]));
    if (same_root(&warm, &results[k]))
      return;
  }
}

static void solve_chain(Run *run, const Chain *chain) {
  IntimaPoint results[CHAIN_LENGTH] = {0};
  IntimaParameters parameters;
  g_autoptr(IntimaFrame) last = NULL;
  int first_warm = 0;
  for (int k = 0; k < chain->length && not_cancelled(0, run); k++) {
    locate(run, chain, k, &parameters);
    IntimaFrame *frame =
        intima_steady_continue(&parameters, last, &(IntimaMonitor){not_cancelled, run});
    if (frame) {
      results[k] = (IntimaPoint){INTIMA_POINT_STEADY, frame->summary};
    } else {
      confirm(run, chain, results, first_warm, k);
      frame = solve_cold(run, &parameters, &results[k]);
      first_warm = k + 1;
    }
    intima_frame_unref(last);
    last = frame;
    g_atomic_int_inc(&run->points_done);
  }
  confirm(run, chain, results, first_warm, chain->length);
  for (int k = 0; k < chain->length && not_cancelled(0, run); k++) {
    IntimaPoint *point = locate(run, chain, k, &parameters);
    point->summary = results[k].summary;
    g_atomic_int_set((int *)&point->status, results[k].status);
  }
}

static gpointer work(gpointer data) {
  Run *run = data;
  while (not_cancelled(0, run)) {
    guint index = g_atomic_int_add(&run->next_chain, 1);
    if (index >= run->chains->len)
      break;
    solve_chain(run, &g_array_index(run->chains, Chain, index));
  }
  g_async_queue_push(run->finished, run);
  return NULL;
}

gboolean intima_sweep_run(IntimaSweep *self, int jobs, const IntimaMonitor *monitor,
                          GError **error) {
  g_autoptr(GArray) chains = g_array_new(FALSE, FALSE, sizeof(Chain));
  g_autoptr(GAsyncQueue) finished = g_async_queue_new();
  g_autoptr(GPtrArray) threads = g_ptr_array_new();
  Run run = {self, self->range[1].count > self->range[0].count, chains, .finished = finished};
  plan_chains(&run);
  jobs = MIN(jobs > 0 ? jobs : (int)g_get_num_processors(), (int)chains->len);
  for (int job = 0; job < jobs; job++) {
    GThread *thread = g_thread_try_new("sweep", work, &run, NULL);
    if (thread)
      g_ptr_array_add(threads, thread);
  }
  if (threads->len == 0)
    work(&run);
  const double points = (double)self->range[0].count * self->range[1].count;
  for (guint running = threads->len; running > 0;) {
    if (g_async_queue_timeout_pop(finished, POLL_MICROSECONDS))
      running--;
    else if (not_cancelled(0, &run) &&
             !intima_monitor_report(monitor, g_atomic_int_get(&run.points_done) / points, error))
      g_atomic_int_set(&run.cancelled, TRUE);
  }
  for (guint job = 0; job < threads->len; job++)
    g_thread_join(threads->pdata[job]);
  return !run.cancelled;
}
