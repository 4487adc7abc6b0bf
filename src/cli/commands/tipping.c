#include "cli/commands/tipping.h"

#include "base/error.h"
#include "cli/commands/study.h"
#include "study/tipping/branch-study.h"
#include "study/tipping/deadline-study.h"

#include <glib/gi18n.h>

const IntimaOption intima_branch_options[] = {
    {"vary", "NAME=FROM:TO", N_("The parameter to follow the steady states in"),
     intima_option_apply_setting},
    {0},
};

const IntimaOption intima_deadline_options[] = {
    {"treat", "NAME=VALUE", N_("A value that the treatment sets; repeatable"),
     intima_option_apply_setting, .repeatable = TRUE},
    {"limit", "COLUMN=VALUE", N_("Keep this summary figure under this value, in model units"),
     intima_option_apply_setting},
    {"vary", "NAME=FROM:TO:COUNT", N_("Strengths of the treatment to try"),
     intima_option_apply_setting},
    {0},
};

gboolean intima_command_branch(IntimaOptions *options, const IntimaMonitor *monitor,
                               GError **error) {
  if (!intima_options_given(options, "vary") && options->saved_kind != &intima_branch_kind)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("name a parameter and its range, such as --vary H_star=0:1"));
  return intima_command_run_study(options, monitor, error);
}

gboolean intima_command_deadline(IntimaOptions *options, const IntimaMonitor *monitor,
                                 GError **error) {
  IntimaDeadlineSpec *spec = intima_deadline_spec(&options->document->view.question);
  const gboolean names_a_treatment =
      intima_options_given(options, "treat") || intima_options_given(options, "vary");

  /* A saved study is repeated unless a new treatment is named. For compatibility, an older file
   * without `holds_study` is repeated only if its treatment sets no values. */
  const gboolean repeats = options->saved_kind == &intima_deadline_kind && !names_a_treatment &&
                           (options->document->view.holds_study || !spec->treatment.sets);
  if (!repeats) {
    spec->has_strengths = intima_options_given(options, "vary") != NULL;
    spec->replaces_last = FALSE;

    if (spec->has_strengths && (spec->treatment.sets & INTIMA_PARAMETER_BIT(spec->strengths.id)))
      intima_options_warn(options, _("%s has no effect: %s"), "--treat",
                          _("that parameter is varied"));
  }

  return intima_command_run_study(options, monitor, error);
}
