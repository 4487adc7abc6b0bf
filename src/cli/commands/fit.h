/* The command `fit` estimates parameters from measured profiles. */
#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_fit_options[];

gboolean intima_command_fit(IntimaOptions *options, const IntimaMonitor *monitor, GError **error);
