#include "cli/commands/sweep.h"

#include "base/error.h"
#include "cli/commands/study.h"
#include "cli/options/idle-options.h"
#include "study/sweep/sweep-study.h"

#include <glib/gi18n.h>
#include <math.h>

const IntimaOption intima_sweep_options[] = {
    {"vary", "NAME=FROM:TO:COUNT[:log]",
     N_("A parameter to sweep, or NAME=V,V,…; once or twice. “at” moves the last timed change."),
     NULL, .repeatable = TRUE},
    {"time", "T", N_("Look at this lesion at time T, and not at new ones once settled"),
     intima_option_apply_setting},
    {"curves", NULL, N_("Plot two parameters as curves, not as a map"), NULL,
     INTIMA_AS_PICTURES | INTIMA_AS_SCENARIO},
    {0},
};

gboolean intima_command_sweep(IntimaOptions *options, const IntimaMonitor *monitor,
                              GError **error) {
  IntimaQuestion *question = &options->document->view.question;
  IntimaSweepSpec *spec = intima_sweep_spec(question);
  GStrv ranges = intima_options_given(options, "vary");
  if (!ranges || g_strv_length(ranges) > 2)
    return intima_fail(
        error, INTIMA_ERROR_INPUT,
        _("a sweep varies one or two parameters; give --vary NAME=FROM:TO:COUNT once or twice"));
  if (!intima_range_parse(ranges[0], &spec->x, error) ||
      (ranges[1] && !intima_range_parse(ranges[1], &spec->y, error)))
    return FALSE;
  spec->fine_mobility = FALSE;
  spec->skips_history_region = options->destination == INTIMA_AS_CSV;
  spec->is_timed = intima_options_given(options, "time") != NULL;
  if (!spec->is_timed &&
      (spec->x.id == INTIMA_TREATMENT_TIME || (ranges[1] && spec->y.id == INTIMA_TREATMENT_TIME))) {
    spec->is_timed = TRUE;
    spec->time = INFINITY;
  }
  spec->has_family = ranges[1] != NULL;
  if (intima_options_given(options, "curves"))
    spec->family = spec->y;
  if (intima_options_given(options, "curves") || !spec->has_family) {
    question->kind = &intima_curves_kind;
    intima_warn_if_given(options, "colour", _("only a map has colours"));
  }
  if (!spec->has_family)
    intima_warn_if_given(options, "curves", _("one parameter always gives a curve"));
  return intima_command_answer(options, monitor, error);
}
