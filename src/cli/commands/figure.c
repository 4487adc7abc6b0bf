#include "cli/commands/figure.h"

#include "base/error.h"
#include "cli/commands/study.h"
#include "cli/options/idle-options.h"
#include "files/io/input.h"
#include "study/paper.h"

#include <glib/gi18n.h>

static gboolean list_figures(const IntimaOptions *options, GError **error) {
  g_autoptr(IntimaCsv) csv = intima_csv_open(NULL, options->csv, error);
  for (int i = 0; i < INTIMA_N_PAPER_FIGURES; i++) {
    intima_csv_text(csv, "name", intima_paper_figures[i].name);
    intima_csv_text(csv, "title", _(intima_paper_figures[i].title));
    intima_csv_number(csv, "number", INTIMA_PURE, intima_paper_figures[i].number);
    intima_csv_end_row(csv);
  }
  return intima_csv_commit(csv, error);
}

static gboolean take_saved_figure(IntimaOptions *options, GError **error) {
  g_autoptr(IntimaDocument) saved = intima_document_load(options->argument, error);
  if (!saved)
    return FALSE;
  if (saved->view.question.kind != &intima_paper_kind) {
    g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT,
                _("it holds no figure of the paper; name one"));
    return intima_error_locate(error, options->argument, 0);
  }

  *intima_paper_spec(&options->document->view.question) = *intima_paper_spec(&saved->view.question);
  return TRUE;
}

gboolean intima_command_figure(IntimaOptions *options, const IntimaMonitor *monitor,
                               GError **error) {
  IntimaPaperSpec *spec = intima_paper_spec(&options->document->view.question);
  if (!options->argument && !options->output) {
    for (const char *const *name = (const char *const[]){"table", "jobs", "units", NULL}; *name;
         name++)
      intima_warn_if_given(options, *name, _("this kind of output does not use it"));
    return list_figures(options, error);
  }
  const gboolean names_a_file =
      options->argument && (intima_path_has_extension(options->argument, "png") ||
                            intima_path_has_extension(options->argument, "intima"));
  if (names_a_file)
    return take_saved_figure(options, error) && intima_command_answer(options, monitor, error);

  spec->figure = intima_choice_find(&intima_paper_choices, _("the figure"),
                                    options->argument ? options->argument : "", error);
  return spec->figure >= 0 && intima_command_answer(options, monitor, error);
}
