/* The commands `run` and `steady` solve one lesion, at given times or at its steady state. */
#pragma once

#include "cli/options/options.h"

gboolean intima_command_run(IntimaOptions *options, const IntimaMonitor *monitor, GError **error);
gboolean intima_command_steady(IntimaOptions *options, const IntimaMonitor *monitor,
                               GError **error);
