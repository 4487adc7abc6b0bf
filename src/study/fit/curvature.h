/* What the slopes at the optimum say, if the model were linear there: how the parameters go
 * together, and how far the curves are pinned down. */
#pragma once

#include "base/monitor.h"
#include "study/fit/objective.h"

typedef struct {
  double covariance[INTIMA_MOST_FREE][INTIMA_MOST_FREE]; /* of u */
  IntimaTrial nudged[INTIMA_MOST_FREE];
  double step[INTIMA_MOST_FREE];
} IntimaCurvature;

IntimaCurvature intima_curvature_at(const IntimaTrial *best, const IntimaObjective *objective,
                                    const IntimaMonitor *monitor);
void intima_curvature_clear(IntimaCurvature *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaCurvature, intima_curvature_clear)

double intima_curvature_correlation(const IntimaCurvature *self, int first, int second);
/* Of a profile's curve at depth x, from the parameters, the scale and the offset. */
double intima_curvature_variance(const IntimaCurvature *self, const IntimaTrial *best,
                                 const IntimaObjective *objective, int profile, double x);
