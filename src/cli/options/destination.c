#include "cli/options/destination.h"

#include "base/error.h"
#include "base/number.h"
#include "files/io/input.h"
#include "files/io/png.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean decide(IntimaOptions *options, GError **error) {
  const char *path = options->output;
  g_autofree char *name = path ? g_path_get_basename(path) : NULL;
  if (options->command->writes & INTIMA_AS_GIF)
    options->destination =
        path && intima_path_has_extension(path, "gif") ? INTIMA_AS_GIF : INTIMA_AS_FRAMES;
  else if (options->command->writes & INTIMA_AS_WEB_PAGE)
    options->destination =
        path && (intima_path_has_extension(path, "html") || intima_path_has_extension(path, "htm"))
            ? INTIMA_AS_WEB_PAGE
            : INTIMA_AS_CSV;
  /* A name without an extension, such as a device's, gets CSV. */
  else if (options->command->writes == INTIMA_AS_CSV || !path || !strchr(name, '.') ||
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

static gboolean spares(const IntimaOptions *options, char *const *inputs, IntimaReads kind,
                       GError **error) {
  for (; inputs && *inputs; inputs++) {
    if (!intima_paths_same_file(*inputs, options->output) ||
        (kind == INTIMA_READS_SCENARIO && renews_scenario(options, *inputs)))
      continue;
    g_autofree char *shown = intima_path_shown(options->output);
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("%s is an input of this command; give -o another name"), shown);
  }
  return TRUE;
}

gboolean intima_destination_decide(IntimaOptions *options, GError **error) {
  if (!decide(options, error))
    return FALSE;
  if (!options->output || options->destination == INTIMA_AS_FRAMES)
    return TRUE;
  if (options->command->reads &&
      !spares(options, (char *[]){options->argument, NULL}, options->command->reads, error))
    return FALSE;
  for (guint i = 0; i < options->accepted->len; i++) {
    const IntimaOption *option = &g_array_index(options->accepted, IntimaOption, i);
    if (option->reads &&
        !spares(options, intima_options_given(options, option->name), option->reads, error))
      return FALSE;
  }
  return !(options->destination & (INTIMA_AS_FIGURE | INTIMA_AS_WEB_PAGE)) ||
         intima_output_check(options->output, error);
}

gboolean intima_destination_export(IntimaOptions *options, IntimaPicture *picture, GError **error) {
  picture->hides_caption = intima_options_given(options, "no-caption") != NULL;
  picture->look.hides_start = intima_options_given(options, "no-start") != NULL;

  const IntimaFormat format = intima_format_of(options->output);
  const IntimaPageSize size =
      intima_page_size_complete(intima_page_size_default(options->size, format), picture);
  const double asked = options->size.points > 0 ? options->size.points : INTIMA_USUAL_POINTS;
  if (size.points > 0 && size.points < asked)
    intima_options_warn(
        options, _("this figure needs more width for type of %s pt, so it has %s pt"),
        intima_number_rounded(asked, 3).text, intima_number_rounded(size.points, 2).text);
  const int resolution = intima_page_size_fit(size, format).dots_per_inch;
  if (resolution != size.dots_per_inch)
    intima_options_warn(
        options, _("a PDF page is limited to 200 inches a side, so --dpi %d is used"), resolution);
  return intima_picture_export(picture, options->output, format, size, error);
}
