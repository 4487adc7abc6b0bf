#include "study/ensemble/stages.h"

#include "study/kit/runner.h"

typedef struct {
  const IntimaStages *stages;
  const IntimaFrame *anchor;
  int done;
} Run;

static void solve(int task, const IntimaMonitor *monitor, gpointer data) {
  const Run *run = data;
  run->stages->solve(run->stages->study, run->done + task, run->anchor, monitor);
}

gboolean intima_stages_run(const IntimaStages *stages, const IntimaPopulation *population,
                           int samples, double time, int jobs, const IntimaMonitor *monitor,
                           GError **error) {
  const double all = samples;
  g_autoptr(IntimaFrame) anchor = intima_population_first_guess(population, time, monitor);
  Run run = {stages, anchor};

  while (run.done < samples) {
    const int size = MIN(MAX(stages->first, 2 * run.done), samples);
    const IntimaTasks new_samples = {size - run.done, solve, &run};

    IntimaPartMonitor part;
    const IntimaMonitor *progress = intima_monitor_part(&part, monitor, run.done / all, size / all);
    if (!intima_tasks_run(&new_samples, jobs, progress, error))
      return FALSE;

    stages->finish(stages->study, size);
    run.done = size;
  }
  return TRUE;
}
