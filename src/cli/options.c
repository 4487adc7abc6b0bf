#include "cli/options.h"

#include "base/error.h"
#include "base/number.h"
#include "files/io/input.h"

#include <glib/gi18n.h>
#include <string.h>

enum { MAX_TIMES = 100000, MAX_JOBS = 1024 };

/* Each option's values, in the order given. */
typedef gboolean (*ApplyFunc)(IntimaOptions *self, GStrv values, GError **error);

typedef struct {
  const char *name;
  char letter;
  IntimaOptionGroups group;
  ApplyFunc apply;
  const char *value_name; /* NULL for a flag */
  const char *help;
} Option;

static const char *last(GStrv values) {
  return values[g_strv_length(values) - 1];
}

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

static gboolean apply_compare(IntimaOptions *self, GStrv values, GError **error) {
  g_autoptr(IntimaDocument) other = intima_document_load(last(values), error);
  if (!other)
    return FALSE;
  intima_scenario_free(self->document->pinned);
  self->document->pinned = g_steal_pointer(&other->scenario);
  return TRUE;
}

/* One item of --times: a time, FROM:TO:COUNT, or "saved". */
static gboolean add_times(IntimaOptions *self, const char *item, GError **error) {
  g_auto(GStrv) parts = g_strsplit(item, ":", 3);
  double from = self->document->view.time;
  double to = from;
  int count = 1;
  if (g_strv_length(parts) == 3) {
    if (!intima_number_parse("--times", parts[0], 0, INTIMA_MAX_TIME, &from, error) ||
        !intima_number_parse("--times", parts[1], 0, INTIMA_MAX_TIME, &to, error) ||
        !intima_integer_parse(_("the number of output times"), parts[2], 1, MAX_TIMES, &count,
                              error))
      return FALSE;
  } else if (!g_str_equal(item, "saved") && !intima_time_parse("--times", item, &from, error)) {
    return FALSE;
  }
  if (self->times->len + count > MAX_TIMES)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("the limit is %d output times; ask for fewer"),
                       MAX_TIMES);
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

static gboolean choose(const char *option, GStrv values, const char *const *names, int count,
                       void *choice, GError **error) {
  *(int *)choice = intima_choose(option, last(values), names, count, error);
  return *(int *)choice >= 0;
}

static gboolean apply_solver(IntimaOptions *self, GStrv values, GError **error) {
  return choose("--solver", values, intima_method_names, INTIMA_N_METHODS, &self->method, error);
}

static gboolean apply_table(IntimaOptions *self, GStrv values, GError **error) {
  return choose("--table", values, intima_table_names, INTIMA_N_TABLES, &self->table, error);
}

static gboolean apply_units(IntimaOptions *self, GStrv values, GError **error) {
  return choose("--units", values, intima_units_names, INTIMA_N_UNITS, &self->csv.units, error);
}

static gboolean apply_semicolons(IntimaOptions *self, GStrv values, GError **error) {
  self->csv.semicolons = TRUE;
  return TRUE;
}

static gboolean apply_output(IntimaOptions *self, GStrv values, GError **error) {
  if (!*last(values))
    return intima_fail(error, INTIMA_ERROR_INPUT, _("-o needs a file name"));
  self->output = g_str_equal(last(values), "-") ? NULL : g_strdup(last(values));
  return TRUE;
}

static gboolean apply_size(IntimaOptions *self, GStrv values, GError **error) {
  g_auto(GStrv) sides = g_strsplit_set(*last(values) ? last(values) : " ", "xX", 2);
  return intima_integer_parse("--size", sides[0], INTIMA_MIN_PIXELS, INTIMA_MAX_PIXELS,
                              &self->size.width, error) &&
         (!sides[1] || intima_integer_parse("--size", sides[1], INTIMA_MIN_PIXELS,
                                            INTIMA_MAX_PIXELS, &self->size.height, error));
}

static gboolean apply_dpi(IntimaOptions *self, GStrv values, GError **error) {
  return intima_integer_parse("--dpi", last(values), INTIMA_MIN_DPI, INTIMA_MAX_DPI,
                              &self->size.dots_per_inch, error);
}

static gboolean apply_plots(IntimaOptions *self, GStrv values, GError **error) {
  IntimaView *view = &self->document->view;
  view->enlarged = 0;
  if (!intima_panels_parse("--plots", last(values), &view->panels, error))
    return FALSE;
  return view->panels != 0 || intima_fail(error, INTIMA_ERROR_INPUT, _("name at least one plot"));
}

static gboolean apply_title(IntimaOptions *self, GStrv values, GError **error) {
  g_free(self->document->title);
  self->document->title = intima_text_one_line(last(values));
  return TRUE;
}

static gboolean apply_measured(IntimaOptions *self, GStrv values, GError **error) {
  self->document->measured = intima_measured_load(last(values), error);
  return self->document->measured != NULL;
}

static gboolean needs_measured(const IntimaOptions *self, const char *option, GError **error) {
  return self->document->measured ||
         intima_fail(error, INTIMA_ERROR_INPUT, _("%s needs a profile; give --measured FILE"),
                     option);
}

static gboolean apply_against(IntimaOptions *self, GStrv values, GError **error) {
  int choice = 0;
  if (!needs_measured(self, "--against", error) ||
      !choose("--against", values, (const char *[]){"M", "L_tot"}, 2, &choice, error))
    return FALSE;
  self->document->measured->profile = choice ? INTIMA_PROFILE_L_TOT : INTIMA_PROFILE_M;
  return TRUE;
}

static gboolean apply_stretch(IntimaOptions *self, GStrv values, GError **error) {
  if (!needs_measured(self, "--stretch", error))
    return FALSE;
  self->document->measured->stretch = TRUE;
  return TRUE;
}

static gboolean apply_vary(IntimaOptions *self, GStrv values, GError **error) {
  IntimaStudySpec *study = &self->document->view.study;
  if (g_strv_length(values) > 2)
    return intima_fail(
        error, INTIMA_ERROR_INPUT,
        _("a sweep varies one or two parameters; give --vary NAME=FROM:TO:COUNT once or twice"));
  study->fine_mobility = FALSE;
  study->has_family = values[1] != NULL;
  study->question = values[1] ? INTIMA_QUESTION_MAP : INTIMA_QUESTION_CURVES;
  return intima_range_parse(values[0], &study->x, error) &&
         (!values[1] || intima_range_parse(values[1], &study->y, error));
}

static gboolean apply_curves(IntimaOptions *self, GStrv values, GError **error) {
  IntimaStudySpec *study = &self->document->view.study;
  study->question = INTIMA_QUESTION_CURVES;
  study->family = study->y;
  return TRUE;
}

static gboolean apply_colour(IntimaOptions *self, GStrv values, GError **error) {
  return intima_colouring_find("--colour", last(values), &self->document->view.study.colouring,
                               error);
}

static gboolean apply_jobs(IntimaOptions *self, GStrv values, GError **error) {
  return intima_integer_parse("--jobs", last(values), 1, MAX_JOBS, &self->jobs, error);
}

static gboolean apply_of(IntimaOptions *self, GStrv values, GError **error) {
  return intima_measure_find("--of", last(values), &self->document->view.study.measure, error);
}

static gboolean apply_from(IntimaOptions *self, GStrv values, GError **error) {
  return intima_number_parse("--from", last(values), 1e-6, INTIMA_MAX_TIME, &self->film.from,
                             error);
}

static gboolean apply_to(IntimaOptions *self, GStrv values, GError **error) {
  return intima_number_parse("--to", last(values), 1e-6, INTIMA_MAX_TIME, &self->film.to, error);
}

static gboolean apply_frames(IntimaOptions *self, GStrv values, GError **error) {
  return intima_integer_parse("--frames", last(values), 2, INTIMA_MAX_FILM_FRAMES,
                              &self->film.frames, error);
}

static gboolean apply_fps(IntimaOptions *self, GStrv values, GError **error) {
  return intima_integer_parse("--fps", last(values), 1, 50, &self->film.frames_per_second, error);
}

/* They are applied in this order, whatever their order on the command line. */
/* clang-format off */
static const Option options[] = {
    {"set", 0, INTIMA_TAKES_SCENARIO, apply_set, "NAME=VALUE", N_("Set a parameter; repeatable")},
    {"at", 0, INTIMA_TAKES_SCENARIO, apply_at, "T:NAME=VALUE", N_("Change a parameter from time T on; repeatable")},
    {"title", 0, INTIMA_TAKES_SCENARIO, apply_title, "TEXT", N_("The title of the scenario")},
    {"times", 0, INTIMA_TAKES_TIMES, apply_times, "T,T,...", N_("Times, FROM:TO:COUNT, inf or saved (default 0.1,1,5,100)")},
    {"solver", 0, INTIMA_TAKES_TIMES, apply_solver, "NAME", N_("implicit (default) or rk45")},
    {"compare", 0, INTIMA_TAKES_PLOTS, apply_compare, "SCENARIO", N_("Show this scenario too, as the pinned side")},
    {"vary", 0, INTIMA_TAKES_SWEEP, apply_vary, "NAME=FROM:TO:COUNT", N_("A parameter to sweep; once or twice")},
    {"curves", 0, INTIMA_TAKES_SWEEP, apply_curves, NULL, N_("Plot two parameters as curves, not as a map")},
    {"colour", 0, INTIMA_TAKES_SWEEP, apply_colour, "COLUMN", N_("What colours a map (default shapes)")},
    {"jobs", 0, INTIMA_TAKES_JOBS, apply_jobs, "N", N_("Threads to use (default: all cores)")},
    {"of", 0, INTIMA_TAKES_MEASURE, apply_of, "COLUMN", N_("The summary figure (default L_tot_mean)")},
    {"from", 0, INTIMA_TAKES_FILM, apply_from, "T", N_("The first time (default 0.01)")},
    {"to", 0, INTIMA_TAKES_FILM, apply_to, "T", N_("The last time (default 100)")},
    {"frames", 0, INTIMA_TAKES_FILM, apply_frames, "N", N_("The number of frames (default 150)")},
    {"fps", 0, INTIMA_TAKES_FILM, apply_fps, "N", N_("Frames a second (default 20)")},
    {"measured", 0, INTIMA_TAKES_MEASURED, apply_measured, "FILE", N_("A measured profile of depth and density")},
    {"against", 0, INTIMA_TAKES_MEASURED, apply_against, "PROFILE", N_("Compare it with M (default) or L_tot")},
    {"stretch", 0, INTIMA_TAKES_MEASURED, apply_stretch, NULL, N_("Spread it over the whole wall, whatever its unit")},
    {"table", 0, INTIMA_TAKES_TABLE, apply_table, "NAME", N_("profiles (default), distribution or summary")},
    {"units", 0, INTIMA_TAKES_UNITS, apply_units, "NAME", N_("model (default) or physical, for the output")},
    {"semicolons", 0, INTIMA_TAKES_CSV, apply_semicolons, NULL, N_("Write CSV with semicolons and decimal commas")},
    {"plots", 0, INTIMA_TAKES_PLOTS, apply_plots, "NAME,...", N_("The plots to draw, such as wall,lipids,cells")},
    {"size", 0, INTIMA_TAKES_SIZE, apply_size, "WIDTH[xHEIGHT]", N_("The size of a figure in pixels")},
    {"dpi", 0, INTIMA_TAKES_SIZE, apply_dpi, "N", N_("Its resolution on paper (default 300)")},
    {"output", 'o', INTIMA_TAKES_OUTPUT, apply_output, "FILE", N_("Where to write; the extension sets the format")},
};
/* clang-format on */

/* What GOption found. Values are taken as file names, which it leaves unconverted in any locale. */
typedef struct {
  GStrv values[G_N_ELEMENTS(options)];
  gboolean flag[G_N_ELEMENTS(options)];
  GStrv arguments;
} Found;

static void found_clear(Found *found) {
  for (size_t i = 0; i < G_N_ELEMENTS(options); i++)
    g_strfreev(found->values[i]);
  g_strfreev(found->arguments);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Found, found_clear)

static gboolean find(Found *found, IntimaOptionGroups groups, const char *argument_name,
                     const char *summary, char **argv, GError **error) {
  GOptionEntry entries[G_N_ELEMENTS(options) + 2] = {{G_OPTION_REMAINING, 0, 0,
                                                      G_OPTION_ARG_FILENAME_ARRAY,
                                                      &found->arguments, NULL, argument_name}};
  for (size_t i = 0, count = 1; i < G_N_ELEMENTS(options); i++) {
    const Option *option = &options[i];
    if (option->group & groups)
      entries[count++] =
          (GOptionEntry){option->name,
                         option->letter,
                         0,
                         option->value_name ? G_OPTION_ARG_FILENAME_ARRAY : G_OPTION_ARG_NONE,
                         option->value_name ? (gpointer)&found->values[i] : &found->flag[i],
                         _(option->help),
                         option->value_name};
  }
  g_autoptr(GOptionContext) context = g_option_context_new(NULL);
  g_autoptr(GError) failure = NULL;
  g_auto(GStrv) words = g_strdupv(argv);
  g_option_context_set_summary(context, summary);
  g_option_context_add_main_entries(context, entries, NULL);
  if (!g_option_context_parse_strv(context, &words, &failure)) {
    g_autofree char *shown = intima_excerpt(failure->message);
    return intima_fail(error, INTIMA_ERROR_INPUT, _("%s; see “%s --help”"), shown, g_get_prgname());
  }
  const guint allowed = *argument_name ? 1 : 0;
  if (found->arguments && g_strv_length(found->arguments) > allowed) {
    g_autofree char *shown = intima_excerpt(found->arguments[allowed]);
    return intima_fail(error, INTIMA_ERROR_INPUT, _("“%s” is one word too many; see “%s --help”"),
                       shown, g_get_prgname());
  }
  return TRUE;
}

gboolean intima_options_parse(IntimaOptions *self, IntimaOptionGroups groups,
                              const char *argument_name, const char *summary, char **argv,
                              GError **error) {
  static const double usual_times[] = {0.1, 1, 5, 100};
  g_auto(Found) found = {0};
  *self = (IntimaOptions){
      .times = g_array_new(FALSE, FALSE, sizeof(double)),
      .film = intima_film_default(),
      .given = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_strfreev),
      .warnings = g_ptr_array_new_with_free_func(g_free)};
  g_array_append_vals(self->times, usual_times, G_N_ELEMENTS(usual_times));
  if (!find(&found, groups, argument_name, summary, argv, error))
    return FALSE;
  self->argument = found.arguments ? g_strdup(found.arguments[0]) : NULL;
  self->document = self->argument && groups & INTIMA_TAKES_SCENARIO
                       ? intima_document_load(self->argument, error)
                       : intima_document_new();
  if (!self->document)
    return FALSE;
  for (size_t i = 0; i < G_N_ELEMENTS(options); i++) {
    if (!found.values[i] && !found.flag[i])
      continue;
    g_hash_table_insert(self->given, (gpointer)options[i].name,
                        found.flag[i] ? g_new0(char *, 1) : g_strdupv(found.values[i]));
    if (!options[i].apply(self, found.values[i], error))
      return FALSE;
  }
  /* The units come from the command line alone, so that a script can rely on its columns. */
  self->document->view.units = self->csv.units;
  return TRUE;
}

GStrv intima_options_given(const IntimaOptions *self, const char *name) {
  return g_hash_table_lookup(self->given, name);
}

void intima_options_warn(IntimaOptions *self, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_ptr_array_add(self->warnings, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

void intima_options_clear(IntimaOptions *self) {
  g_clear_pointer(&self->given, g_hash_table_unref);
  g_clear_pointer(&self->warnings, g_ptr_array_unref);
  g_free(self->argument);
  g_free(self->output);
  intima_document_free(self->document);
  g_clear_pointer(&self->times, g_array_unref);
}
