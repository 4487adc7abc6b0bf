/* These options say what is written, in which units and size, and where. */
#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_table_options[], intima_units_options[], intima_csv_options[],
    intima_plot_options[], intima_print_options[], intima_size_options[], intima_output_options[];

/* For a --table that names one of the tables of the command's kind of study. */
gboolean intima_option_apply_table(IntimaOptions *self, GStrv values, GError **error);
