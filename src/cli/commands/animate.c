#include "cli/commands/animate.h"

#include "base/number.h"
#include "cli/options/idle-options.h"
#include "plot/export/animation.h"

#include <glib/gi18n.h>

const IntimaOption intima_film_options[] = {
    {"from", "T", N_("The first time (default 0.01)"), NULL},
    {"to", "T", N_("The last time (default 100)"), NULL},
    {"frames", "N", N_("The number of frames (default 150)"), NULL},
    {"fps", "N", N_("Frames a second (default 20)"), NULL, INTIMA_AS_GIF},
    {0},
};

static gboolean read_film(const IntimaOptions *options, IntimaFilm *film, GError **error) {
  const char *from = intima_options_last(options, "from");
  const char *to = intima_options_last(options, "to");
  const char *frames = intima_options_last(options, "frames");
  const char *fps = intima_options_last(options, "fps");
  *film = intima_film_default();
  if (options->size.width > 0)
    film->size = options->size;
  film->size.dots_per_inch = options->size.dots_per_inch;
  film->hides_caption = intima_options_given(options, "no-caption") != NULL;
  return (!from ||
          intima_number_parse("--from", from, 1e-6, INTIMA_MAX_TIME, &film->from, error)) &&
         (!to || intima_number_parse("--to", to, 1e-6, INTIMA_MAX_TIME, &film->to, error)) &&
         (!frames || intima_integer_parse("--frames", frames, 2, INTIMA_MAX_FILM_FRAMES,
                                          &film->frames, error)) &&
         (!fps || intima_integer_parse("--fps", fps, 1, 50, &film->frames_per_second, error));
}

gboolean intima_command_animate(IntimaOptions *options, const IntimaMonitor *monitor,
                                GError **error) {
  IntimaFilm film;
  g_autofree char *note = NULL;
  if (!read_film(options, &film, error) ||
      !intima_film_export(&film, &(IntimaScene){options->document},
                          options->output ? options->output : "", &note, monitor, error))
    return FALSE;
  intima_warn_of_changes_after(options, film.to);
  if (note)
    intima_options_warn(options, "%s", note);
  return TRUE;
}
