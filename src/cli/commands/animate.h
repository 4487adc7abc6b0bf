/* The command `animate` films a lesion, as a GIF or as numbered PNG frames. */
#pragma once

#include "cli/options/options.h"

extern const IntimaOption intima_film_options[];

gboolean intima_command_animate(IntimaOptions *options, const IntimaMonitor *monitor,
                                GError **error);
