/* The options that say which lesion is meant, and when. */
#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_scenario_options[], intima_time_options[], intima_jobs_options[];
