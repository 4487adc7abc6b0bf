#include "base/number.h"
#include "solver/branch/deadline.h"
#include "solver/integrator.h"
#include "solver/steady.h"
#include "study/sweep/history-region.h"
#include "study/tipping/branch.h"
#include "study/tipping/deadline-spec.h"
#include "support/support.h"

#include <dlfcn.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_poly.h>

#define COARSE "nodes=21 l_max=25 "

static Table *table_of(const char *command) {
  g_auto(Outcome) outcome = run_script("\"$cli\" %s", command);
  g_assert_cmpint(outcome.status, ==, 0);
  return table_parse(outcome.out);
}

static double at_lipid(const Table *table, const char *column, double lipid) {
  guint row = 2;
  double at[4], value[4];
  while (table_number(table, row, "L_tot_mean") < lipid)
    row++;
  for (guint i = 0; i < 4; i++) {
    at[i] = log(table_number(table, row - 2 + i, "L_tot_mean"));
    value[i] = table_number(table, row - 2 + i, column);
  }
  double differences[4];
  gsl_poly_dd_init(differences, at, value, 4);
  return gsl_poly_dd_eval(differences, at, 4, log(lipid));
}

/* The figures in this test and the next are from an independent implementation. */
static void test_the_known_branch(void) {
  static const double known[][3] = {{61, 0.26637, -0.0828},     {65, 0.14410, -0.0335},
                                    {69, 0.11085, -0.00195},    {70, 0.11079, 0.00150},
                                    {73, 0.11761, 0.00615},     {98.3, 0.19098, 0.00388},
                                    {278.2, 0.32232, 0.000617}, {3000, 0.47948, 0.000019}};
  g_autoptr(Table) table = table_of("branch --set L_star=10 --vary H_star=0:0.6");
  int folds = 0;
  for (size_t i = 0; i < G_N_ELEMENTS(known); i++) {
    assert_near(at_lipid(table, "H_star", known[i][0]), known[i][1], 2e-3);
    assert_near(at_lipid(table, "growth_rate", known[i][0]), known[i][2], 0.03);
  }
  for (guint row = 0; row < table->rows->len; row++) {
    if (g_str_equal(table_text(table, row, "point"), "fold") && ++folds) {
      assert_near(table_number(table, row, "H_star"), 0.1106, 5e-4);
      assert_near(table_number(table, row, "L_tot_mean"), 69.5, 1e-3);
      assert_near(table_number(table, row, "converged"), 0.1157, 2e-3);
      assert_contains(table_text(table, row, "cautions"), "grid");
    }
    g_assert_cmpstr(table_text(table, row, "stable"), ==, folds ? "false" : "true");
  }
  g_assert_cmpint(folds, ==, 1);
}

static void test_the_known_deadlines(void) {
  static const double known[] = {106.6, 168.1, 417, 1128};
  static const double converged[] = {91.9, 140.3, 316, 1025};
  g_autoptr(Table) table =
      table_of("deadline --set L_star=10 --set H_star=0 --vary H_star=0.05,0.15,0.2,0.3,0.4,2");
  for (guint i = 0; i < G_N_ELEMENTS(known); i++) {
    assert_near(table_number(table, i + 1, "deadline"), known[i], 1e-3);
    assert_near(table_number(table, i + 1, "converged"), converged[i], 0.02);
    g_assert_cmpstr(table_text(table, i + 1, "cautions"), ==, "grid");
  }
  g_assert_cmpstr(table_text(table, 5, "converged"), ==, "inf");
  g_assert_cmpstr(table_text(table, 5, "cautions"), ==, "");
  g_assert_cmpstr(table_text(table, 0, "deadline"), ==, "");
  g_assert_cmpstr(table_text(table, 5, "deadline"), ==, "inf");
  g_autoptr(Table) delayed =
      table_of("deadline --set L_star=0 --set H_star=0 --at 500:L_star=10 --treat H_star=0.2");
  assert_near(table_number(delayed, 0, "deadline"), 500 + 168.1, 1e-3);
}

static void test_a_finer_grid_can_change_the_kind_of_answer(void) {
  g_autoptr(Table) table = table_of("deadline --set L_star=10 --set H_star=0 --treat H_star=0.113");
  g_assert_cmpfloat(table_number(table, 0, "deadline"), >, 50);
  g_assert_cmpstr(table_text(table, 0, "converged"), ==, "");
  g_assert_cmpstr(table_text(table, 0, "cautions"), ==, "grid");

  g_auto(Outcome) missed = run_script("\"$cli\" branch --set L_star=10 --vary H_star=0.113:0.6");
  assert_contains(missed.err, "tipping point at H_star = 0.115");
  assert_contains(missed.err, "which this one misses");
}

static double greatest_if_treated(const char *figure, double month) {
  g_autoptr(Table) course = cli_table("run --at %s:L_star=1.5 --times 0:100:1001 --table summary",
                                      intima_number_rounded(month, 6).text);
  double greatest = 0;
  for (guint row = 0; row < course->rows->len; row++)
    greatest = fmax(greatest, table_number(course, row, figure));
  return greatest;
}

static void test_deadlines_for_a_limit(void) {
  g_autoptr(Table) lipid = table_of("deadline --treat L_star=1.5 --limit L_tot_mean=30");
  g_autoptr(Table) necrotic = table_of("deadline --vary L_star=1.5,3 --limit L_n_mean=8");
  g_autoptr(Table) lax = table_of("deadline --treat L_star=1.5 --limit L_n_mean=20");
  assert_near(table_number(lipid, 0, "deadline"), 15.44, 2e-3);
  assert_near(table_number(necrotic, 0, "deadline"), 9.18, 2e-3);
  g_assert_cmpstr(table_text(necrotic, 0, "cautions"), ==, "");
  g_assert_cmpstr(table_text(necrotic, 1, "deadline"), ==, "");
  g_assert_cmpstr(table_text(lax, 0, "deadline"), ==, "inf");

  /* Necrotic lipid goes on rising after the treatment, so its peak decides. */
  g_assert_cmpfloat(greatest_if_treated("L_n_mean", 9.1), <, 8);
  g_assert_cmpfloat(greatest_if_treated("L_n_mean", 9.26), >, 8);
}

static void test_the_opening_question_stays_out_of_files(void) {
  static const struct {
    const char *text;
    gboolean has_ceiling;
  } files[] = {
      {"[view]\nexplore=map\n", TRUE},
      {"[view]\nfit_time=3\ndeadline_timed=false\n", TRUE},
      {"[view]\nexplore=deadline\n", FALSE},
      {"[view]\ndeadline_vary=nu=1,2\n", FALSE},
      {"[view]\ndeadline_limit=none\n", FALSE},
      {"[view]\nexplore=deadline\ndeadline_vary=L_star=0:2:9\ndeadline_limit=L_n_mean=8\n", TRUE}};
  for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
    g_autoptr(GBytes) bytes = bytes_of(files[i].text);
    g_autoptr(IntimaDocument) document = intima_document_parse(bytes, "", NULL);
    g_assert_cmpint(intima_deadline_spec(&document->view.question)->goal.ceiling.is_set, ==,
                    files[i].has_ceiling);

    g_autofree char *text = intima_document_to_text(document);
    g_autoptr(GBytes) saved = bytes_of(text);
    g_autoptr(IntimaDocument) again = intima_document_parse(saved, "", NULL);
    g_assert_true(intima_document_same_content(document, again));
    g_assert_true(!strstr(text, "deadline_limit") == !strstr(files[i].text, "deadline_limit"));
  }
}

static IntimaParameters tipping_lesion(GRand *random) {
  IntimaParameters parameters = parameters_of(COARSE "H_star=0");
  parameters.L_star = g_rand_double_range(random, 8, 20);
  parameters.psi_beta = g_rand_double_range(random, 0, 0.2);
  for (IntimaParameterId id = INTIMA_N_SLIDERS; id < INTIMA_PARAM_l_max; id++)
    parameters.value[id] *=
        id == INTIMA_PARAM_mobility_power ? 1 : g_rand_double_range(random, 0.8, 1.25);
  return parameters;
}

/* By how much a nudge to the necrotic lipid has grown after so many months. */
static double growth_of_a_nudge(const IntimaFrame *root, double months) {
  g_autoptr(IntimaModel) model = intima_model_new(&root->p);
  intima_autorows double *state = intima_state_new(model);
  intima_state_copy(model, state, root->state);
  for (int i = 0; i < model->nodes; i++)
    INTIMA_ROW(model, state, INTIMA_FIELD_NECROTIC)[i] *= 1.005;
  g_autoptr(IntimaFrame) start = intima_frame_new(model, 0, state);
  g_autoptr(IntimaIntegrator) path = intima_bdf_new(model, state, (IntimaTolerance){1e-7, 1e-10});
  while (path->pace.age < months)
    g_assert_true(path->class->step(path, NULL));
  path->class->sample(path, months, state);
  g_autoptr(IntimaFrame) end = intima_frame_new(model, months, state);
  const double lipid = root->summary.value[INTIMA_MEAN_LIPID];
  return (end->summary.value[INTIMA_MEAN_LIPID] - lipid) /
         (start->summary.value[INTIMA_MEAN_LIPID] - lipid);
}

static void check_by_nudging(const IntimaFrame *root, IntimaPointKind kind,
                             IntimaEigenvalue leading, gpointer data) {
  int *seen = data;
  if (seen[2]++ % 12 != 0 || kind != INTIMA_ORDINARY_POINT)
    return;
  const double growth = growth_of_a_nudge(root, 3 / fabs(leading.growth));
  g_assert_true(leading.growth < 0 ? fabs(growth) < 0.3 : growth > 2);
  seen[leading.growth > 0]++;
}

static gboolean settles_if_treated(const IntimaScenario *untreated, double time, double dose) {
  g_autoptr(IntimaScenario) treated = intima_scenario_copy(untreated);
  intima_scenario_schedule(treated, (IntimaChange){time, INTIMA_PARAM_H_star, dose}, NULL);
  g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_IMPLICIT, treated);
  g_autoptr(IntimaFrame) late = intima_timeline_frame(timeline, INTIMA_MAX_TIME, NULL, NULL);
  return late->summary.value[INTIMA_MEAN_LIPID] < 1000;
}

static void test_plain_integration_agrees(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(13);
  for (int i = 0; i < 5; i++) {
    g_autoptr(IntimaScenario) scenario = intima_scenario_new();
    scenario->initial = tipping_lesion(random);
    g_auto(IntimaBranch) branch = {scenario->initial, INTIMA_PARAM_H_star, 0, 2};
    g_assert_true(intima_branch_run(&branch, NULL, NULL));
    const IntimaRegion *region = intima_branch_region(&branch, INTIMA_REGION_HISTORY);
    g_assert_true(region &&
                  intima_branch_region(&branch, INTIMA_REGION_RUNAWAY)->to == region->from);

    IntimaTreatment treatment = {INTIMA_PARAMETER_BIT(INTIMA_PARAM_H_star), scenario->initial};
    treatment.to.H_star =
        region->from + g_rand_double_range(random, 0.1, 0.8) * (region->to - region->from);
    IntimaDeadline found;
    g_assert_true(
        intima_deadline_find(&(IntimaDeadlineTask){scenario, treatment}, &found, NULL, NULL));
    const double deadline = found.month;
    g_assert_true(settles_if_treated(scenario, 0.98 * deadline, treatment.to.H_star));
    g_assert_false(settles_if_treated(scenario, 1.02 * deadline, treatment.to.H_star));

    int seen[3] = {0};
    g_autoptr(IntimaFrame) start = intima_steady_state(&treatment.to, NULL, NULL);
    intima_follow(&(IntimaFollower){INTIMA_PARAM_H_star, 0, 2, FALSE, check_by_nudging, seen},
                  start, -1);
    g_assert_true(seen[0] > 0 && seen[1] > 0);
  }
}

static void test_a_hopf_point(void) {
  const IntimaParameters base =
      parameters_of("nodes=21 psi_D=0.6676 psi_beta=0.5898 L_star=6.572 H_star=1.067 k_unb=0.02615 "
                    "k_n=24.5 k_H=3.385 gamma=0.4752 P_H0=0.04082");
  g_auto(IntimaBranch) branch = {base, INTIMA_PARAM_kappa, 700, 1000};
  g_assert_true(intima_branch_run(&branch, NULL, NULL));
  const IntimaBranchPoint *point = intima_branch_point(&branch, 0);
  while (point->stable && point->value < 1000)
    point++;
  g_assert_cmpint(point->kind, ==, INTIMA_HOPF);
  g_assert_cmpfloat(fabs(point->leading.growth), <, 1e-4);
  for (int side = -1; side <= 1; side += 2) {
    g_autoptr(IntimaScenario) scenario = intima_scenario_new();
    scenario->initial = base;
    scenario->initial.kappa = point->value * (1 + 0.02 * side);
    g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_IMPLICIT, scenario);
    double swing = 0;
    for (int quarter = 0; quarter < 4; quarter++) {
      g_autoptr(IntimaFrame) frame = intima_timeline_frame(
          timeline, 400 + quarter * G_PI_2 / point->leading.frequency, NULL, NULL);
      swing = fmax(swing, fabs(frame->flow[INTIMA_NET_GAIN]));
    }
    g_assert_true((swing > 0.02) == (side > 0));
  }
}

static void test_every_parameter_can_be_followed(gconstpointer words) {
  for (IntimaParameterId id = 0; id < INTIMA_PARAM_l_max; id++) {
    const IntimaParameter *row = &intima_parameter_table[id];
    g_auto(IntimaBranch) branch = {parameters_of(words), id};
    const double value = branch.base.value[id];
    branch.from = fmax(row->min, value / 10);
    branch.to = fmin(row->max, value * 10);
    g_test_message("%s", row->name);
    g_assert_true(intima_branch_run(&branch, NULL, NULL));
    g_assert_true(branch.stop[0] <= INTIMA_STOP_AT_LIPID_LIMIT &&
                  branch.stop[1] <= INTIMA_STOP_AT_LIPID_LIMIT);
    for (guint i = 0; i < branch.points->len; i++)
      g_assert_true(isfinite(intima_branch_point(&branch, i)->leading.growth));
  }
}

static void assert_follows_from_zero(const char *words, IntimaParameterId id, double top) {
  g_auto(IntimaBranch) up = {parameters_of(words), id, 0, top};
  g_auto(IntimaBranch) down = {parameters_of(words), id, top, 0};
  IntimaParameters ends[] = {up.base, up.base};
  ends[0].value[id] = 0;
  ends[1].value[id] = top;
  g_test_message("%s up to %g with %s", intima_parameter_table[id].name, top, words);

  for (int way = 0; way < 2; way++) {
    IntimaBranch *branch = way ? &down : &up;
    g_assert_true(intima_branch_run(branch, NULL, NULL));
    g_assert_true(branch->stop[0] <= INTIMA_STOP_AT_LIPID_LIMIT &&
                  branch->stop[1] <= INTIMA_STOP_AT_LIPID_LIMIT);
    g_assert_null(intima_branch_region(branch, INTIMA_REGION_ELSEWHERE));

    /* Wherever a new lesion settles at an end, the branch has that very state, unless it has too
     * much lipid. */
    for (int end = 0; end < 2; end++) {
      g_autoptr(IntimaFrame) settled = intima_steady_state(&ends[end], NULL, NULL);
      gboolean is_on_branch = FALSE;
      for (guint i = 0; settled && i < branch->points->len; i++) {
        const IntimaBranchPoint *point = intima_branch_point(branch, i);
        g_assert_true(point->kind == INTIMA_ORDINARY_POINT || point->value > 1e-6 * top);
        is_on_branch |= point->value == ends[end].value[id] && point->stable &&
                        intima_summary_same_root(&point->summary, &settled->summary);
      }
      const double last_lipid =
          intima_branch_point(branch, branch->points->len - 1)->summary.value[INTIMA_MEAN_LIPID];
      g_assert_true(!settled || is_on_branch ||
                    (branch->stop[1] == INTIMA_STOP_AT_LIPID_LIMIT &&
                     settled->summary.value[INTIMA_MEAN_LIPID] > last_lipid));
    }
  }
}

static void test_every_parameter_from_zero(void) {
  for (IntimaParameterId id = 0; id < INTIMA_PARAM_l_max; id++)
    if (intima_parameter_table[id].min == 0)
      assert_follows_from_zero(COARSE "psi_D=0.9", id, intima_parameter_table[id].usual_max);
}

static void test_ranges_with_hardly_any_cells(void) {
  assert_follows_from_zero(COARSE "psi_D=1", INTIMA_PARAM_L_star, 10);
  assert_follows_from_zero(COARSE "psi_D=1", INTIMA_PARAM_alpha, 1);
  assert_follows_from_zero(COARSE "psi_D=1", INTIMA_PARAM_L_star, 1e-4);
  assert_follows_from_zero(COARSE "alpha=0", INTIMA_PARAM_k_b, 6);
}

static void test_where_the_search_stops_nothing_is_claimed(void) {
  g_auto(IntimaBranch) branch = {parameters_of(COARSE "L_star=10"), INTIMA_PARAM_H_star, 0, 2};
  g_assert_true(intima_branch_run(&branch, NULL, NULL));
  const IntimaRegion *history = intima_branch_region(&branch, INTIMA_REGION_HISTORY);
  g_assert_true(!history->is_open[0] && history->is_open[1]);
  g_assert_cmpfloat(intima_branch_region(&branch, INTIMA_REGION_OLD_UNKNOWN)->from, ==,
                    history->to);
  g_assert_null(intima_branch_region(&branch, INTIMA_REGION_SETTLES));

  g_autoptr(Table) stopped = table_of("branch --set nodes=21 --set l_max=25 --vary H_star=0:2");
  g_autoptr(Table) whole = table_of("branch --set nodes=21 --set l_max=25 --vary H_star=1:2");
  assert_contains(table_text(stopped, 0, "cautions"), "incomplete");
  g_assert_cmpstr(table_text(whole, 0, "cautions"), ==, "");
}

/* This stands in front of GSL's own function, so that a test can make it fail. */
static int eigenvalue_calls_left = G_MAXINT;

int gsl_eigen_nonsymmv(gsl_matrix *A, gsl_vector_complex *eval, gsl_matrix_complex *evec,
                       gsl_eigen_nonsymmv_workspace *w) {
  __typeof__(gsl_eigen_nonsymmv) *real = dlsym(RTLD_NEXT, "gsl_eigen_nonsymmv");
  return g_atomic_int_add(&eigenvalue_calls_left, -1) > 0 ? real(A, eval, evec, w) : GSL_EMAXITER;
}

static void test_no_stability_without_eigenvalues(void) {
  g_auto(IntimaBranch) branch = {parameters_of(COARSE "psi_D=1"), INTIMA_PARAM_H_star, 1, 2};
  eigenvalue_calls_left = 40;
  g_assert_true(intima_branch_run(&branch, NULL, NULL));
  eigenvalue_calls_left = G_MAXINT;

  g_assert_cmpint(branch.stop[1], ==, INTIMA_STOP_STUCK);
  g_assert_cmpfloat(intima_branch_point(&branch, branch.points->len - 1)->value, <, 1.9);
  g_assert_nonnull(intima_branch_region(&branch, INTIMA_REGION_UNKNOWN));
}

static void test_the_map_shows_where_history_decides(void) {
  const IntimaParameters base = parameters_of("");
  const IntimaRange ranges[] = {{INTIMA_PARAM_L_star, 2, 10, 3}, {INTIMA_PARAM_H_star, 0.1, 1, 4}};
  g_autoptr(IntimaSweep) map = intima_sweep_new(&base, ranges, 2, NULL);
  IntimaHistoryRegion region;
  g_assert_true(intima_history_region_find(&region, map, 0, NULL, NULL));
  for (int i = 0; i < 4; i++) {
    const double point[] = {i % 2 ? 2 : 10, i < 2 ? 0.3 : 0.7};
    g_autofree char *words = g_strdup_printf("L_star=10 H_star=0 5000:L_star=%d 5000:H_star=%s",
                                             (int)point[0], i < 2 ? "0.3" : "0.7");
    g_autoptr(IntimaScenario) neglected = scenario_of(words);
    g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_IMPLICIT, neglected);
    g_autoptr(IntimaFrame) end = intima_lesion_end(timeline, INFINITY, NULL, NULL);
    g_assert_cmpint(intima_history_region_holds(&region, point), ==, i < 2);
    g_assert_true((end == NULL) == (i < 2));
  }
  g_assert_false(intima_history_region_holds(&region, (double[]){10, 0.1}));
}

static void test_sweeps_in_time(void) {
#define GRID " --set nodes=11 --set l_max=10 --at 5:nu=3 "
  g_autoptr(Table) table = cli_table(
      "sweep" GRID "--at 20:L_star=1 --vary at=1:100:3:log --vary H_star=2,0.5 --time 60");
  g_assert_cmpuint(table->rows->len, ==, 6);
  for (guint row = 0; row < 6; row++) {
    g_assert_cmpfloat(table_number(table, row, "at"), ==, pow(10, (int)(row / 2)));
    g_assert_cmpfloat(table_number(table, row, "H_star"), ==, row % 2 ? 0.5 : 2);
    g_autoptr(Table) run =
        cli_table("run" GRID "--at %s:L_star=1 --set H_star=%s --times 60,101 --table summary",
                  table_text(table, row, "at"), table_text(table, row, "H_star"));
    g_assert_cmpstr(table_text(table, row, "L_tot_mean"), ==, table_text(run, 0, "L_tot_mean"));
    g_assert_cmpstr(table_text(table, row, "L_star"), ==, table_text(run, 0, "L_star"));
  }
  assert_prints("\"$cli\" sweep --set L_star=10 --set H_star=0 --at 1:H_star=0.2 --vary "
                "'at=165,5;171' | cut -d, -f1,2",
                "at,status\n165.5,steady\n171,runaway\n");
}

static void test_refusals(void) {
  static const struct {
    const char *command, *says;
    int status;
  } cases[] = {
      {"branch", "--vary H_star=0:1", 2},
      {"branch --vary H_star=1", "NAME=LOW:HIGH", 2},
      {"branch --vary H_star=1:1", "lower bound", 2},
      {"branch --vary nodes=5:9", "cannot be varied", 2},
      {"branch --set L_star=10 --vary H_star=0:0.05", "no branch", 3},
      {"deadline", "--treat", 2},
      {"deadline --treat nu=1 --limit 8", "COLUMN=VALUE", 2},
      {"deadline --treat nu=1 --limit L_n=8", "L_n_mean", 2},
      {"deadline --treat nodes=5", "nodes", 2},
      {"deadline --treat nu=1 --treat nu=2", "twice", 2},
      {"sweep --vary nu=0:1:3:log", "cannot reach 0", 2},
      {"sweep --vary nu=1,,2", "must be a number", 2},
      {"sweep --vary at=1,2", "no treatment", 2},
      {"sweep --vary nodes=10:100:3:log", "whole numbers", 2},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_auto(Outcome) outcome = run_script("\"$cli\" %s", cases[i].command);
    assert_contains(outcome.err, cases[i].says);
    g_assert_cmpint(outcome.status, ==, cases[i].status);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/tipping/the-known-branch", test_the_known_branch);
  g_test_add_func("/tipping/the-known-deadlines", test_the_known_deadlines);
  g_test_add_func("/tipping/plain-integration-agrees", test_plain_integration_agrees);
  g_test_add_func("/tipping/a-hopf-point", test_a_hopf_point);
  g_test_add_data_func("/tipping/every-parameter/usual", "nodes=21 l_max=25",
                       test_every_parameter_can_be_followed);
  g_test_add_data_func("/tipping/every-parameter/near-runaway",
                       COARSE "L_star=10 H_star=0.2 mediators=full",
                       test_every_parameter_can_be_followed);
  g_test_add_func("/tipping/the-map-shows-where-history-decides",
                  test_the_map_shows_where_history_decides);
  g_test_add_func("/tipping/sweeps-in-time", test_sweeps_in_time);
  g_test_add_func("/tipping/refusals", test_refusals);
  g_test_add_func("/tipping/every-parameter/from-zero", test_every_parameter_from_zero);
  g_test_add_func("/tipping/ranges-with-hardly-any-cells", test_ranges_with_hardly_any_cells);
  g_test_add_func("/tipping/where-the-search-stops-nothing-is-claimed",
                  test_where_the_search_stops_nothing_is_claimed);
  g_test_add_func("/tipping/no-stability-without-eigenvalues",
                  test_no_stability_without_eigenvalues);
  g_test_add_func("/tipping/a-finer-grid-can-change-the-kind-of-answer",
                  test_a_finer_grid_can_change_the_kind_of_answer);
  g_test_add_func("/tipping/deadlines-for-a-limit", test_deadlines_for_a_limit);
  g_test_add_func("/tipping/the-opening-question-stays-out-of-files",
                  test_the_opening_question_stays_out_of_files);
  return g_test_run();
}
