/* The command line against tests/reference. With "--rk45" it checks that solver, which takes
 * longer. */
#include "support/support.h"

static const char *solver = "implicit";

static Table *reference(const char *name) {
  g_autofree char *file = g_strconcat(name, ".csv", NULL);
  return table_load(g_test_get_filename(G_TEST_DIST, "reference", file, NULL));
}

static double column_disagreement(const Table *found, const Table *expected, const char *column,
                                  guint first, int count) {
  g_autofree double *a = g_new(double, count);
  g_autofree double *b = g_new(double, count);
  for (int i = 0; i < count; i++) {
    a[i] = table_number(found, first + i, column);
    b[i] = table_number(expected, first + i, column);
  }
  return disagreement(a, b, count);
}

static void assert_tables_agree(const Table *found, const Table *expected, int rows_a_time) {
  double worst = 0;
  g_assert_cmpuint(found->rows->len, ==, expected->rows->len);
  for (guint first = 0; first < expected->rows->len; first += rows_a_time) {
    g_assert_cmpstr(table_text(found, first, "t"), ==, table_text(expected, first, "t"));
    for (char **column = expected->header + 1; *column; column++)
      worst = fmax(worst, column_disagreement(found, expected, *column, first, rows_a_time));
  }
  g_test_message("largest share of the tolerance: %.4f", worst);
  g_assert_cmpfloat(worst, <=, 1);
}

static void assert_summaries_agree(const Table *found, guint row, const Table *expected,
                                   guint expected_row) {
  for (int mean = 0; mean < INTIMA_N_MEANS; mean++)
    assert_near(table_number(found, row, intima_measures[mean].name),
                table_number(expected, expected_row, intima_measures[mean].name), 1e-3);
  g_assert_cmpstr(table_text(found, row, "M_shape"), ==,
                  table_text(expected, expected_row, "M_shape"));
  g_assert_cmpstr(table_text(found, row, "L_tot_shape"), ==,
                  table_text(expected, expected_row, "L_tot_shape"));
}

static void check_case(gconstpointer data) {
  char *const *name_and_arguments = data;
  const char *name = name_and_arguments[0];
  g_autofree char *arguments = g_str_has_prefix(name, "steady")
                                   ? g_strdup(name_and_arguments[1])
                                   : g_strconcat(name_and_arguments[1], " --solver ", solver, NULL);
  g_autoptr(Table) found = cli_table("%s", arguments);
  g_autoptr(Table) expected = reference(name);
  assert_tables_agree(found, expected, 51);
  if (g_str_equal(solver, "rk45"))
    return;
  g_autoptr(Table) summary = cli_table("%s --table summary", arguments);
  g_autoptr(Table) summaries = reference("summaries");
  guint row = 0;
  for (guint i = 0; i < summaries->rows->len; i++)
    if (g_str_equal(table_text(summaries, i, "case"), name))
      assert_summaries_agree(summary, row++, summaries, i);
  g_assert_cmpuint(row, ==, summary->rows->len);
}

static void check_distribution(void) {
  g_autoptr(Table) found = cli_table("steady --table distribution");
  g_autoptr(Table) expected = reference("steady-lipid-dependent.distribution");
  assert_tables_agree(found, expected, 51 * 101);
}

static void check_sweep(void) {
  g_autoptr(Table) found =
      cli_table("sweep --set H_star=1 --vary psi_beta=0:0.8:9 --vary psi_D=0.9:1:11");
  g_autoptr(Table) expected = reference("sweep-psi-at-H1");
  g_assert_cmpuint(found->rows->len, ==, expected->rows->len);
  for (guint row = 0; row < found->rows->len; row++) {
    g_assert_cmpstr(table_text(found, row, "psi_beta"), ==, table_text(expected, row, "psi_beta"));
    g_assert_cmpstr(table_text(found, row, "psi_D"), ==, table_text(expected, row, "psi_D"));
    g_assert_cmpstr(table_text(found, row, "status"), ==, "steady");
    assert_summaries_agree(found, row, expected, row);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  const gboolean rk45 = argc > 1 && g_str_equal(argv[1], "--rk45");
  solver = rk45 ? "rk45" : solver;
  g_autofree char *path = g_test_build_filename(G_TEST_DIST, "reference", "cases.csv", NULL);
  g_autofree char *text = read_text(path);
  g_auto(GStrv) lines = g_strsplit(g_strdelimit(text, "\"", ' '), "\n", -1);
  for (char **line = lines + 1; *line && **line; line++) {
    if (rk45 && g_str_has_prefix(*line, "steady"))
      continue;
    GStrv parts = g_strsplit(*line, ",", 2);
    g_autofree char *name = g_strdup_printf("/reference/%s/%s", solver, parts[0]);
    g_test_add_data_func_full(name, parts, check_case, (GDestroyNotify)g_strfreev);
  }
  if (!rk45) {
    g_test_add_func("/reference/distribution", check_distribution);
    g_test_add_func("/reference/sweep", check_sweep);
  }
  return g_test_run();
}
