#include "session/background/worker.h"

#include "base/error.h"

#ifdef __linux__
#include <sys/resource.h>
#endif

/* A job that has been overtaken may run this long in all. If each were stopped at once, a dragged
 * slider would never see a result. */
#define GRACE_MICROSECONDS 60000
#define NOTICEABLE_MICROSECONDS 200000
enum { BACKGROUND_NICENESS = 15, PROGRESS_STEPS = 1000 };

/* Jobs are numbered from 1 in the order of their submission. */
typedef struct {
  IntimaJob *job;
  int serial;
} Slot;

struct IntimaWorker {
  /* The lock guards the rest of this group. */
  GMutex lock;
  GCond wake;
  Slot waiting, done;
  gboolean released, delivery_scheduled;

  /* These are read and written atomically. */
  int newest;    /* The serial of the last job submitted. */
  int cancelled; /* All jobs up to this serial are cancelled. */
  int progress;  /* It runs from 0 to PROGRESS_STEPS. */

  /* Only the main thread uses these. */
  gpointer owner;
  gboolean busy;
  gint64 waiting_since;

  /* Only the worker's thread uses these. */
  IntimaWorkerPriority priority;
  gpointer workspace;
  GDestroyNotify free_workspace;
  int running; /* The serial of the job that is running. */
  gint64 started;
};

static GMutex threads_lock;
static GCond thread_ended;
static int threads;

static void job_free(IntimaJob *job) {
  if (!job)
    return;

  job->clear(job);
  g_clear_error(&job->error);
  g_free(job);
}

/* Puts `with` into a locked slot, and returns what was there. */
static Slot exchange(Slot *slot, Slot with) {
  Slot old = *slot;
  *slot = with;
  return old;
}

static void worker_clear(gpointer data) {
  IntimaWorker *self = data;
  job_free(self->waiting.job);
  job_free(self->done.job);
  g_mutex_clear(&self->lock);
  g_cond_clear(&self->wake);
}

static void worker_unref(gpointer self) {
  g_atomic_rc_box_release_full(self, worker_clear);
}

/* Passes a finished job to its owner, on the main thread. */
static gboolean deliver(gpointer data) {
  IntimaWorker *self = data;

  g_mutex_lock(&self->lock);
  Slot done = exchange(&self->done, (Slot){0});
  self->delivery_scheduled = FALSE;
  g_mutex_unlock(&self->lock);

  if (done.job && done.serial > g_atomic_int_get(&self->cancelled)) {
    self->busy = done.serial != g_atomic_int_get(&self->newest);
    self->waiting_since = g_get_monotonic_time();
    done.job->finish(done.job, !self->busy, self->owner);
  }

  job_free(done.job);
  return G_SOURCE_REMOVE;
}

static gboolean keep_going(double fraction_done, gpointer data) {
  IntimaWorker *self = data;
  g_atomic_int_set(&self->progress, (int)(fraction_done * PROGRESS_STEPS));

  if (self->running <= g_atomic_int_get(&self->cancelled))
    return FALSE;
  if (self->running == g_atomic_int_get(&self->newest))
    return TRUE;
  return g_get_monotonic_time() - self->started < GRACE_MICROSECONDS;
}

/* Waits for a job. Returns an empty slot once the worker has been released. */
static Slot next_job(IntimaWorker *self) {
  g_mutex_lock(&self->lock);
  while (!self->waiting.job && !self->released)
    g_cond_wait(&self->wake, &self->lock);
  Slot next = self->released ? (Slot){0} : exchange(&self->waiting, (Slot){0});
  g_mutex_unlock(&self->lock);
  return next;
}

/* Leaves a finished job for the main thread, in place of any that it has not yet collected. */
static void hand_back(IntimaWorker *self, Slot slot) {
  g_mutex_lock(&self->lock);
  Slot unseen = exchange(&self->done, slot);
  if (!self->delivery_scheduled && !self->released) {
    self->delivery_scheduled = TRUE;
    g_idle_add_full(G_PRIORITY_DEFAULT, deliver, g_atomic_rc_box_acquire(self), worker_unref);
  }
  g_mutex_unlock(&self->lock);

  job_free(unseen.job);
}

static void count_thread(int change) {
  g_mutex_lock(&threads_lock);
  threads += change;
  g_cond_broadcast(&thread_ended);
  g_mutex_unlock(&threads_lock);
}

static gpointer work(gpointer data) {
  IntimaWorker *self = data;

#ifdef __linux__
  /* On Linux this concerns the calling thread alone, and the threads that it starts. */
  if (self->priority == INTIMA_WORKER_BACKGROUND)
    setpriority(PRIO_PROCESS, 0, BACKGROUND_NICENESS);
#endif

  for (Slot slot = next_job(self); slot.job; slot = next_job(self)) {
    self->running = slot.serial;
    self->started = g_get_monotonic_time();
    g_atomic_int_set(&self->progress, 0);

    slot.job->run(slot.job, self->workspace, &(IntimaMonitor){keep_going, self});
    if (g_error_matches(slot.job->error, INTIMA_ERROR, INTIMA_ERROR_CANCELLED))
      job_free(slot.job);
    else
      hand_back(self, slot);
  }

  if (self->workspace)
    self->free_workspace(self->workspace);
  worker_unref(self);
  count_thread(-1);
  return NULL;
}

IntimaWorker *intima_worker_new(const char *name, IntimaWorkerPriority priority, gpointer owner,
                                gpointer workspace, GDestroyNotify free_workspace) {
  IntimaWorker *self = g_atomic_rc_box_new0(IntimaWorker);
  g_mutex_init(&self->lock);
  g_cond_init(&self->wake);

  self->priority = priority;
  self->owner = owner;
  self->workspace = workspace;
  self->free_workspace = free_workspace;

  count_thread(1);
  g_thread_unref(g_thread_new(name, work, g_atomic_rc_box_acquire(self)));
  return self;
}

/* Replaces the waiting job, and wakes the thread. */
static void post(IntimaWorker *self, Slot slot, gboolean release) {
  g_mutex_lock(&self->lock);
  Slot overtaken = exchange(&self->waiting, slot);
  self->released = release;
  g_cond_signal(&self->wake);
  g_mutex_unlock(&self->lock);

  job_free(overtaken.job);
}

void intima_worker_submit(IntimaWorker *self, IntimaJob *job) {
  g_return_if_fail(self != NULL);

  if (!self->busy)
    self->waiting_since = g_get_monotonic_time();
  self->busy = TRUE;

  const int serial = g_atomic_int_add(&self->newest, 1) + 1;
  post(self, (Slot){job, serial}, FALSE);
}

void intima_worker_cancel(IntimaWorker *self) {
  g_return_if_fail(self != NULL);

  g_atomic_int_set(&self->cancelled, g_atomic_int_get(&self->newest));
  self->busy = FALSE;
  post(self, (Slot){0}, FALSE);
}

void intima_worker_release(IntimaWorker *self) {
  g_return_if_fail(self != NULL);

  intima_worker_cancel(self);
  post(self, (Slot){0}, TRUE);
  worker_unref(self);
}

gboolean intima_worker_is_busy(const IntimaWorker *self) {
  return self->busy;
}

gboolean intima_worker_is_slow(const IntimaWorker *self) {
  return self->busy && g_get_monotonic_time() - self->waiting_since > NOTICEABLE_MICROSECONDS;
}

double intima_worker_progress(IntimaWorker *self) {
  return (double)g_atomic_int_get(&self->progress) / PROGRESS_STEPS;
}

gboolean intima_workers_wait(double seconds) {
  const gint64 deadline = g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC);
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&threads_lock);

  while (threads > 0)
    if (!g_cond_wait_until(&thread_ended, &threads_lock, deadline))
      return FALSE;
  return TRUE;
}
