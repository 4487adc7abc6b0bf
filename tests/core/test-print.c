/* Figures for a journal. */
#include "support/support.h"

#define SMALL "--set nodes=11 --set l_max=10 "

/* The least size of any text that is no subscript, in points; each line starts with such. */
static double smallest_type(const char *arguments) {
  g_auto(Outcome) outcome = run_script("$cli %s -o a.svg && xmllint --noout a.svg", arguments);
  g_assert_cmpint(outcome.status, ==, 0);
  g_autofree char *svg = read_text(scratch("a.svg"));
  g_autoptr(GRegex) line = g_regex_new(
      "<text [^>]*matrix\\((\\S+) (\\S+) [^>]*><tspan font-size=\"([^\"]+)\"", 0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  double smallest = INFINITY;
  g_assert_null(strstr(svg, "glyph"));
  g_assert_null(strstr(svg, "…"));
  for (g_regex_match(line, svg, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    g_auto(GStrv) part = g_match_info_fetch_all(match);
    smallest = fmin(smallest, hypot(g_ascii_strtod(part[1], NULL), g_ascii_strtod(part[2], NULL)) *
                                  g_ascii_strtod(part[3], NULL));
  }
  return smallest;
}

static void test_type_is_as_large_as_asked(void) {
  static const char *const figures[] = {"run --times 5",
                                        "run",
                                        "run --times 5 --width single",
                                        "figure composition-mobility --units physical",
                                        "sweep " SMALL "--vary L_star=1:9:5",
                                        "sensitivity " SMALL,
                                        "ensemble --samples 8 " SMALL};
  for (size_t i = 0; i < G_N_ELEMENTS(figures); i++) {
    const double points = smallest_type(figures[i]);
    g_test_message("%s: %.2f pt", figures[i], points);
    g_assert_true(points > 6.995 && points < 7.4);
  }
  assert_near(smallest_type("run --times 5 --width 200 --type-size 11"), 11, 0.001);
  /* As released: with a size in pixels, type grows with the page. */
  assert_near(smallest_type("run --times 5 --size 4400"),
              2 * smallest_type("run --times 5 --size 2200"), 0.001);
}

static void test_columns(void) {
  assert_prints(
      "for width in single middle double 100; do $cli run --times 1 --width $width -o a.pdf && "
      "pdfinfo a.pdf | awk '/Page size/ { printf \"%.0f \", $3 / 72 * 25.4 }'; done",
      "89 136 183 100 ");
  g_auto(Outcome) narrow = run_script("$cli figure composition-mobility --width single -o a.pdf");
  assert_contains(narrow.err, "needs more width for type of 7 pt, so it has 3.");
  g_auto(Outcome) both = run_script("$cli run --width single --size 900 -o a.pdf");
  g_assert_cmpint(both.status, ==, 2);
}

static void test_svg_text_is_text(void) {
  assert_prints("$cli run --times 1 --plots lipids --log-lipids --top lipids=1000 --title '<a> & "
                "\"b\"' -o a.svg && "
                "for text in '<a> & \"b\"' 'Retained LDL' 1000 10; do "
                "xmllint --xpath \"count(//*[local-name() = 'text'][. = '$text'])\" a.svg; done | "
                "tr -d '\\n'",
                "1111");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/print/type-is-as-large-as-asked", test_type_is_as_large_as_asked);
  g_test_add_func("/print/columns", test_columns);
  g_test_add_func("/print/svg-text-is-text", test_svg_text_is_text);
  return g_test_run();
}
