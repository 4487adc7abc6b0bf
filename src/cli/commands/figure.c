#include "cli/commands/figure.h"

#include "cli/commands/study.h"
#include "cli/options/idle-options.h"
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

gboolean intima_command_figure(IntimaOptions *options, const IntimaMonitor *monitor,
                               GError **error) {
  IntimaPaperSpec *spec = intima_paper_spec(&options->document->view.question);
  if (!options->argument && !options->output) {
    for (const char *const *name = (const char *const[]){"table", "jobs", "units", NULL}; *name;
         name++)
      intima_warn_if_given(options, *name, _("this kind of output does not use it"));
    return list_figures(options, error);
  }
  spec->figure = intima_choice_find(&intima_paper_choices, _("the figure"),
                                    options->argument ? options->argument : "", error);
  return spec->figure >= 0 && intima_command_answer(options, monitor, error);
}
