/* Asks the question in the document's view, of whatever kind, and writes the answer. */
#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_sensitivity_options[];

gboolean intima_command_answer(IntimaOptions *options, const IntimaMonitor *monitor,
                               GError **error);
