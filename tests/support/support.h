/* What the tests share. */
#pragma once

#include "files/document.h"

#include <math.h>
#include <string.h>

/* A scenario from words such as "L_star=2 20:H_star=1". */
IntimaScenario *scenario_of(const char *words);
IntimaParameters parameters_of(const char *words);
IntimaFrame *solve(IntimaMethod method, const char *words, double time);
IntimaFrame *steady(const char *words);
/* The four sliders anywhere in their ranges, ends included, with ψ_D often above 0.9. */
IntimaParameters random_sliders(GRand *random);
/* Random sliders, and the other rates up to `factor` times above or below their defaults, within
 * their limits: all of them in half of the draws, and else a few. */
IntimaParameters random_rates(GRand *random, double factor);
/* Each of the four low bits puts one slider at its top. */
IntimaParameters slider_corner(int corner);

/* The one profile in the text of a table. */
IntimaMeasured *measured_of(const char *text, IntimaProfile against);

/* The share of the agreed tolerance, 1e-3 × max |expected| + 1e-6, that the difference takes. */
double disagreement(const double *found, const double *expected, int count);
/* The largest over all profiles and the distribution. */
double frames_disagreement(const IntimaFrame *found, const IntimaFrame *expected);
void assert_sane(const IntimaFrame *frame);
/* The share of all lipid that lies in the deeper half of the wall. */
double deep_share(const IntimaFrame *frame);

#define assert_near(found, expected, relative)                                                     \
  g_assert_cmpfloat_with_epsilon(found, expected, (relative)*ABS(expected) + 1e-300)
#define assert_contains(text, part)                                                                \
  G_STMT_START {                                                                                   \
    if (!strstr(text, part))                                                                       \
      g_error("%s: “%s” is not in “%s”", G_STRLOC, part, text);                                    \
  }                                                                                                \
  G_STMT_END

/* A CSV file without quoted cells. */
typedef struct {
  GStrv header;
  GPtrArray *rows; /* GStrv */
} Table;

Table *table_parse(const char *text);
Table *table_load(const char *path);
void table_free(Table *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Table, table_free)
const char *table_text(const Table *table, guint row, const char *column);
double table_number(const Table *table, guint row, const char *column);

typedef struct {
  int status; /* the exit status, or −1 after a signal */
  char *out, *err;
} Outcome;

void outcome_clear(Outcome *outcome);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcome, outcome_clear)
/* Runs a shell script in the scratch folder, with $cli set to intima-cli. */
Outcome run_script(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* The script must succeed, print this, and say nothing on standard error. */
void assert_prints(const char *script, const char *expected);
/* What intima-cli prints for these arguments; it must succeed in silence. */
Table *cli_table(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Callbacks change what is waited for, which Clang's analysis of loops does not expect. */
static inline gboolean holds(_Bool condition) {
  return condition;
}

/* A path in a folder that is empty at the start of each test. Freed with the test. */
const char *scratch(const char *name);
char *read_text(const char *path);
void write_text(const char *path, const char *text);
GBytes *bytes_of(const char *text);
/* Waits, running the main loop, until the condition holds. A minute without it is a failure. */
#define wait_until(condition)                                                                      \
  for (gint64 give_up = g_get_monotonic_time() + 60 * G_TIME_SPAN_SECOND; !holds(condition);)      \
  turn_main_loop(give_up, G_STRLOC ": " #condition)
void turn_main_loop(gint64 give_up, const char *what);
void wait_seconds(double seconds);

/* Switches the process to German, with its decimal comma, or back to C. */
void use_german_locale(gboolean german);
