#include "study/kit/runner.h"

enum { POLL_MICROSECONDS = 20000, WHOLE = 1 << 30 };

typedef struct {
  const IntimaTasks *tasks;
  double total_weight;
  int next, done, cancelled; /* atomic; `done` counts up to WHOLE */
  GAsyncQueue *finished;
} Run;

typedef struct {
  Run *run;
  double share;
  int counted;
} Progress;

static double weight_of(const IntimaTasks *tasks, int task) {
  return tasks->weight ? tasks->weight(task, tasks->data) : 1;
}

static gboolean count_progress(double fraction_done, gpointer data) {
  Progress *progress = data;
  const int reached = (int)(fraction_done * progress->share * WHOLE);
  if (reached > progress->counted)
    g_atomic_int_add(&progress->run->done, reached - progress->counted);
  progress->counted = MAX(progress->counted, reached);
  return !g_atomic_int_get(&progress->run->cancelled);
}

static gpointer work(gpointer data) {
  Run *run = data;
  while (!g_atomic_int_get(&run->cancelled)) {
    const int task = g_atomic_int_add(&run->next, 1);
    if (task >= run->tasks->count)
      break;
    Progress progress = {run, weight_of(run->tasks, task) / run->total_weight, 0};
    run->tasks->run(task, &(IntimaMonitor){count_progress, &progress}, run->tasks->data);
    count_progress(1, &progress);
  }
  g_async_queue_push(run->finished, run);
  return NULL;
}

gboolean intima_tasks_run(const IntimaTasks *tasks, int jobs, const IntimaMonitor *monitor,
                          GError **error) {
  g_autoptr(GAsyncQueue) finished = g_async_queue_new();
  g_autoptr(GPtrArray) threads = g_ptr_array_new();
  Run run = {tasks, .finished = finished};
  if (!intima_monitor_report(monitor, 0, error))
    return FALSE;
  for (int task = 0; task < tasks->count; task++)
    run.total_weight += weight_of(tasks, task);
  jobs = MIN(jobs > 0 ? jobs : (int)g_get_num_processors(), tasks->count);
  for (int job = 0; job < jobs; job++) {
    GThread *thread = g_thread_try_new("study", work, &run, NULL);
    if (thread)
      g_ptr_array_add(threads, thread);
  }
  if (threads->len == 0)
    work(&run);
  for (guint running = threads->len; running > 0;) {
    if (g_async_queue_timeout_pop(finished, POLL_MICROSECONDS))
      running--;
    else if (!g_atomic_int_get(&run.cancelled) &&
             !intima_monitor_report(monitor, (double)g_atomic_int_get(&run.done) / WHOLE, error))
      g_atomic_int_set(&run.cancelled, TRUE);
  }
  for (guint job = 0; job < threads->len; job++)
    g_thread_join(threads->pdata[job]);
  return !run.cancelled;
}
