/* Steady states of seeded scenarios far from the defaults, each held against plain integration:
 * survey [COUNT [SEED]]. It prints the options of any that fails or is slow, and then a tally. */
#include "base/error.h"
#include "base/number.h"
#include "base/startup.h"
#include "benchmark/timing.h"
#include "solver/steady.h"
#include "support/late-course.h"
#include "support/support.h"

#include <stdlib.h>

#define FACTOR 100
#define SLOW_MILLISECONDS 1000

enum { STEADY, RUNAWAY, FAILED, N_ANSWERS };
static const char *const answer_names[] = {"steady", "runaway", "failed"};
static const char *const course_names[] = {"at rest", "growing steadily", "neither", "failed"};

static void print_options(const IntimaParameters *parameters) {
  for (int id = 0; id < INTIMA_N_PARAMETERS; id++) {
    g_autofree char *text = intima_parameter_to_text(id, parameters->value[id]);
    if (parameters->value[id] != intima_parameter_table[id].initial)
      g_print(" --set %s=%s", intima_parameter_table[id].name, text);
  }
  g_print("\n");
}

int main(int argc, char **argv) {
  const long count = argc > 1 ? strtol(argv[1], NULL, 10) : 2000;
  g_autoptr(GRand) random = g_rand_new_with_seed(argc > 2 ? strtol(argv[2], NULL, 10) : 9);
  int tally[N_LATE_COURSES][N_ANSWERS] = {0};
  int wrong = 0;
  double total = 0;
  double slowest[2] = {0};
  intima_startup(NULL);
  for (long i = 0; i < count; i++) {
    const IntimaParameters parameters = random_rates(random, FACTOR);
    g_autoptr(GError) error = NULL;
    const double start = milliseconds();
    g_autoptr(IntimaFrame) root = intima_steady_state(&parameters, NULL, &error);
    const double middle = milliseconds();
    const Late late = late_course_of(&parameters);
    const double taken[] = {middle - start, milliseconds() - middle};
    const int answer = root ? STEADY : error->code == INTIMA_ERROR_RUNAWAY ? RUNAWAY : FAILED;
    const gboolean agrees = late_course_agrees(late, root, error);
    tally[late.course][answer]++;
    wrong += !agrees;
    total += taken[0];
    for (int k = 0; k < 2; k++)
      slowest[k] = fmax(slowest[k], taken[k]);
    if (agrees && answer != FAILED && late.course != LATE_FAILED &&
        fmax(taken[0], taken[1]) < SLOW_MILLISECONDS)
      continue;
    g_print("%ld: steady %s (%g) in %.0f ms; run %s (%g) in %.0f ms;", i, answer_names[answer],
            root ? root->summary.value[INTIMA_MEAN_LIPID] : NAN, taken[0],
            course_names[late.course], late.lipid, taken[1]);
    print_options(&parameters);
  }
  for (int course = 0; course < N_LATE_COURSES; course++)
    g_print("run %-17s steady %4d, runaway %4d, failed %4d\n", course_names[course],
            tally[course][STEADY], tally[course][RUNAWAY], tally[course][FAILED]);
  g_print("%d disagree. steady: mean %.0f ms, slowest %.0f ms. run: slowest %.0f ms.\n", wrong,
          total / (double)count, slowest[0], slowest[1]);
  return wrong > 0;
}
