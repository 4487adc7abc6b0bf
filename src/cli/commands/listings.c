#include "cli/commands/listings.h"

#include "base/error.h"
#include "plot/web/lesson-page.h"

#include <glib/gi18n.h>

gboolean intima_command_lesson(IntimaOptions *options, const IntimaMonitor *monitor,
                               GError **error) {
  if (!options->argument)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("name the lesson file to check"));
  g_autoptr(IntimaLesson) loaded = intima_lesson_load(options->argument, error);
  if (loaded && options->destination == INTIMA_AS_WEB_PAGE)
    return intima_lesson_page_export(loaded, options->csv.units, options->output, monitor, error);
  g_autoptr(IntimaCsv) csv = loaded ? intima_csv_open(options->output, options->csv, error) : NULL;
  return csv && intima_table_write_lesson(csv, loaded, monitor, error) &&
         intima_csv_commit(csv, error);
}

gboolean intima_command_parameters(IntimaOptions *options, const IntimaMonitor *monitor,
                                   GError **error) {
  g_autoptr(IntimaCsv) csv = intima_csv_open(options->output, options->csv, error);
  if (csv)
    intima_table_write_parameters(csv);
  return csv && intima_csv_commit(csv, error);
}
