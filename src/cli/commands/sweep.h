/* The command `sweep` varies one or two parameters, and gives curves or a map. */
#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_sweep_options[];

gboolean intima_command_sweep(IntimaOptions *options, const IntimaMonitor *monitor, GError **error);
