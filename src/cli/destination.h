/* What -o asks for. It is decided, and found possible and harmless, before any work starts. */
#pragma once

#include "cli/options.h"

gboolean intima_destination_decide(IntimaOptions *options, IntimaOptionGroups groups,
                                   GError **error);
