/* The commands about points of no return. */
#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_branch_options[], intima_deadline_options[];

gboolean intima_command_branch(IntimaOptions *options, const IntimaMonitor *monitor,
                               GError **error);
gboolean intima_command_deadline(IntimaOptions *options, const IntimaMonitor *monitor,
                                 GError **error);
