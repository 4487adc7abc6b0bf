/* Runs the study that the document's view describes, of whatever kind, and writes its result. The
 * commands for studies all end here, and `sensitivity` needs nothing else. */
#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_sensitivity_options[];

gboolean intima_command_run_study(IntimaOptions *options, const IntimaMonitor *monitor,
                                  GError **error);
