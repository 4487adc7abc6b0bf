/* The steady state: where a lesion that starts empty ends up. */
#pragma once

#include "solver/timeline.h"

/* Follows the lesion until a root is in reach. Fails with INTIMA_ERROR_RUNAWAY if it grows for
 * ever. */
IntimaFrame *intima_steady_state(const IntimaParameters *parameters, const IntimaMonitor *monitor,
                                 GError **error);

/* The warm start: the root next to `neighbour`, a steady state for similar parameters (or NULL).
 * Returns NULL if there is none in reach. Some parameters have two stable roots, and no local test
 * tells which one the empty lesion finds: so a chain of these ends with intima_steady_state(). */
IntimaFrame *intima_steady_continue(const IntimaParameters *parameters,
                                    const IntimaFrame *neighbour, const IntimaMonitor *monitor);

/* The timeline's frame, or at INFINITY the steady state for the values in force last. */
IntimaFrame *intima_lesion_at(IntimaTimeline *timeline, double time, const IntimaMonitor *monitor,
                              GError **error);
