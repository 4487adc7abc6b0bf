#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_ensemble_options[];

gboolean intima_command_ensemble(IntimaOptions *options, const IntimaMonitor *monitor,
                                 GError **error);
