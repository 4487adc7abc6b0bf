/* The command `ensemble` solves many lesions with parameters drawn from ranges. It reports how
 * likely each outcome is, or the Sobol indices of the parameters. */
#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_ensemble_options[];

gboolean intima_command_ensemble(IntimaOptions *options, const IntimaMonitor *monitor,
                                 GError **error);
