/* What -o asks for. It is decided, and found possible and harmless, before any work starts. */
#pragma once

#include "cli/options/options.h"

gboolean intima_destination_decide(IntimaOptions *options, GError **error);
/* Writes the picture to a destination that is a figure. */
gboolean intima_destination_export(IntimaOptions *options, IntimaPicture *picture, GError **error);
