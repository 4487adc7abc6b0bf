/* A worker is a thread that runs one job at a time for the main thread, which never waits for it.
 * The newest job wins: it replaces one that has not started, and soon stops one that has. */
#pragma once

#include "base/monitor.h"

typedef struct IntimaJob IntimaJob;
typedef struct IntimaWorker IntimaWorker;

struct IntimaJob {
  /* This is called on the worker's thread. */
  void (*run)(IntimaJob *self, gpointer workspace, const IntimaMonitor *monitor);
  /* This is called on the main thread, unless the job was stopped. `newest` is FALSE if another job
   * has been submitted since. */
  void (*finish)(IntimaJob *self, gboolean newest, gpointer owner);
  /* This is called on either thread. The worker frees `error` and the job's own memory. */
  void (*clear)(IntimaJob *self);
  GError *error;
};

typedef enum { INTIMA_WORKER_URGENT, INTIMA_WORKER_BACKGROUND } IntimaWorkerPriority;

/* The workspace belongs to the worker's thread from now on. It may be NULL. */
IntimaWorker *intima_worker_new(const char *name, IntimaWorkerPriority priority, gpointer owner,
                                gpointer workspace, GDestroyNotify free_workspace);
/* Returns at once. The thread ends by itself, and `finish` is never called again. */
void intima_worker_release(IntimaWorker *self);

void intima_worker_submit(IntimaWorker *self, IntimaJob *job);
/* Takes effect at once: no job submitted so far will finish. */
void intima_worker_cancel(IntimaWorker *self);

gboolean intima_worker_is_busy(const IntimaWorker *self);
/* Whether it has been busy, without delivering anything, for long enough that a person notices. */
gboolean intima_worker_is_slow(const IntimaWorker *self);
double intima_worker_progress(IntimaWorker *self);

/* For the end of the program: waits a moment for released workers, and says whether all ended. */
gboolean intima_workers_wait(double seconds);
