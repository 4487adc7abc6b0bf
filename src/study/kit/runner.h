/* Runs many tasks on several threads, with progress and cancelling. The tasks are fixed in advance
 * and each writes a result of its own, so the results do not depend on the number of threads. */
#pragma once

#include "base/monitor.h"

#define INTIMA_MAX_JOBS 1024

/* Called on any thread. `monitor` takes this task's own progress, and says when to give up. */
typedef void (*IntimaTaskFunc)(int task, const IntimaMonitor *monitor, gpointer data);

typedef struct {
  int count;
  IntimaTaskFunc run;
  gpointer data;
  double (*weight)(int task, gpointer data); /* Its relative cost, or NULL if all are equal. */
} IntimaTasks;

/* Starts the tasks in their order, on `jobs` threads, or on all cores if that is 0. It fails only
 * when it is cancelled. */
gboolean intima_tasks_run(const IntimaTasks *tasks, int jobs, const IntimaMonitor *monitor,
                          GError **error);
