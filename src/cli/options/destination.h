/* Decides from -o what kind of file a command writes. Before any work starts, it also checks that
 * the file would not overwrite an input. */
#pragma once

#include "cli/options/options.h"

gboolean intima_destination_decide(IntimaOptions *options, GError **error);

/* Writes the picture to a destination that is a figure. */
gboolean intima_destination_export(IntimaOptions *options, IntimaPicture *picture, GError **error);
