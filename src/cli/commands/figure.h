/* The paper's figures. */
#pragma once

#include "cli/options/options.h"

gboolean intima_command_figure(IntimaOptions *options, const IntimaMonitor *monitor,
                               GError **error);
