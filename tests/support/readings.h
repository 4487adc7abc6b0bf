/* What `intima-cli measured` makes of a file. */
#pragma once

#include "support/support.h"

#define RIGHT "0:60 0.25:104 0.5:7"
#define WITH_SD "0:60±6 0.25:104±11 0.5:7±2"

/* "x:value" or "x:value±sd" for each reading, or else "!" and the refusal. */
char *reading_of(const char *path, const char *options);
/* After "!", `expected` need only be a part of the refusal. */
void assert_reading(const char *path, const char *options, const char *expected);
/* The file must be read, and standard error must say this of it. */
void assert_report(const char *path, const char *options, const char *part);
