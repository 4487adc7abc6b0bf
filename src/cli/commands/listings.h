/* The commands that check or list things. */
#pragma once

#include "cli/options/options.h"

gboolean intima_command_lesson(IntimaOptions *options, const IntimaMonitor *monitor,
                               GError **error);
gboolean intima_command_parameters(IntimaOptions *options, const IntimaMonitor *monitor,
                                   GError **error);
