/* These options import measured profiles, and say how each table is to be read. */
#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_measured_options[];

/* A command whose argument is the table takes the same options without --measured. It then calls
 * intima_measured_options_load() itself. */
#define INTIMA_TABLE_READING_OPTIONS (intima_measured_options + 1)
gboolean intima_measured_options_load(IntimaOptions *options, const char *path, GError **error);
