#pragma once

#include "cli/options.h"

typedef struct {
  const char *name, *argument;
  const char *summary; /* untranslated */
  IntimaOptionGroups groups;
  gboolean (*run)(IntimaOptions *options, const IntimaMonitor *monitor, GError **error);
} IntimaCommand;

#define INTIMA_N_COMMANDS 9
extern const IntimaCommand intima_commands[INTIMA_N_COMMANDS];
