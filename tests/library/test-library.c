/* What only a caller in C can do to the shared library. tests/python has its numbers. */
#include "library/intima.h"
#include "support/support.h"

#include <gsl/gsl_errno.h>

static intima_scenario *coarse(void) {
  intima_scenario *scenario = NULL;
  g_assert_cmpint(intima_scenario_from_text("nodes=11\nl_max=10", &scenario), ==, INTIMA_OK);
  g_test_queue_destroy((GDestroyNotify)intima_scenario_destroy, scenario);
  return scenario;
}

#define assert_refused(call, cause)                                                                \
  g_assert_cmpint(call, ==, INTIMA_BAD_INPUT);                                                     \
  assert_contains(intima_last_error(), cause)

static void test_careless_calls(void) {
  intima_scenario *scenario = coarse();
  intima_result *result = (intima_result *)scenario;
  intima_batch *batch = NULL;
  const double time = 1;
  assert_refused(intima_run(NULL, &time, 1, 0, NULL, NULL, &result), "“scenario” is NULL");
  g_assert_null(result);
  assert_refused(intima_run(scenario, NULL, 1, 0, NULL, NULL, &result), "“times” is NULL");
  assert_refused(intima_steady(scenario, 0, NULL, NULL, NULL), "“result” is NULL");
  assert_refused(intima_steady(scenario, 16, NULL, NULL, &result), "no flag 0x10");
  assert_refused(intima_scenario_set(scenario, NULL, 1), "“name” is NULL");
  assert_refused(intima_scenario_set(scenario, "\xff", 1), "no parameter");
  assert_refused(intima_scenario_set(scenario, "mediators", 2), "quasi-steady, full");
  assert_refused(intima_scenario_set_at(scenario, NAN, "L_star", 1), "the time");
  assert_refused(intima_batch_set(NULL, "L_star", &time), "“batch” is NULL");
  assert_refused(intima_batch_create(scenario, G_MAXSIZE, &batch), "members");
  g_assert_null(intima_parameter_info(-1, NULL, NULL, NULL));
  g_assert_null(intima_result_array(NULL, "M", NULL));
  intima_result_destroy(NULL);
  intima_batch_destroy(NULL);
  intima_scenario_destroy(NULL);

  g_assert_cmpint(intima_scenario_set_title(scenario, "Own"), ==, INTIMA_OK);
  intima_scenario_set_title(scenario, intima_scenario_get_title(scenario));
  g_assert_cmpstr(intima_scenario_get_title(scenario), ==, "Own");
  char start[5];
  g_assert_cmpuint(intima_scenario_to_text(scenario, start, sizeof start), >, 100);
  g_assert_cmpstr(start, ==, "[sce");
}

static void test_the_arrays_of_a_batch(void) {
  intima_batch *batch = NULL;
  intima_result *result = NULL;
  size_t shape[INTIMA_MAX_AXES];
  g_assert_cmpint(intima_batch_create(coarse(), 3, &batch), ==, INTIMA_OK);
  g_assert_cmpint(intima_batch_set_at(batch, 1, "H_star", (double[]){1, 0, 2}), ==, INTIMA_OK);
  g_assert_cmpint(intima_batch_set(batch, "L_star", (double[]){10, 10, 10}), ==, INTIMA_OK);
  g_assert_cmpint(intima_batch_run(batch, (double[]){INFINITY, 2}, 2,
                                   INTIMA_KEEP_DISTRIBUTION | INTIMA_IN_PHYSICAL_UNITS, 2, NULL,
                                   NULL, &result),
                  ==, INTIMA_OK);
  g_assert_nonnull(intima_result_array(result, "m", shape));
  g_assert_cmpmem(shape, sizeof shape, ((size_t[]){3, 2, 11, 11}), sizeof shape);
  const double *status = intima_result_array(result, "status", shape);
  g_assert_true(shape[0] == 3 && shape[1] == 0);
  g_assert_true(status[0] == INTIMA_OK && status[1] == INTIMA_RUNAWAY && status[2] == INTIMA_OK);
  const double *hdl = intima_result_array(result, "H_star", NULL);
  g_assert_true(hdl[0] == 45 && isnan(hdl[2]) && hdl[3] == 0 && hdl[5] == 90);
  g_assert_cmpstr(intima_result_unit(result, "H_star"), ==, "mg_per_dL");
  g_assert_null(intima_result_array(result, "M", shape));
  assert_contains(intima_last_error(), "INTIMA_KEEP");
  intima_result_destroy(result);
  intima_batch_destroy(batch);
}

enum { THREADS = 4 };

typedef struct {
  const intima_scenario *shared;
  int number;
  double found;
} Caller;

static gpointer call(gpointer data) {
  Caller *self = data;
  g_autofree char *mistake = g_strdup_printf("mistake%d", self->number);
  g_assert_cmpint(intima_parameter_index(mistake), ==, -1);
  self->found = 0;
  for (unsigned flags = 0; flags <= INTIMA_USE_RK45; flags += INTIMA_USE_RK45) {
    intima_result *result = NULL;
    g_assert_cmpint(
        intima_run(self->shared, (double[]){0.05, INFINITY}, 2, flags, NULL, NULL, &result), ==,
        INTIMA_OK);
    const double *cells = intima_result_array(result, "M_mean", NULL);
    self->found += cells[0] + cells[1];
    intima_result_destroy(result);
  }
  assert_contains(intima_last_error(), mistake);
  return NULL;
}

static void test_threads_share_a_scenario_and_not_their_errors(void) {
  Caller alone = {coarse(), THREADS};
  Caller callers[THREADS];
  GThread *threads[THREADS];
  for (int i = 0; i < THREADS; i++) {
    callers[i] = (Caller){alone.shared, i};
    threads[i] = g_thread_new("caller", call, &callers[i]);
  }
  call(&alone);
  for (int i = 0; i < THREADS; i++) {
    g_thread_join(threads[i]);
    g_assert_cmpfloat(callers[i].found, ==, alone.found);
  }
}

static int cancel(double done, void *calls) {
  return ++*(int *)calls;
}

static void test_the_process_stays_as_it_was(void) {
  g_assert_null(gsl_set_error_handler(NULL));
  use_german_locale(TRUE);
  g_random_set_seed(1);
  const guint32 first = g_random_int();
  g_random_set_seed(1);
  intima_scenario *scenario = coarse();
  intima_scenario *again = NULL;
  intima_result *result = NULL;
  int calls = 0;
  double value = 0;
  intima_scenario_set(scenario, "nodes", 201);
  intima_scenario_set(scenario, "L_star", 1.5);
  g_assert_cmpint(
      intima_run(scenario, (double[]){500}, 1, INTIMA_USE_RK45, cancel, &calls, &result), ==,
      INTIMA_CANCELLED);
  g_assert_cmpint(calls, ==, 1);
  g_assert_cmpint(intima_scenario_save(scenario, scratch("a.intima")), ==, INTIMA_OK);
  g_assert_cmpint(intima_scenario_load(scratch("a.intima"), &again), ==, INTIMA_OK);
  intima_scenario_get(again, "L*", &value);
  intima_scenario_destroy(again);
  g_assert_cmpfloat(value, ==, 1.5);

  volatile double tiny = 1e-308;
  g_assert_cmpfloat(tiny / 1000, >, 0);
  g_assert_cmpuint(g_random_int(), ==, first);
  g_assert_null(gsl_set_error_handler(NULL));
  g_autofree char *half = g_strdup_printf("%g", 0.5);
  g_assert_cmpstr(half, ==, "0,5");
  use_german_locale(FALSE);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/library/careless-calls", test_careless_calls);
  g_test_add_func("/library/the-arrays-of-a-batch", test_the_arrays_of_a_batch);
  g_test_add_func("/library/threads-share-a-scenario-and-not-their-errors",
                  test_threads_share_a_scenario_and_not_their_errors);
  g_test_add_func("/library/the-process-stays-as-it-was", test_the_process_stays_as_it_was);
  return g_test_run();
}
