/* cc treat.c $(pkg-config --cflags --libs intima) */
#include <intima.h>
#include <stdio.h>

int main(void) {
  const double months[] = {20, 30, 100};
  intima_scenario *scenario = intima_scenario_create(NULL);
  intima_result *lesion = NULL;
  int status = intima_scenario_set_at(scenario, 20, "L_star", 1.5);
  if (status == INTIMA_OK)
    status = intima_run(scenario, months, 3, 0, NULL, NULL, &lesion);
  if (status != INTIMA_OK)
    (void)fprintf(stderr, "%s\n", intima_last_error());
  for (int i = 0; lesion && i < 3; i++)
    printf("%g,%.12g\n", months[i], intima_result_array(lesion, "L_tot_mean", NULL)[i]);
  intima_result_destroy(lesion);
  intima_scenario_destroy(scenario);
  return status;
}
