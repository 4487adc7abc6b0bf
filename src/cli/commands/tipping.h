/* These commands find points of no return. `branch` follows the steady states along a parameter,
 * and `deadline` finds the latest month at which a treatment still works. */
#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_branch_options[], intima_deadline_options[];

gboolean intima_command_branch(IntimaOptions *options, const IntimaMonitor *monitor,
                               GError **error);
gboolean intima_command_deadline(IntimaOptions *options, const IntimaMonitor *monitor,
                                 GError **error);
