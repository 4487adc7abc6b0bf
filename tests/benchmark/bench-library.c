/* The side in C of python_calls.py. For each line that it reads it times the same solves, so that
 * the two can take turns on a machine whose speed drifts. */
#include "base/startup.h"
#include "benchmark/timing.h"
#include "solver/steady.h"
#include "support/support.h"

#include <stdio.h>

static void run_to_four_times(void) {
  g_autoptr(IntimaScenario) scenario = scenario_of("");
  g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_IMPLICIT, scenario);
  const double times[] = {0.1, 1, 5, 100};
  for (size_t i = 0; i < G_N_ELEMENTS(times); i++)
    intima_frame_unref(intima_timeline_frame(timeline, times[i], NULL, NULL));
}

int main(void) {
  intima_startup(NULL);
  for (char line[16]; fgets(line, sizeof line, stdin);) {
    const double start = milliseconds();
    if (g_str_has_prefix(line, "run"))
      run_to_four_times();
    else
      intima_frame_unref(steady(""));
    printf("%g\n", milliseconds() - start);
    (void)fflush(stdout);
  }
  return 0;
}
