#include "base/error.h"
#include "solver/steady.h"
#include "study/kinds.h"
#include "study/sensitivity.h"
#include "study/sweep/sweep-runner.h"
#include "support/late-course.h"
#include "support/support.h"

static void test_corners_and_random_points(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(4);
  for (int trial = 0; trial < 16 + 40; trial++) {
    g_autoptr(IntimaScenario) scenario = intima_scenario_new();
    scenario->initial = trial < 16 ? slider_corner(trial) : random_sliders(random);
    g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_IMPLICIT, scenario);
    g_autoptr(GError) error = NULL;
    g_autoptr(IntimaFrame) root = intima_steady_state(&scenario->initial, NULL, &error);
    g_autoptr(IntimaFrame) late = intima_timeline_frame(timeline, 1e5, NULL, NULL);
    assert_sane(late);
    if (root) {
      assert_sane(root);
      g_assert_cmpfloat(frames_disagreement(root, late), <, 1);
    } else {
      g_assert_error(error, INTIMA_ERROR, INTIMA_ERROR_RUNAWAY);
      g_assert_cmpfloat(late->summary.value[INTIMA_MEAN_LIPID], >, 1000);
    }
  }
}

static void test_scarce_cells_settle(void) {
  static const struct {
    const char *words;
    double lipid;
  } cases[] = {
      {"P_L0=0.07271 k_unb=46.53 delta_S=94310 D_S=497.6 H_star=0.04643", 0.48412},
      {"theta=405.9 k_unb=42.09 delta_S=1e5 alpha=52.93 psi_beta=0.5627", 2.7406},
      {"theta=53.49 k_unb=159.4 delta_S=20740 D_M=5.625 D_S=87.28 H_star=0.33", 1.6921},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(IntimaFrame) root = steady(cases[i].words);
    assert_near(root->summary.value[INTIMA_MEAN_LIPID], cases[i].lipid, 1e-4);
  }
}

/* The start of what tests/benchmark/survey.c does 2,000 times. */
static void test_rates_far_from_their_defaults(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(9);
  int judged = 0;
  for (int trial = 0; trial < 90; trial++) {
    const IntimaParameters parameters = random_rates(random, 100);
    g_autoptr(GError) error = NULL;
    g_autoptr(IntimaFrame) root = intima_steady_state(&parameters, NULL, &error);
    const Late late = late_course_of(&parameters);
    g_assert_true(late_course_agrees(late, root, error));
    judged += late.course <= LATE_GROWING;
  }
  g_assert_cmpint(judged, >, 80);
}

static void test_oscillating_lesions(void) {
  const IntimaParameters cycling = parameters_of(
      "psi_D=0.6676 psi_beta=0.5898 L_star=6.572 H_star=1.067 k_unb=0.02615 k_n=24.5 k_H=3.385 "
      "kappa=1000 gamma=0.4752 P_H0=0.04082");
  const IntimaParameters filling =
      parameters_of("psi_D=0.9 psi_beta=1 L_star=7.01 H_star=0.2497 k_b=0.4271 k_ap=318.7 "
                    "gamma=0.003234 P_L1=0.1539 P_H1=20.68 mediators=full");
  g_autoptr(GError) error = NULL;
  g_assert_null(intima_steady_state(&cycling, NULL, &error));
  assert_contains(error->message, "keeps oscillating");
  g_clear_error(&error);
  g_assert_null(intima_steady_state(&filling, NULL, &error));
  g_assert_error(error, INTIMA_ERROR, INTIMA_ERROR_RUNAWAY);
}

/* From (L*, H*) = (10, 0), raising H* to 0.2 works until month 168.1. */
static void test_a_lesion_ends_after_its_own_history(void) {
  static const double months[] = {20, 165, 167.5, 168.7, 171, 300, 1e6};
  g_autoptr(IntimaFrame) new_lesion = steady("L_star=10 H_star=0.2");
  for (size_t i = 0; i < G_N_ELEMENTS(months); i++) {
    g_autofree char *words = g_strdup_printf("L_star=10 H_star=0 %g:H_star=0.2", months[i]);
    g_autoptr(IntimaScenario) scenario = scenario_of(words);
    g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_IMPLICIT, scenario);
    g_autoptr(GError) error = NULL;
    g_autoptr(IntimaFrame) end = intima_lesion_at(timeline, INFINITY, NULL, &error);
    if (months[i] < 168.1)
      g_assert_cmpfloat(frames_disagreement(end, new_lesion), <, 0.01);
    else
      g_assert_error(error, INTIMA_ERROR, INTIMA_ERROR_RUNAWAY);
  }
  g_autoptr(IntimaFrame) recovered = steady("L_star=10 H_star=0 300:L_star=4 300:H_star=0.5");
  g_autoptr(IntimaFrame) usual = steady("");
  g_assert_cmpfloat(frames_disagreement(recovered, usual), <, 0.01);
}

static IntimaSweep *swept(const char *words, IntimaRange range, int jobs) {
  IntimaParameters base = parameters_of(words);
  IntimaSweep *sweep = intima_sweep_new(&base, &range, 1, NULL);
  g_assert_true(intima_sweep_run(sweep, jobs, NULL, NULL));
  return sweep;
}

/* Returns how many points run away. */
static int assert_sweeps_equal_steady(const char *words, IntimaRange range) {
  g_autoptr(IntimaSweep) forwards = swept(words, range, 1);
  g_autoptr(IntimaSweep) backwards =
      swept(words, (IntimaRange){range.id, range.to, range.from, range.count}, 3);
  int runaways = 0;
  for (int i = 0; i < range.count; i++) {
    IntimaParameters parameters = intima_sweep_parameters(forwards, i, 0);
    g_autoptr(IntimaFrame) alone = intima_steady_state(&parameters, NULL, NULL);
    const IntimaPoint *points[] = {intima_sweep_point(forwards, i, 0),
                                   intima_sweep_point(backwards, range.count - 1 - i, 0)};
    runaways += !alone;
    for (int k = 0; k < 2; k++) {
      g_assert_cmpint(points[k]->status, ==, alone ? INTIMA_POINT_STEADY : INTIMA_POINT_RUNAWAY);
      for (int mean = 0; alone && mean < INTIMA_N_MEANS; mean++)
        assert_near(points[k]->summary.value[mean], alone->summary.value[mean], 1e-6);
    }
  }
  return runaways;
}

static void test_sweeps_along_the_runaway_border(void) {
  int runaways =
      assert_sweeps_equal_steady("L_star=10", (IntimaRange){INTIMA_PARAM_H_star, 0.105, 0.125, 17});
  g_assert_true(runaways > 4 && runaways < 13);
  runaways = assert_sweeps_equal_steady("L_star=10 H_star=0",
                                        (IntimaRange){INTIMA_PARAM_psi_D, 0.985, 1, 13});
  g_assert_true(runaways > 0 && runaways < 13);
}

static void test_sweeps_where_two_states_are_stable(void) {
  const char *words =
      "nodes=26 l_max=50 psi_D=0.98 psi_beta=0 H_star=0 K_mean=8.6 theta=8 k_b=4.3 k_unb=0.64 "
      "k_r=2.5 k_ap=12 k_n=4.1 nu=17 kappa=52 gamma=0.14 mobility_power=1.2 alpha=2400 delta_S=820 "
      "P_L0=0.41 P_L1=1.4 D_M=0.26 D_n=0.017";
  g_autofree char *low_words = g_strconcat(words, " L_star=0.07", NULL);
  g_autofree char *lowered_words = g_strconcat(words, " L_star=0.5 2000:L_star=0.07", NULL);
  g_autoptr(IntimaFrame) low = steady(low_words);
  g_autoptr(IntimaFrame) lowered = solve(INTIMA_METHOD_IMPLICIT, lowered_words, 1e6);
  g_assert_cmpfloat(lowered->summary.value[INTIMA_MEAN_LIPID], >,
                    10 * low->summary.value[INTIMA_MEAN_LIPID]);
  assert_sweeps_equal_steady(words, (IntimaRange){INTIMA_PARAM_L_star, 0.06, 0.2, 29});
}

static gboolean stop(double fraction_done, gpointer data) {
  return FALSE;
}

static void test_a_sweep_can_be_cancelled(void) {
  IntimaParameters base = intima_parameters_default();
  IntimaRange ranges[] = {{INTIMA_PARAM_L_star, 1, 10, 1000}, {INTIMA_PARAM_H_star, 1, 5, 1000}};
  g_autoptr(IntimaSweep) sweep = intima_sweep_new(&base, ranges, 2, NULL);
  g_autoptr(GError) error = NULL;
  g_assert_false(intima_sweep_run(sweep, 2, &(IntimaMonitor){stop, NULL}, &error));
  g_assert_error(error, INTIMA_ERROR, INTIMA_ERROR_CANCELLED);
  g_assert_null(intima_sweep_point(sweep, 999, 999));
}

static double cold_measure(IntimaParameters parameters, IntimaParameterId id, double factor,
                           IntimaMeasure measure) {
  parameters.value[id] *= factor;
  g_autoptr(IntimaFrame) frame = intima_steady_state(&parameters, NULL, NULL);
  return frame->summary.value[measure];
}

static void test_sensitivities_match_independent_solves(void) {
  const IntimaParameters base = parameters_of("nodes=26 l_max=40 mediators=full");
  for (const IntimaMeasure *measure =
           (IntimaMeasure[]){INTIMA_MEAN_LIPID, INTIMA_CELL_PEAK_FITTED_X, INTIMA_N_MEASURES};
       *measure < INTIMA_N_MEASURES; measure++) {
    g_autoptr(IntimaScenario) scenario = intima_scenario_new();
    IntimaQuestion question = intima_question_default();
    scenario->initial = base;
    question.kind = &intima_sensitivity_kind;
    intima_setting_parse(question.kind->main_choice, "", intima_measures[*measure].name,
                         intima_question_spec(&question, question.kind->spec_type), NULL);
    g_autoptr(IntimaStudy) study = intima_study_new(&question, (IntimaSubject){scenario}, NULL);
    g_assert_true(intima_study_run(study, 0, NULL, NULL));
    const IntimaSensitivity found = *(IntimaSensitivity *)study;
    g_assert_cmpint(found.count, ==, INTIMA_PARAM_l_max);
    for (int i = 0; i < found.count; i++) {
      IntimaParameterId id = found.effect[i].id;
      double up = id == INTIMA_PARAM_psi_D ? 1 : 1.002;
      double down = id == INTIMA_PARAM_psi_D ? 0.99999 : 0.998;
      double expected =
          (cold_measure(base, id, up, *measure) - cold_measure(base, id, down, *measure)) /
          (up - down) / found.value;
      g_assert_cmpfloat_with_epsilon(found.effect[i].relative, expected,
                                     1e-3 * fabs(expected) + 1e-5);
      g_assert_true(i == 0 || fabs(found.effect[i].relative) <= fabs(found.effect[i - 1].relative));
    }
  }
}

#define TREATED " --set nodes=15 --set l_max=15 --at 5:L_star=%s --set L_star=%s "

static void test_sensitivities_of_a_treated_lesion(void) {
  g_autoptr(Table) table = cli_table("sensitivity" TREATED "--time 10", "1", "4");
  g_autoptr(Table) up = cli_table("run" TREATED "--times 10 --table summary", "1.05", "4.2");
  g_autoptr(Table) down = cli_table("run" TREATED "--times 10 --table summary", "0.95", "3.8");
  guint row = 0;
  while (!g_str_equal(table_text(table, row, "parameter"), "L_star"))
    row++;

  const double ratio = table_number(up, 0, "L_tot_mean") / table_number(down, 0, "L_tot_mean");
  assert_near(table_number(table, row, "sensitivity"), log(ratio) / log(1.05 / 0.95), 0.01);
  g_assert_cmpfloat(table_number(table, row, "t"), ==, 10);
  g_assert_cmpfloat(table_number(table, row, "L_star"), ==, 1);
}

/* The first line makes a figure, and its command then needs nothing but that figure. */
static void test_a_figure_repeats_its_study(void) {
  static const char *const lines[][3] = {
      {"sweep", "--vary nu=10,50 --vary H_star=1:2:2 --time 8", ""},
      {"sweep", "--vary psi_D=0:1:3", ""},
      {"sensitivity", "--time 8 --of M_mean", ""},
      {"branch", "--vary H_star=0.5:2", ""},
      {"deadline", "--vary H_star=1,2 --treat nu=20", ""},
      {"ensemble", "--samples 4 --vary psi_D=0.9:1:2 --time 8", ""},
      {"ensemble", "--samples 2 --uncertain nu=10:50 --table sobol", ""},
      {"cells", "--times 8 --seed 3", "--table counts"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
    const char *const *line = lines[i];
    g_auto(Outcome) outcome = run_script(
        "set -- %s --set nodes=11 --set l_max=10 --at 5:L_star=2 %s; \"$cli\" \"$@\" -o a.png && "
        "\"$cli\" \"$@\" %s -o a.csv && \"$cli\" $1 a.png | cmp - a.csv",
        line[0], line[1], line[2]);
    g_test_message("%s %s: %s", line[0], line[1], outcome.err);
    g_assert_cmpint(outcome.status, ==, 0);
  }
}

static void test_a_narrow_peak_is_checked(void) {
  g_auto(Outcome) narrow = run_script("\"$cli\" run --set L_star=10 --set H_star=0 --times 1000");
  g_autoptr(IntimaFrame) fine = solve(INTIMA_METHOD_IMPLICIT, "L_star=10 H_star=0 nodes=801", 1000);
  assert_contains(narrow.err, "“Mean lipid” is ");
  assert_near(g_ascii_strtod(strstr(narrow.err, " is ") + 4, NULL),
              fine->summary.value[INTIMA_MEAN_LIPID], 0.01);

  g_auto(Outcome) late =
      run_script("\"$cli\" run --set L_star=10 --set H_star=0 --at 155:H_star=0.2 --times inf");
  g_assert_cmpint(late.status, ==, 0);
  assert_contains(late.err, "On finer grids this lesion runs away");
  assert_contains(late.err, "--set nodes=201");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/studies/corners-and-random-points", test_corners_and_random_points);
  g_test_add_func("/studies/scarce-cells-settle", test_scarce_cells_settle);
  g_test_add_func("/studies/rates-far-from-their-defaults", test_rates_far_from_their_defaults);
  g_test_add_func("/studies/oscillating-lesions", test_oscillating_lesions);
  g_test_add_func("/studies/a-lesion-ends-after-its-own-history",
                  test_a_lesion_ends_after_its_own_history);
  g_test_add_func("/studies/sweeps-along-the-runaway-border", test_sweeps_along_the_runaway_border);
  g_test_add_func("/studies/sweeps-where-two-states-are-stable",
                  test_sweeps_where_two_states_are_stable);
  g_test_add_func("/studies/a-sweep-can-be-cancelled", test_a_sweep_can_be_cancelled);
  g_test_add_func("/studies/sensitivities-match-independent-solves",
                  test_sensitivities_match_independent_solves);
  g_test_add_func("/studies/sensitivities-of-a-treated-lesion",
                  test_sensitivities_of_a_treated_lesion);
  g_test_add_func("/studies/a-figure-repeats-its-study", test_a_figure_repeats_its_study);
  g_test_add_func("/studies/a-narrow-peak-is-checked", test_a_narrow_peak_is_checked);
  return g_test_run();
}
