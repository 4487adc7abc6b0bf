#include "cli/options/scenario-options.h"

#include "base/error.h"
#include "base/number.h"
#include "files/io/input.h"
#include "study/kit/runner.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean apply_set(IntimaOptions *self, GStrv values, GError **error) {
  for (IntimaChange change; *values; values++) {
    if (!intima_assignment_parse(*values, &change, error))
      return FALSE;
    self->document->scenario->initial.value[change.id] = change.value;
  }
  return intima_parameters_check(&self->document->scenario->initial, error);
}

static gboolean apply_at(IntimaOptions *self, GStrv values, GError **error) {
  for (IntimaChange change; *values; values++)
    if (!intima_change_parse(*values, &change, error) ||
        !intima_scenario_schedule(self->document->scenario, change, error))
      return FALSE;
  return TRUE;
}

static gboolean apply_title(IntimaOptions *self, GStrv values, GError **error) {
  g_free(self->document->title);
  self->document->title = intima_text_one_line(intima_last_value(values));
  return TRUE;
}

const IntimaOption intima_scenario_options[] = {
    {"set", "NAME=VALUE", N_("Set a parameter; repeatable"), apply_set, .repeatable = TRUE},
    {"at", "T:NAME=VALUE", N_("Change a parameter from time T on; repeatable"), apply_at,
     .repeatable = TRUE},
    {"title", "TEXT", N_("The title of the scenario"), apply_title},
    {0},
};

/* One item of --times: a time, FROM:TO:COUNT, or "saved". */
static gboolean add_times(IntimaOptions *self, const char *item, GError **error) {
  g_auto(GStrv) parts = g_strsplit(item, ":", 3);
  double from = self->document->view.time;
  double to = from;
  int count = 1;
  if (g_strv_length(parts) == 3) {
    if (!intima_number_parse("--times", parts[0], 0, INTIMA_MAX_TIME, &from, error) ||
        !intima_number_parse("--times", parts[1], 0, INTIMA_MAX_TIME, &to, error) ||
        !intima_integer_parse(_("the number of output times"), parts[2], 1, INTIMA_MAX_OUTPUT_TIMES,
                              &count, error))
      return FALSE;
  } else if (!g_str_equal(item, "saved") && !intima_time_parse("--times", item, &from, error)) {
    return FALSE;
  }
  if (self->times->len + count > INTIMA_MAX_OUTPUT_TIMES)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("the limit is %d output times; ask for fewer"),
                       INTIMA_MAX_OUTPUT_TIMES);
  for (int i = 0; i < count; i++) {
    double time = i == 0 ? from : intima_number_round(from + (to - from) * i / (count - 1), 14);
    g_array_append_val(self->times, time);
  }
  return TRUE;
}

static int earlier_first(gconstpointer a, gconstpointer b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static gboolean apply_times(IntimaOptions *self, GStrv values, GError **error) {
  g_array_set_size(self->times, 0);
  for (; *values; values++) {
    /* Those who write decimal commas separate a list by semicolons. */
    g_auto(GStrv) items =
        g_strsplit(**values ? *values : " ", strchr(*values, ';') ? ";" : ",", -1);
    for (char **item = items; *item; item++)
      if ((**item || item[1] || item == items) && !add_times(self, g_strstrip(*item), error))
        return FALSE;
  }
  g_array_sort(self->times, earlier_first);
  double *times = (double *)self->times->data;
  guint kept = 1;
  for (guint i = 1; i < self->times->len; i++)
    if (times[i] != times[kept - 1])
      times[kept++] = times[i];
  g_array_set_size(self->times, kept);
  return TRUE;
}

static gboolean apply_solver(IntimaOptions *self, GStrv values, GError **error) {
  return intima_option_choose("--solver", values, intima_method_names, INTIMA_N_METHODS,
                              &self->method, error);
}

const IntimaOption intima_time_options[] = {
    {"times", "T,T,...", N_("Times, FROM:TO:COUNT, inf or saved (default 0.1,1,5,100)"),
     apply_times, .repeatable = TRUE},
    {"solver", "NAME", N_("implicit (default) or rk45"), apply_solver,
     INTIMA_AS_CSV | INTIMA_AS_FIGURE},
    {0},
};

static gboolean apply_jobs(IntimaOptions *self, GStrv values, GError **error) {
  return intima_integer_parse("--jobs", intima_last_value(values), 1, INTIMA_MAX_JOBS, &self->jobs,
                              error);
}

const IntimaOption intima_jobs_options[] = {
    {"jobs", "N", N_("Threads to use (default: all cores)"), apply_jobs,
     INTIMA_AS_CSV | INTIMA_AS_FIGURE},
    {0},
};
