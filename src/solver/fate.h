/* A lesion's fate is where it ends if no parameter changes any more. Its trend is what it is doing
 * now, judged against that fate. */
#pragma once

#include "solver/timeline.h"

typedef enum { INTIMA_FATE_UNKNOWN, INTIMA_FATE_SETTLES, INTIMA_FATE_RUNS_AWAY } IntimaFateKind;

typedef struct {
  IntimaFateKind kind;
  double since;          /* The time of the last change that it takes into account. */
  IntimaParameters p;    /* The parameters from then on. */
  IntimaSummary summary; /* The figures of the steady state, if it settles. */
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

/* A rate alone cannot tell a lesion that has settled from one that creeps towards runaway. So a
 * lesion counts as settled only within 1% of its fate. */
IntimaTrend intima_trend_of(const IntimaFrame *frame, const IntimaFate *fate,
                            const IntimaScenario *scenario);
