/* These options say which lesion is meant, at which times, and how it is to be solved. */
#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_scenario_options[], intima_time_options[], intima_jobs_options[];
