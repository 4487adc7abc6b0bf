#include "support/readings.h"

char *reading_of(const char *path, const char *options) {
  g_autofree char *quoted = g_shell_quote(path);
  g_auto(Outcome) outcome = run_script("\"$cli\" measured %s %s", quoted, options);
  g_assert_cmpstr(strchr(outcome.err, '\n'), ==, "\n");
  if (outcome.status != 0) {
    g_assert_cmpint(outcome.status, ==, 2);
    g_assert_cmpstr(outcome.out, ==, "");
    return g_strconcat("!", outcome.err, NULL);
  }
  g_autoptr(Table) table = table_parse(outcome.out);
  GString *pairs = g_string_new(NULL);
  for (guint row = 0; row < table->rows->len; row++)
    g_string_append_printf(pairs, "%s%s:%s%s%s", row ? " " : "", table_text(table, row, "x"),
                           table_text(table, row, "value"),
                           *table_text(table, row, "sd") ? "±" : "", table_text(table, row, "sd"));
  return g_string_free(pairs, FALSE);
}

void assert_reading(const char *path, const char *options, const char *expected) {
  g_autofree char *found = reading_of(path, options);
  if (*expected == '!') {
    g_assert_cmpint(*found, ==, '!');
    assert_contains(found, expected + 1);
  } else {
    g_assert_cmpstr(found, ==, expected);
  }
}

void assert_report(const char *path, const char *options, const char *part) {
  g_autofree char *quoted = g_shell_quote(path);
  g_auto(Outcome) outcome = run_script("\"$cli\" measured %s %s", quoted, options);
  g_assert_cmpint(outcome.status, ==, 0);
  assert_contains(outcome.err, part);
}
