/* Every command, in the order of the help. */
#pragma once

#include "cli/options/options.h"

extern const IntimaCommand intima_commands[];
extern const int intima_command_count;
