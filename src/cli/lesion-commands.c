#include "cli/commands.h"

#include "base/error.h"
#include "cli/idle-options.h"
#include "solver/steady.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean export(IntimaOptions *options, const IntimaPicture *picture, GError **error) {
  const IntimaFormat format = intima_format_of(options->output);
  const IntimaPageSize size = intima_page_size_complete(options->size, picture);
  const int resolution = intima_page_size_fit(size, format).dots_per_inch;
  if (resolution != size.dots_per_inch)
    intima_options_warn(
        options, _("a PDF page is limited to 200 inches a side, so --dpi %d is used"), resolution);
  return intima_picture_export(picture, options->output, format, size, error);
}

static gboolean draw_run(IntimaOptions *options, const IntimaMonitor *monitor, GError **error) {
  GArray *times = options->times;
  /* A page has room for only so many times: of more, it shows an even choice. */
  if (times->len > INTIMA_MAX_MOMENTS) {
    for (guint i = 0; i < INTIMA_MAX_MOMENTS; i++)
      g_array_index(times, double, i) =
          g_array_index(times, double, i *(times->len - 1) / (INTIMA_MAX_MOMENTS - 1));
    g_array_set_size(times, INTIMA_MAX_MOMENTS);
  }
  g_autoptr(IntimaPicture) picture =
      intima_picture_solve(options->document, options->method, times, monitor, error);
  return picture && export(options, picture, error);
}

static gboolean run(IntimaOptions *options, const IntimaMonitor *monitor, GError **error) {
  const IntimaDestination destination = options->destination;
  options->document->view.time = g_array_index(options->times, double, options->times->len - 1);
  if (isinf(g_array_index(options->times, double, 0)) && destination == INTIMA_AS_CSV &&
      options->document->scenario->changes->len == 0)
    intima_warn_if_given(options, "solver", _("a steady state has a solver of its own"));
  if (destination == INTIMA_AS_SCENARIO)
    return intima_document_save(options->document, options->output, error);
  if (destination == INTIMA_AS_FIGURE)
    return draw_run(options, monitor, error);
  g_autoptr(IntimaCsv) csv =
      destination == INTIMA_AS_CSV ? intima_csv_open(options->output, options->csv, error) : NULL;
  return csv &&
         intima_table_write_run(csv, options->table, options->document, options->method,
                                options->times, monitor, error) &&
         intima_csv_commit(csv, error);
}

static gboolean ends_as_a_new_lesion(const IntimaScenario *scenario, const IntimaMonitor *monitor) {
  const IntimaParameters last = intima_scenario_at(scenario, INFINITY);
  g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_IMPLICIT, scenario);
  g_autoptr(IntimaFrame) own = intima_lesion_end(timeline, INFINITY, monitor, NULL);
  g_autoptr(IntimaFrame) new_one = own ? intima_steady_state(&last, monitor, NULL) : NULL;
  return new_one && intima_summary_same_root(&own->summary, &new_one->summary);
}

/* The answer is that for a new lesion. A figure keeps the history only if it leads there too. */
static gboolean steady(IntimaOptions *options, const IntimaMonitor *monitor, GError **error) {
  const IntimaDestination destination = options->destination;
  intima_warn_of_overridden_values(options, NULL);
  IntimaScenario *sides[] = {options->document->scenario, options->document->pinned};
  for (int side = 0; side < 2 && destination != INTIMA_AS_SCENARIO; side++)
    if (sides[side] && sides[side]->changes->len > 0 &&
        (destination != INTIMA_AS_FIGURE || !ends_as_a_new_lesion(sides[side], monitor)))
      intima_scenario_forget_history(sides[side]);
  g_array_set_size(options->times, 1);
  g_array_index(options->times, double, 0) = INFINITY;
  return run(options, monitor, error);
}

static gboolean answer(IntimaOptions *options, const IntimaMonitor *monitor, GError **error) {
  IntimaDocument *document = options->document;
  IntimaParameters base = intima_scenario_at(document->scenario, INFINITY);
  g_autoptr(IntimaStudy) study = intima_study_new(&document->view.study, &base, error);
  const IntimaDestination destination = options->destination;
  if (!study)
    return FALSE;
  intima_warn_of_overridden_values(options, study);
  if (study->title)
    intima_warn_if_given(options, study->sweep ? "table" : "jobs",
                         _("this figure does not use it"));
  /* So that a file made of this opens on the same question. */
  document->view.page = INTIMA_PAGE_EXPLORE;
  document->view.time = INFINITY;
  if (destination == INTIMA_AS_SCENARIO)
    return intima_document_save(document, options->output, error);
  g_autoptr(IntimaCsv) csv =
      destination == INTIMA_AS_CSV ? intima_csv_open(options->output, options->csv, error) : NULL;
  if ((!csv && destination != INTIMA_AS_FIGURE) ||
      !intima_study_run(study, options->jobs, monitor, error))
    return FALSE;
  if (csv) {
    intima_table_write_study(csv, options->table, study);
    return intima_csv_commit(csv, error);
  }
  g_autoptr(IntimaPicture) picture = intima_picture_of_study(
      study, document, &(IntimaStudyLook){document->view.units, document->view.study.colouring});
  return export(options, picture, error);
}

static gboolean sweep(IntimaOptions *options, const IntimaMonitor *monitor, GError **error) {
  if (!intima_options_given(options, "vary"))
    return intima_fail(
        error, INTIMA_ERROR_INPUT,
        _("a sweep varies one or two parameters; give --vary NAME=FROM:TO:COUNT once or twice"));
  const IntimaStudySpec *spec = &options->document->view.study;
  if (!spec->has_family)
    intima_warn_if_given(options, "curves", _("one parameter always gives a curve"));
  if (spec->question != INTIMA_QUESTION_MAP)
    intima_warn_if_given(options, "colour", _("only a map has colours"));
  return answer(options, monitor, error);
}

static gboolean sensitivity(IntimaOptions *options, const IntimaMonitor *monitor, GError **error) {
  options->document->view.study.question = INTIMA_QUESTION_SENSITIVITY;
  return answer(options, monitor, error);
}

static gboolean list_figures(const IntimaOptions *options, GError **error) {
  g_autoptr(IntimaCsv) csv = intima_csv_open(NULL, options->csv, error);
  for (int i = 0; i < INTIMA_N_PAPER_FIGURES; i++) {
    intima_csv_text(csv, "name", intima_paper_figures[i].name);
    intima_csv_text(csv, "title", _(intima_paper_figures[i].title));
    intima_csv_end_row(csv);
  }
  return intima_csv_commit(csv, error);
}

static gboolean figure(IntimaOptions *options, const IntimaMonitor *monitor, GError **error) {
  IntimaStudySpec *spec = &options->document->view.study;
  if (!options->argument && !options->output) {
    for (const char *const *name = (const char *const[]){"table", "jobs", "units", NULL}; *name;
         name++)
      intima_warn_if_given(options, *name, _("this kind of output does not use it"));
    return list_figures(options, error);
  }
  spec->question = INTIMA_QUESTION_PAPER;
  return intima_paper_figure_find(options->argument ? options->argument : "", &spec->figure,
                                  error) &&
         answer(options, monitor, error);
}

static gboolean animate(IntimaOptions *options, const IntimaMonitor *monitor, GError **error) {
  if (options->size.width > 0)
    options->film.size = options->size;
  options->film.size.dots_per_inch = options->size.dots_per_inch;
  g_autofree char *note = NULL;
  const gboolean done =
      intima_film_export(&options->film, &(IntimaScene){options->document},
                         options->output ? options->output : "", &note, monitor, error);
  if (note)
    intima_options_warn(options, "%s", note);
  return done;
}

static gboolean misfit(IntimaOptions *options, const IntimaMonitor *monitor, GError **error) {
  if (!options->document->measured)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("%s needs a profile; give --measured FILE"),
                       "misfit");
  g_autoptr(IntimaTimeline) timeline =
      intima_timeline_new(options->method, options->document->scenario);
  g_autoptr(IntimaCsv) csv = intima_csv_open(options->output, options->csv, error);
  for (guint i = 0; csv && i < options->times->len; i++) {
    g_autoptr(IntimaFrame) frame =
        intima_lesion_at(timeline, g_array_index(options->times, double, i), monitor, error);
    if (!frame)
      return FALSE;
    intima_table_write_fit(csv, options->document->measured, frame);
  }
  return csv && intima_csv_commit(csv, error);
}

static gboolean lesson(IntimaOptions *options, const IntimaMonitor *monitor, GError **error) {
  if (!options->argument)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("name the lesson file to check"));
  g_autoptr(IntimaLesson) loaded = intima_lesson_load(options->argument, error);
  g_autoptr(IntimaCsv) csv = loaded ? intima_csv_open(options->output, options->csv, error) : NULL;
  return csv && intima_table_write_lesson(csv, loaded, monitor, error) &&
         intima_csv_commit(csv, error);
}

static gboolean parameters(IntimaOptions *options, const IntimaMonitor *monitor, GError **error) {
  g_autoptr(IntimaCsv) csv = intima_csv_open(options->output, options->csv, error);
  if (csv)
    intima_table_write_parameters(csv);
  return csv && intima_csv_commit(csv, error);
}

#define TABLES (INTIMA_TAKES_OUTPUT | INTIMA_TAKES_CSV)
#define RESULTS (TABLES | INTIMA_TAKES_UNITS | INTIMA_TAKES_SIZE)
#define LESIONS (INTIMA_TAKES_SCENARIO | INTIMA_TAKES_PLOTS | INTIMA_TAKES_MEASURED)

/* clang-format off */
const IntimaCommand intima_commands[] = {
    {"run", "[SCENARIO]", N_("Follow a lesion in time"),
     LESIONS | RESULTS | INTIMA_TAKES_TABLE | INTIMA_TAKES_TIMES, run},
    {"steady", "[SCENARIO]", N_("Find where a new lesion settles"),
     LESIONS | RESULTS | INTIMA_TAKES_TABLE, steady},
    {"sweep", "[SCENARIO]", N_("Find steady states over one or two parameters"),
     INTIMA_TAKES_SCENARIO | RESULTS | INTIMA_TAKES_SWEEP | INTIMA_TAKES_JOBS, sweep},
    {"sensitivity", "[SCENARIO]", N_("Rank the parameters by their effect on the steady state"),
     INTIMA_TAKES_SCENARIO | RESULTS | INTIMA_TAKES_MEASURE, sensitivity},
    {"figure", "[NAME]", N_("Recompute a figure of the paper, or list them"),
     RESULTS | INTIMA_TAKES_TABLE | INTIMA_TAKES_JOBS, figure},
    {"animate", "[SCENARIO]", N_("Make an animated GIF or numbered PNG frames"),
     LESIONS | INTIMA_TAKES_OUTPUT | INTIMA_TAKES_UNITS | INTIMA_TAKES_SIZE | INTIMA_TAKES_FILM, animate},
    {"misfit", "[SCENARIO]", N_("Compare a measured profile with the model"),
     INTIMA_TAKES_SCENARIO | TABLES | INTIMA_TAKES_UNITS | INTIMA_TAKES_TIMES | INTIMA_TAKES_MEASURED, misfit},
    {"lesson", "FILE", N_("Check a lesson file and list the figures of its scenes"),
     TABLES | INTIMA_TAKES_UNITS, lesson},
    {"parameters", "", N_("List the parameters with defaults, ranges and meanings"),
     TABLES, parameters},
};
/* clang-format on */
