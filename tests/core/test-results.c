/* The results in docs/validation.md, by their numbers there. */
#include "base/error.h"
#include "solver/steady.h"
#include "study/sweep/sweep-runner.h"
#include "support/support.h"

#define MEASURE(frame, name) ((frame)->summary.value[INTIMA_##name])

static IntimaFrame *at(const char *words, double time) {
  return solve(INTIMA_METHOD_IMPLICIT, words, time);
}

static void test_1_lipid_first_gathers_deep(void) {
  g_autoptr(IntimaFrame) early = at("", 0.1);
  g_autoptr(IntimaFrame) later = at("", 1);
  g_assert_cmpfloat_with_epsilon(deep_share(early), 0.73, 0.005);
  g_assert_cmpfloat_with_epsilon(deep_share(later), 0.77, 0.005);
}

static double error_against_formula(const char *words) {
  g_autoptr(IntimaFrame) frame = steady(words);
  const double s = sqrt(frame->p.D_M);
  const double gamma = frame->p.gamma;
  double error = 0;
  for (int i = 0; i < frame->nodes; i++) {
    double rest = (1 - frame->x[i]) / s;
    double M = frame->flow[INTIMA_IN_WITH_CELLS] * (s * cosh(rest) + gamma * sinh(rest)) /
               (2 * gamma * s * cosh(1 / s) + (s * s + gamma * gamma) * sinh(1 / s));
    error = fmax(error, fabs(frame->profile[INTIMA_PROFILE_M][i] - M));
  }
  return error / intima_frame_largest(frame, INTIMA_PROFILE_M);
}

static void test_2_closed_form_of_the_cell_profile(void) {
  double coarse = error_against_formula("psi_D=0 psi_beta=0");
  g_assert_cmpfloat(coarse, <, 3e-4);
  g_assert_cmpfloat_with_epsilon(coarse / error_against_formula("psi_D=0 psi_beta=0 nodes=101"), 4,
                                 0.05);
}

static void test_3_mean_depth_ignores_the_blood(void) {
  g_autoptr(IntimaFrame) one = steady("psi_D=0 psi_beta=0");
  g_autoptr(IntimaFrame) other = steady("psi_D=0 psi_beta=0 L_star=1 H_star=4");
  g_assert_cmpfloat_with_epsilon(MEASURE(one, MEAN_DEPTH), 0.2935, 5e-5);
  assert_near(MEASURE(other, MEAN_DEPTH), MEASURE(one, MEAN_DEPTH), 1e-7);
}

static void assert_directions(const IntimaFrame *from, const IntimaFrame *to, const char *signs) {
  for (int mean = 0; mean < INTIMA_N_MEANS; mean++)
    g_assert_cmpint(to->summary.value[mean] > from->summary.value[mean] ? '+' : '-', ==,
                    signs[mean]);
}

static void test_4_shorter_life_alone(void) {
  g_autoptr(IntimaFrame) plain = steady("psi_D=0 psi_beta=0 H_star=1");
  g_autoptr(IntimaFrame) frail = steady("psi_D=0 psi_beta=1 H_star=1");
  assert_directions(plain, frail, "++---");
  g_assert_cmpfloat_with_epsilon(MEASURE(plain, MEAN_LIPID), 17.48, 0.005);
  g_assert_cmpfloat_with_epsilon(MEASURE(frail, MEAN_LIPID), 29.56, 0.005);
  g_assert_cmpint(frail->summary.cell_shape, ==, INTIMA_SHAPE_NONE);
}

static void test_5_lower_mobility_alone(void) {
  g_autoptr(IntimaFrame) plain = steady("psi_D=0 psi_beta=0 H_star=1");
  g_autoptr(IntimaFrame) slow = steady("psi_D=1 psi_beta=0 H_star=1");
  assert_directions(plain, slow, "+-++-");
  g_assert_cmpfloat(MEASURE(slow, CELL_PEAK_X), ==, 0.38);
  g_assert_cmpfloat(MEASURE(slow, LIPID_PEAK_X), ==, 0.38);
}

static void test_6_sensitivities_hardly_matter_at_first(void) {
  g_autoptr(IntimaFrame) plain = at("psi_D=0 psi_beta=0", 1);
  g_autoptr(IntimaFrame) usual = at("", 1);
  g_assert_cmpfloat_with_epsilon(MEASURE(plain, MEAN_LIPID), 3.348, 5e-4);
  g_assert_cmpfloat_with_epsilon(MEASURE(usual, MEAN_LIPID), 3.356, 5e-4);
}

static double share_past(const IntimaFrame *frame, double depth) {
  double largest = 0;
  for (int i = 0; i < frame->nodes; i++)
    if (frame->x[i] > depth + 1e-9)
      largest = fmax(largest, frame->profile[INTIMA_PROFILE_M][i]);
  return largest / intima_frame_largest(frame, INTIMA_PROFILE_M);
}

static void test_7_cells_go_deep_and_retreat(void) {
  g_autoptr(IntimaFrame) young = at("", 5);
  g_autoptr(IntimaFrame) old = at("", 100);
  g_assert_cmpfloat(share_past(young, 0.5), >, 0.3);
  g_assert_cmpfloat(share_past(young, 0.8), <, 0.03);
  g_assert_cmpfloat(share_past(old, 0.5), <, 0.002);
}

static void test_8_lipid_rises_and_hdl_turns(void) {
  g_autoptr(IntimaScenario) scenario = intima_scenario_new();
  g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_IMPLICIT, scenario);
  g_autoptr(GArray) course = intima_course_new();
  g_assert_true(intima_course_extend(course, timeline, 100, NULL, NULL));
  g_assert_cmpuint(course->len, ==, 101);
  for (guint i = 1; i < course->len; i++) {
    const IntimaSample *sample = intima_course_sample(course, i);
    g_assert_cmpfloat(MEASURE(sample, MEAN_LIPID), >, MEASURE(sample - 1, MEAN_LIPID));
    if (sample->time < 0.4 || sample->time > 0.5)
      g_assert_cmpint(MEASURE(sample, MEAN_HDL) > MEASURE(sample - 1, MEAN_HDL), ==,
                      sample->time < 0.4);
  }
}

static void test_9_deeper_cells_are_fuller(void) {
  for (const double *time = (double[]){0.1, 1, 5, 100, 0}; *time > 0; time++) {
    g_autoptr(IntimaFrame) frame = at("", *time);
    const double *fill = frame->profile[INTIMA_PROFILE_FILL_MEAN];
    g_assert_false(isnan(fill[15]));
    for (int i = 1; i < frame->nodes && !isnan(fill[i]); i++)
      g_assert_cmpfloat(fill[i], >, fill[i - 1]);
  }
}

static void test_10_where_both_peaks_are_global(void) {
  IntimaParameters base = parameters_of("H_star=1");
  IntimaRange ranges[] = {intima_range_refine((IntimaRange){INTIMA_PARAM_psi_D, 0.5, 1}),
                          {INTIMA_PARAM_psi_beta, 0, 1, 11}};
  g_autoptr(IntimaSweep) sweep = intima_sweep_new(&base, ranges, 2, NULL);
  g_assert_true(intima_sweep_run(sweep, 0, NULL, NULL));
  for (int i = 0; i < ranges[0].count; i++) {
    for (int j = 0; j < ranges[1].count; j++) {
      IntimaParameters p = intima_sweep_parameters(sweep, i, j);
      g_assert_cmpint(intima_summary_is_human_like(&intima_sweep_point(sweep, i, j)->summary), ==,
                      (p.psi_D > 0.98 && p.psi_beta == 0) || (p.psi_D == 1 && p.psi_beta < 0.2));
    }
  }
}

static gboolean is_human_like(const char *words) {
  g_autoptr(IntimaFrame) frame = steady(words);
  return intima_summary_is_human_like(&frame->summary);
}

static void test_11_peaks_need_much_ldl(void) {
  g_assert_false(is_human_like("L_star=1.6"));
  g_assert_true(is_human_like("L_star=1.8"));
  g_assert_false(is_human_like("L_star=7 H_star=2"));
  g_assert_true(is_human_like("L_star=8 H_star=2"));
}

static void test_12_ldl_and_hdl_move_the_peak(void) {
  g_autoptr(IntimaFrame) usual = steady("");
  g_autoptr(IntimaFrame) more_ldl = steady("L_star=10");
  g_autoptr(IntimaFrame) more_hdl = steady("L_star=10 H_star=2");
  g_assert_cmpfloat(MEASURE(usual, CELL_PEAK_X), ==, 0.26);
  g_assert_cmpfloat(MEASURE(more_ldl, CELL_PEAK_X), ==, 0.2);
  g_assert_cmpfloat(MEASURE(more_hdl, CELL_PEAK_X), ==, 0.36);
}

static void test_runaway_and_settling(void) {
  static const char *const runaways[] = {"L_star=10 H_star=0.1", "L_star=10 H_star=0", "H_star=0",
                                         "L_star=10 H_star=0.11"};
  static const char *const settlers[] = {"L_star=10 H_star=0.15", "L_star=6 H_star=0.1",
                                         "L_star=1 H_star=0", "L_star=10 H_star=0 psi_D=0.99",
                                         "L_star=10 H_star=0.12"};
  for (size_t i = 0; i < G_N_ELEMENTS(runaways); i++) {
    IntimaParameters parameters = parameters_of(runaways[i]);
    g_autoptr(GError) error = NULL;
    g_assert_null(intima_steady_state(&parameters, NULL, &error));
    g_assert_error(error, INTIMA_ERROR, INTIMA_ERROR_RUNAWAY);
  }
  for (size_t i = 0; i < G_N_ELEMENTS(settlers); i++) {
    g_autoptr(IntimaFrame) root = steady(settlers[i]);
    g_autoptr(IntimaFrame) late = at(settlers[i], 1e6);
    g_assert_cmpfloat(frames_disagreement(root, late), <, 1);
  }
}

static void test_point_of_no_return(void) {
  g_autoptr(IntimaFrame) fresh = steady("L_star=10 H_star=0.2");
  g_autoptr(IntimaFrame) too_late = at("L_star=10 H_star=0 300:H_star=0.2", 5000);
  g_autoptr(IntimaFrame) rescued = at("L_star=10 H_star=0 300:H_star=0.5 300:L_star=4", 5000);
  g_assert_cmpfloat_with_epsilon(MEASURE(fresh, MEAN_LIPID), 62.79, 0.005);
  g_assert_cmpfloat(MEASURE(too_late, MEAN_LIPID), >, 1000);
  g_assert_cmpfloat_with_epsilon(MEASURE(rescued, MEAN_LIPID), 42.03, 0.005);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/results/1-lipid-first-gathers-deep", test_1_lipid_first_gathers_deep);
  g_test_add_func("/results/2-closed-form-of-the-cell-profile",
                  test_2_closed_form_of_the_cell_profile);
  g_test_add_func("/results/3-mean-depth-ignores-the-blood", test_3_mean_depth_ignores_the_blood);
  g_test_add_func("/results/4-shorter-life-alone", test_4_shorter_life_alone);
  g_test_add_func("/results/5-lower-mobility-alone", test_5_lower_mobility_alone);
  g_test_add_func("/results/6-sensitivities-hardly-matter-at-first",
                  test_6_sensitivities_hardly_matter_at_first);
  g_test_add_func("/results/7-cells-go-deep-and-retreat", test_7_cells_go_deep_and_retreat);
  g_test_add_func("/results/8-lipid-rises-and-hdl-turns", test_8_lipid_rises_and_hdl_turns);
  g_test_add_func("/results/9-deeper-cells-are-fuller", test_9_deeper_cells_are_fuller);
  g_test_add_func("/results/10-where-both-peaks-are-global", test_10_where_both_peaks_are_global);
  g_test_add_func("/results/11-peaks-need-much-ldl", test_11_peaks_need_much_ldl);
  g_test_add_func("/results/12-ldl-and-hdl-move-the-peak", test_12_ldl_and_hdl_move_the_peak);
  g_test_add_func("/results/runaway-and-settling", test_runaway_and_settling);
  g_test_add_func("/results/point-of-no-return", test_point_of_no_return);
  return g_test_run();
}
