/* This module finds where a lesion ends. For a new lesion that is the steady state. A lesion with a
 * history of timed changes may end elsewhere.
 *
 * The lesion is integrated in time until Newton's method can finish. A "root" is a state at which
 * all rates are zero. */
#pragma once

#include "solver/timeline.h"

/* Follows a lesion that starts empty until a root is in reach. Fails with INTIMA_ERROR_RUNAWAY if
 * it grows for ever. */
IntimaFrame *intima_steady_state(const IntimaParameters *parameters, const IntimaMonitor *monitor,
                                 GError **error);

/* The warm start: the root next to `neighbour`, a steady state for similar parameters (or NULL).
 * Returns NULL if there is none in reach. Some parameters have two stable roots, and no local test
 * tells which one the empty lesion finds: so a chain of these ends with intima_steady_state(). */
IntimaFrame *intima_steady_continue(const IntimaParameters *parameters,
                                    const IntimaFrame *neighbour, const IntimaMonitor *monitor);

/* Where the timeline's own lesion ends if nothing changes after `time`, which may be INFINITY. It
 * fails as intima_steady_state() does, and may do so where a new lesion would settle. */
IntimaFrame *intima_lesion_end(IntimaTimeline *timeline, double time, const IntimaMonitor *monitor,
                               GError **error);

/* The timeline's frame, or at INFINITY its end. */
IntimaFrame *intima_lesion_at(IntimaTimeline *timeline, double time, const IntimaMonitor *monitor,
                              GError **error);

/* As intima_steady_state(), but some three times as fast if `near`, which may be NULL, is a settled
 * lesion whose rates are within a few times these. */
IntimaFrame *intima_steady_state_near(const IntimaParameters *parameters, const IntimaFrame *near,
                                      const IntimaMonitor *monitor, GError **error);
