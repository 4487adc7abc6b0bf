#include "cli/destination.h"

#include "base/error.h"
#include "files/io/input.h"
#include "files/io/png.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean decide(IntimaOptions *options, IntimaOptionGroups groups, GError **error) {
  const char *path = options->output;
  g_autofree char *name = path ? g_path_get_basename(path) : NULL;
  if (groups & INTIMA_TAKES_FILM)
    options->destination =
        path && intima_path_has_extension(path, "gif") ? INTIMA_AS_GIF : INTIMA_AS_FRAMES;
  /* A name without an extension, such as a device's, gets CSV. */
  else if (!(groups & INTIMA_TAKES_SIZE) || !path || !strchr(name, '.') ||
           intima_path_has_extension(path, "csv"))
    options->destination = INTIMA_AS_CSV;
  else if (intima_path_has_extension(path, "intima"))
    options->destination = INTIMA_AS_SCENARIO;
  else if (intima_format_of(path) >= 0)
    options->destination = INTIMA_AS_FIGURE;
  else {
    g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT,
                _("the format is unknown; end the name in .csv, .png, .svg, .pdf or .intima"));
    return intima_error_locate(error, path, 0);
  }
  return TRUE;
}

/* A scenario may be brought up to date: as text if it was text, and as an image if it was one. */
static gboolean renews_scenario(const IntimaOptions *options, const char *input) {
  g_autoptr(GBytes) bytes = intima_input_read(input, NULL);
  if (bytes && intima_png_is(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)))
    return options->destination == INTIMA_AS_FIGURE &&
           intima_format_of(options->output) == INTIMA_FORMAT_PNG;
  return options->destination == INTIMA_AS_SCENARIO;
}

static gboolean spares(const IntimaOptions *options, char *const *inputs, gboolean are_scenarios,
                       GError **error) {
  for (; inputs && *inputs; inputs++) {
    if (!intima_paths_same_file(*inputs, options->output) ||
        (are_scenarios && renews_scenario(options, *inputs)))
      continue;
    g_autofree char *shown = intima_path_shown(options->output);
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("%s is an input of this command; give -o another name"), shown);
  }
  return TRUE;
}

gboolean intima_destination_decide(IntimaOptions *options, IntimaOptionGroups groups,
                                   GError **error) {
  if (!decide(options, groups, error))
    return FALSE;
  if (!options->output || options->destination == INTIMA_AS_FRAMES)
    return TRUE;
  return spares(options, (char *[]){options->argument, NULL}, (groups & INTIMA_TAKES_SCENARIO) != 0,
                error) &&
         spares(options, intima_options_given(options, "compare"), TRUE, error) &&
         spares(options, intima_options_given(options, "measured"), FALSE, error) &&
         (options->destination != INTIMA_AS_FIGURE || intima_output_check(options->output, error));
}
