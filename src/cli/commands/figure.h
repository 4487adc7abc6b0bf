/* The command `figure` recomputes one of the paper's figures, or lists them. */
#pragma once

#include "cli/options/options.h"

gboolean intima_command_figure(IntimaOptions *options, const IntimaMonitor *monitor,
                               GError **error);
