/* One call of a caller's: what it asks of each lesion, and the result so far. */
#pragma once

#include "library/boundary.h"

#include <fenv.h>

typedef struct {
  const double *times; /* NULL for a steady state */
  size_t count;
  unsigned flags;
  intima_progress progress;
  void *data;

  IntimaMonitor monitor; /* passes progress on to the caller */
  gint64 due;
  fenv_t arithmetic; /* the caller's, for the solvers flush denormal numbers to zero */
  size_t *order;     /* of the times, from the earliest */
  intima_result *result;
} IntimaCall;

/* Checks the members before the blank line, and sets the others. */
gboolean intima_call_begin(IntimaCall *self, const IntimaScenario *scenario, size_t members,
                           GError **error);
/* Any thread may solve a member. */
gboolean intima_call_solve(const IntimaCall *self, const IntimaScenario *scenario, size_t member,
                           const IntimaMonitor *monitor, GError **error);
/* Hands the result over if there is no error, and returns the status. `result` may be NULL. */
int intima_call_end(IntimaCall *self, intima_result **result, GError *error);
