#include "base/error.h"
#include "model/equations.h"
#include "solver/integrator.h"
#include "support/support.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>

typedef struct {
  IntimaModel *model;
  double *links;
} Plain;

static int plain_rate(double t, const double y[], double rate[], void *data) {
  const Plain *plain = data;
  intima_equations_rate(plain->model, y, rate, plain->links);
  return GSL_SUCCESS;
}

static void test_against_stock_rkf45_without_smoothing(void) {
  const char *words = "nodes=21 l_max=20 psi_beta=0.9999";
  const double times[] = {0.002, 0.02, 0.1};
  IntimaParameters parameters = parameters_of(words);
  g_autoptr(IntimaModel) model = intima_model_new(&parameters);
  intima_autorows double *links = intima_rows_new(model, INTIMA_N_LINKS);
  intima_autorows double *state = intima_state_new(model);
  gsl_odeiv2_system system = {plain_rate, NULL, model->size, &(Plain){model, links}};
  gsl_odeiv2_driver *driver =
      gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rkf45, 1e-9, 1e-11, 1e-8);
  double now = 0;
  for (size_t i = 0; i < G_N_ELEMENTS(times); i++) {
    g_assert_cmpint(gsl_odeiv2_driver_apply(driver, &now, times[i], state), ==, GSL_SUCCESS);
    g_autoptr(IntimaFrame) expected = intima_frame_new(model, now, state);
    for (IntimaMethod method = 0; method < INTIMA_N_METHODS; method++) {
      g_autoptr(IntimaFrame) found = solve(method, words, times[i]);
      g_assert_cmpfloat(frames_disagreement(found, expected), <, 0.5);
    }
  }
  gsl_odeiv2_driver_free(driver);
}

static void test_solvers_agree_on_random_scenarios(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  double worst = 0;
  for (int trial = 0; trial < 16; trial++) {
    g_autoptr(IntimaScenario) scenario = intima_scenario_new();
    IntimaParameters later = random_sliders(random);
    IntimaParameterId changed = trial % INTIMA_N_SLIDERS;
    scenario->initial = random_sliders(random);
    scenario->initial.nodes = g_rand_int_range(random, 8, 24);
    scenario->initial.l_max = g_rand_int_range(random, 4, 30);
    scenario->initial.mediators = trial % 3 == 0;
    for (int id = INTIMA_N_SLIDERS; id < INTIMA_PARAM_l_max; id++)
      scenario->initial.value[id] *= exp(g_rand_double_range(random, -0.7, 0.7));
    intima_scenario_schedule(scenario, (IntimaChange){2, changed, later.value[changed]}, NULL);
    g_autoptr(IntimaTimeline) explicit = intima_timeline_new(INTIMA_METHOD_RK45, scenario);
    g_autoptr(IntimaTimeline) implicit = intima_timeline_new(INTIMA_METHOD_IMPLICIT, scenario);
    for (const double *time = (double[]){0.003, 0.05, 1, 2, 2.01, 5, 0}; *time > 0; time++) {
      g_autoptr(IntimaFrame) a = intima_timeline_frame(explicit, *time, NULL, NULL);
      g_autoptr(IntimaFrame) b = intima_timeline_frame(implicit, *time, NULL, NULL);
      assert_sane(a);
      assert_sane(b);
      worst = fmax(worst, frames_disagreement(a, b));
    }
  }
  g_test_message("largest share of the tolerance: %.3f", worst);
  g_assert_cmpfloat(worst, <, 1);
}

/* Only then is the uptake smoothed. */
static void test_solvers_agree_late_and_where_cells_eat_fast(void) {
  for (const char *const *words =
           (const char *const[]){"nodes=11 l_max=40", "nodes=11 l_max=40 psi_beta=1 k_r=8 k_n=8",
                                 "nodes=11 l_max=40 L_star=10 H_star=0", NULL};
       *words; words++) {
    g_autoptr(IntimaFrame) explicit = solve(INTIMA_METHOD_RK45, *words, 30);
    g_autoptr(IntimaFrame) implicit = solve(INTIMA_METHOD_IMPLICIT, *words, 30);
    g_assert_cmpfloat(frames_disagreement(explicit, implicit), <, 0.2);
  }
}

static void test_second_order_in_depth(void) {
  for (IntimaMethod method = 0; method < INTIMA_N_METHODS; method++) {
    double depth[3];
    for (int level = 0; level < 3; level++) {
      g_autofree char *words = g_strdup_printf("l_max=10 nodes=%d", (10 << level) + 1);
      g_autoptr(IntimaFrame) frame = solve(method, words, 2);
      depth[level] = frame->summary.value[INTIMA_MEAN_DEPTH];
    }
    g_assert_cmpfloat_with_epsilon(log2((depth[0] - depth[1]) / (depth[1] - depth[2])), 2, 0.15);
  }
}

static void test_lipid_budget_over_time(void) {
  enum { INTERVALS = 200 };
  for (IntimaMethod method = 0; method < INTIMA_N_METHODS; method++) {
    g_autoptr(IntimaScenario) scenario = scenario_of("nodes=21 l_max=20 psi_beta=1");
    g_autoptr(IntimaTimeline) timeline = intima_timeline_new(method, scenario);
    double gained = 0;
    double change = 0;
    for (int i = 0; i <= INTERVALS; i++) {
      g_autoptr(IntimaFrame) frame =
          intima_timeline_frame(timeline, 1 + 4.0 * i / INTERVALS, NULL, NULL);
      gained += frame->flow[INTIMA_NET_GAIN] * (i % INTERVALS ? 4.0 : 2.0) / INTERVALS;
      change += frame->summary.value[INTIMA_MEAN_LIPID] * ((i == INTERVALS) - (i == 0));
    }
    assert_near(gained, change, 1e-4);
  }
}

static void test_instant_death_is_the_limit(void) {
  static const char *const near[] = {"0.999", "0.99999", "0.9999998", "0.999999999999"};
  for (IntimaMethod method = 0; method < INTIMA_N_METHODS; method++) {
    g_autoptr(IntimaFrame) limit = solve(method, "nodes=16 l_max=20 psi_beta=1", 5);
    for (size_t i = 0; i < G_N_ELEMENTS(near); i++) {
      g_autofree char *words = g_strconcat("nodes=16 l_max=20 psi_beta=", near[i], NULL);
      g_autoptr(IntimaFrame) frame = solve(method, words, 5);
      g_assert_cmpfloat(frames_disagreement(frame, limit), <, i == 0 ? 30 : 1);
    }
    for (int node = 0; node < limit->nodes; node++)
      g_assert_cmpfloat(intima_frame_cells(limit, 20, node), ==, 0);
  }
}

static void test_full_cells_die_when_instant_death_begins(void) {
  g_autoptr(IntimaFrame) before = solve(INTIMA_METHOD_IMPLICIT, "", 20);
  g_autoptr(IntimaFrame) after = solve(INTIMA_METHOD_IMPLICIT, "20:psi_beta=1", 20);
  assert_near(after->summary.value[INTIMA_MEAN_LIPID], before->summary.value[INTIMA_MEAN_LIPID],
              1e-4);
  g_assert_cmpfloat(after->summary.value[INTIMA_MEAN_CELLS], <,
                    0.9 * before->summary.value[INTIMA_MEAN_CELLS]);
}

static void test_no_ldl_no_cells(void) {
  for (IntimaMethod method = 0; method < INTIMA_N_METHODS; method++) {
    g_autoptr(IntimaFrame) frame = solve(method, "L_star=0 nodes=11 l_max=5", 1e6);
    g_assert_cmpfloat(frame->summary.value[INTIMA_MEAN_CELLS], ==, 0);
    g_assert_cmpfloat(frame->summary.value[INTIMA_MEAN_HDL], >, 0.1);
    g_assert_true(isnan(frame->summary.value[INTIMA_MEAN_FILL]) &&
                  isnan(frame->summary.value[INTIMA_MEAN_DEPTH]));
  }
}

static void assert_identical(const IntimaFrame *a, const IntimaFrame *b) {
  const size_t bytes = sizeof(double) * a->stride * (INTIMA_N_FIELDS + a->classes);
  g_assert_cmpmem(a->state, bytes, b->state, bytes);
}

static void test_any_order_of_asking_gives_the_same_numbers(void) {
  const char *words = "nodes=11 l_max=10 1:L_star=2 2.5:H_star=2";
  for (IntimaMethod method = 0; method < INTIMA_N_METHODS; method++) {
    g_autoptr(IntimaScenario) first = scenario_of("nodes=11 l_max=10 1:L_star=2 1.5:nu=3");
    g_autoptr(IntimaScenario) scenario = scenario_of(words);
    g_autoptr(IntimaTimeline) timeline = intima_timeline_new(method, first);
    intima_frame_unref(intima_timeline_frame(timeline, 3, NULL, NULL));
    g_assert_cmpfloat(intima_timeline_set_scenario(timeline, scenario), ==, 1.5);
    for (const double *time = (double[]){4, 0.3, 2.5, 1, 2.49, 0, 1.7, -1}; *time >= 0; time++) {
      g_autoptr(IntimaFrame) found = intima_timeline_frame(timeline, *time, NULL, NULL);
      g_autoptr(IntimaFrame) expected = solve(method, words, *time);
      assert_identical(found, expected);
    }
  }
}

static gboolean count_down(double fraction_done, gpointer calls_left) {
  return --*(int *)calls_left > 0;
}

static void test_cancelled_work_can_be_resumed(void) {
  for (IntimaMethod method = 0; method < INTIMA_N_METHODS; method++) {
    g_autoptr(IntimaScenario) scenario = scenario_of("nodes=11 l_max=10");
    g_autoptr(IntimaTimeline) timeline = intima_timeline_new(method, scenario);
    g_autoptr(GError) error = NULL;
    g_assert_null(
        intima_timeline_frame(timeline, 2, &(IntimaMonitor){count_down, &(int){50}}, &error));
    g_assert_error(error, INTIMA_ERROR, INTIMA_ERROR_CANCELLED);
    g_autoptr(IntimaFrame) found = intima_timeline_frame(timeline, 2, NULL, NULL);
    g_autoptr(IntimaFrame) expected = solve(method, "nodes=11 l_max=10", 2);
    assert_identical(found, expected);
  }
}

static void test_history_is_bounded(void) {
  g_autoptr(IntimaScenario) scenario = scenario_of("nodes=201 l_max=400");
  g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_RK45, scenario);
  g_autoptr(IntimaFrame) frame = intima_timeline_frame(timeline, 0, NULL, NULL);
  for (int i = 1; i <= 80; i++) {
    frame->time = i;
    intima_timeline_adopt(timeline, frame);
    g_assert_cmpuint(intima_timeline_checkpoint_bytes(timeline), <=, INTIMA_CHECKPOINT_BYTES);
  }
  g_assert_cmpuint(intima_timeline_checkpoint_bytes(timeline), >, INTIMA_CHECKPOINT_BYTES / 3);
}

static void test_a_state_that_is_not_finite_is_an_error(void) {
  IntimaParameters parameters = parameters_of("nodes=5 l_max=3");
  g_autoptr(IntimaModel) model = intima_model_new(&parameters);
  intima_autorows double *state = intima_state_new(model);
  INTIMA_CLASS_ROW(model, state, 1)[2] = NAN;
  for (int rk45 = 0; rk45 < 2; rk45++) {
    g_autoptr(IntimaIntegrator) integrator =
        rk45 ? intima_rk45_new(model, state, (IntimaStepState){0})
             : intima_bdf_new(model, state, (IntimaTolerance){1e-4, 1e-8});
    g_autoptr(GError) error = NULL;
    g_assert_false(integrator->class->step(integrator, &error));
    g_assert_error(error, INTIMA_ERROR, INTIMA_ERROR_SOLVER);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/integrators/solvers-agree-late-and-where-cells-eat-fast",
                  test_solvers_agree_late_and_where_cells_eat_fast);
  g_test_add_func("/integrators/against-stock-rkf45-without-smoothing",
                  test_against_stock_rkf45_without_smoothing);
  g_test_add_func("/integrators/solvers-agree-on-random-scenarios",
                  test_solvers_agree_on_random_scenarios);
  g_test_add_func("/integrators/second-order-in-depth", test_second_order_in_depth);
  g_test_add_func("/integrators/lipid-budget-over-time", test_lipid_budget_over_time);
  g_test_add_func("/integrators/instant-death-is-the-limit", test_instant_death_is_the_limit);
  g_test_add_func("/integrators/full-cells-die-when-instant-death-begins",
                  test_full_cells_die_when_instant_death_begins);
  g_test_add_func("/integrators/no-ldl-no-cells", test_no_ldl_no_cells);
  g_test_add_func("/integrators/any-order-of-asking-gives-the-same-numbers",
                  test_any_order_of_asking_gives_the_same_numbers);
  g_test_add_func("/integrators/cancelled-work-can-be-resumed", test_cancelled_work_can_be_resumed);
  g_test_add_func("/integrators/history-is-bounded", test_history_is_bounded);
  g_test_add_func("/integrators/a-state-that-is-not-finite-is-an-error",
                  test_a_state_that_is_not_finite_is_an_error);
  return g_test_run();
}
