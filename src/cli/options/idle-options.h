/* Options that are accepted but can have no effect. Each gets a warning, and none is an error. */
#pragma once

#include "cli/options/options.h"

void intima_warn_of_idle_options(IntimaOptions *options);
/* `reason` is translated. Nothing is said unless the option was given. */
void intima_warn_if_given(IntimaOptions *options, const char *name, const char *reason);
/* For commands that see only the values in force last, but for those that `study`, if any, varies.
 */
void intima_warn_of_overridden_values(IntimaOptions *options, const IntimaStudy *study);
void intima_warn_of_changes_after(IntimaOptions *options, double time);
