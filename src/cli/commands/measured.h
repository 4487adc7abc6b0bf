/* The command `measured` lists the readings of a table as they were understood. The command
 * `misfit` compares measured profiles with the model. */
#pragma once

#include "cli/options/options.h"

gboolean intima_command_measured(IntimaOptions *options, const IntimaMonitor *monitor,
                                 GError **error);
gboolean intima_command_misfit(IntimaOptions *options, const IntimaMonitor *monitor,
                               GError **error);
