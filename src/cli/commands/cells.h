/* The command `cells` simulates the single cells of virtual sections, and lists or counts them. */
#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_cells_options[];

gboolean intima_command_cells(IntimaOptions *options, const IntimaMonitor *monitor, GError **error);
