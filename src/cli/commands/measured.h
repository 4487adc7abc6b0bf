/* The commands that are about measured profiles. */
#pragma once

#include "cli/options/options.h"

gboolean intima_command_measured(IntimaOptions *options, const IntimaMonitor *monitor,
                                 GError **error);
gboolean intima_command_misfit(IntimaOptions *options, const IntimaMonitor *monitor,
                               GError **error);
