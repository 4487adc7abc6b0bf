/* This module has Intima's error domain, and helpers that word messages about wrong input. */
#pragma once

#include <glib.h>

#define INTIMA_ERROR (intima_error_quark())

typedef enum {
  INTIMA_ERROR_INPUT,
  INTIMA_ERROR_SOLVER,
  INTIMA_ERROR_RUNAWAY,
  INTIMA_ERROR_OUTPUT,
  INTIMA_ERROR_CANCELLED,
  INTIMA_ERROR_OSCILLATES, /* The lesion has no end, though it stays finite. */
} IntimaError;

GQuark intima_error_quark(void);

/* Sets the error and is FALSE, so that a check can end in `return intima_fail(…)`. */
#define intima_fail(error, code, ...) (g_set_error(error, INTIMA_ERROR, code, __VA_ARGS__), FALSE)

/* Returns a copy of a user's text that fits in a one-line message. It is short and valid UTF-8, and
 * has no control characters. */
char *intima_excerpt(const char *text);

/* The index of the name that `text` is the likeliest misspelling of. */
int intima_nearest_name(const char *text, const char *const *names, int count);

/* The index of `text` among `names`, in any letter case, or -1 and an error that lists them. */
int intima_choose(const char *what, const char *text, const char *const *names, int count,
                  GError **error);
