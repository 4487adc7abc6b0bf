/* The options that bring a measured profile. */
#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_measured_options[];
