/* The options that bring a measured profile. */
#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_measured_options[];
/* The same without --measured, for a command whose argument is the table. It then calls this. */
#define INTIMA_TABLE_READING_OPTIONS (intima_measured_options + 1)
gboolean intima_measured_options_load(IntimaOptions *options, const char *path, GError **error);
