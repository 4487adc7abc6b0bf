/* Where a lesion is heading if nothing changes any more, and so what it is doing now. */
#pragma once

#include "solver/timeline.h"

typedef enum { INTIMA_FATE_UNKNOWN, INTIMA_FATE_SETTLES, INTIMA_FATE_RUNS_AWAY } IntimaFateKind;

typedef struct {
  IntimaFateKind kind;
  double since;          /* the last change that it takes into account */
  IntimaParameters p;    /* in force from then on */
  IntimaSummary summary; /* of where it settles */
} IntimaFate;

typedef enum {
  INTIMA_TREND_UNKNOWN,
  INTIMA_TREND_GROWING,
  INTIMA_TREND_RUNNING_AWAY,
  INTIMA_TREND_SHRINKING,
  INTIMA_TREND_SETTLED,
} IntimaTrend;

/* `end` is what intima_lesion_end() gave for this time, with its error. */
IntimaFate intima_fate_of(const IntimaScenario *scenario, double time, const IntimaFrame *end,
                          const GError *error);
/* Brings the fate up to `time`, if a change has come since. It fails only when cancelled. */
gboolean intima_fate_update(IntimaFate *self, IntimaTimeline *timeline, double time,
                            const IntimaMonitor *monitor, GError **error);
/* A rate alone cannot tell a lesion that has settled from one that creeps towards runaway, so it is
 * held against its fate: settled is within 1% of that. */
IntimaTrend intima_trend_of(const IntimaFrame *frame, const IntimaFate *fate,
                            const IntimaScenario *scenario);
