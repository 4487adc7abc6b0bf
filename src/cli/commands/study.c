#include "cli/commands/study.h"

#include "cli/options/destination.h"
#include "cli/options/idle-options.h"

#include <glib/gi18n.h>
#include <math.h>

gboolean intima_command_answer(IntimaOptions *options, const IntimaMonitor *monitor,
                               GError **error) {
  IntimaDocument *document = options->document;
  IntimaParameters base = intima_scenario_at(document->scenario, INFINITY);
  g_autoptr(IntimaStudy) study = intima_study_new(&document->view.question, &base, error);
  const IntimaDestination destination = options->destination;
  if (!study)
    return FALSE;
  intima_warn_of_overridden_values(options, study);
  if (!study->has_tables)
    intima_warn_if_given(options, "table", _("this figure does not use it"));
  else
    intima_warn_if_given(options, "jobs", _("this figure does not use it"));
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
    study->kind->write(study, options->table, intima_csv_rows(csv));
    return intima_csv_commit(csv, error);
  }
  g_autoptr(IntimaPicture) picture =
      intima_picture_of_study(study, document, &(IntimaStudyLook){0});
  return intima_destination_export(options, picture, error);
}
