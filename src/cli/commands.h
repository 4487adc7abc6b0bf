/* This table lists every command of intima-cli, in the order in which the help shows them. */
#pragma once

#include "cli/options/options.h"

extern const IntimaCommand intima_commands[];
extern const int intima_command_count;
