#include "study/kit/runner.h"

enum { POLL_MICROSECONDS = 20000 };
/* Progress is counted in whole ticks, so that threads can add to it atomically. */
enum { TOTAL_TICKS = 1 << 30 };

typedef struct {
  const IntimaTasks *tasks;
  double total_weight;
  int next_task, ticks_done, cancelled; /* These are atomic. */
  GAsyncQueue *finished;                /* Each worker pushes one item when it ends. */
} Run;

typedef struct {
  Run *run;
  double share; /* The task's share of all the work. */
  int ticks_counted;
} TaskProgress;

static double weight_of(const IntimaTasks *tasks, int task) {
  return tasks->weight ? tasks->weight(task, tasks->data) : 1;
}

static gboolean count_progress(double fraction_done, gpointer data) {
  TaskProgress *self = data;
  const int ticks = (int)(fraction_done * self->share * TOTAL_TICKS);

  if (ticks > self->ticks_counted) {
    g_atomic_int_add(&self->run->ticks_done, ticks - self->ticks_counted);
    self->ticks_counted = ticks;
  }
  return !g_atomic_int_get(&self->run->cancelled);
}

static gpointer work(gpointer data) {
  Run *self = data;
  const IntimaTasks *tasks = self->tasks;

  while (!g_atomic_int_get(&self->cancelled)) {
    const int task = g_atomic_int_add(&self->next_task, 1);
    if (task >= tasks->count)
      break;

    TaskProgress progress = {.run = self, .share = weight_of(tasks, task) / self->total_weight};
    const IntimaMonitor monitor = {count_progress, &progress};
    tasks->run(task, &monitor, tasks->data);
    count_progress(1, &progress);
  }

  g_async_queue_push(self->finished, self);
  return NULL;
}

/* Returns the threads that could be started, which may be fewer than were asked for. */
static GPtrArray *start_workers(Run *self, int jobs) {
  const int wanted = jobs > 0 ? jobs : (int)g_get_num_processors();
  const int count = MIN(wanted, self->tasks->count);
  GPtrArray *threads = g_ptr_array_new();

  for (int job = 0; job < count; job++) {
    GThread *thread = g_thread_try_new("study", work, self, NULL);
    if (thread)
      g_ptr_array_add(threads, thread);
  }
  return threads;
}

static void report_progress(Run *self, const IntimaMonitor *monitor, GError **error) {
  if (g_atomic_int_get(&self->cancelled))
    return;

  const double fraction_done = (double)g_atomic_int_get(&self->ticks_done) / TOTAL_TICKS;
  if (!intima_monitor_report(monitor, fraction_done, error))
    g_atomic_int_set(&self->cancelled, TRUE);
}

/* A monitor may only be called on the thread that started the work, so that thread polls. */
static void wait_for_workers(Run *self, const GPtrArray *threads, const IntimaMonitor *monitor,
                             GError **error) {
  guint running = threads->len;
  while (running > 0) {
    if (g_async_queue_timeout_pop(self->finished, POLL_MICROSECONDS))
      running--;
    else
      report_progress(self, monitor, error);
  }

  for (guint job = 0; job < threads->len; job++)
    g_thread_join(threads->pdata[job]);
}

gboolean intima_tasks_run(const IntimaTasks *tasks, int jobs, const IntimaMonitor *monitor,
                          GError **error) {
  g_return_val_if_fail(tasks != NULL, FALSE);

  if (!intima_monitor_report(monitor, 0, error))
    return FALSE;

  g_autoptr(GAsyncQueue) finished = g_async_queue_new();
  Run run = {.tasks = tasks, .finished = finished};
  for (int task = 0; task < tasks->count; task++)
    run.total_weight += weight_of(tasks, task);

  /* If no thread can be started, this one does all the work. */
  g_autoptr(GPtrArray) threads = start_workers(&run, jobs);
  if (threads->len == 0)
    work(&run);
  else
    wait_for_workers(&run, threads, monitor, error);

  return !run.cancelled;
}
