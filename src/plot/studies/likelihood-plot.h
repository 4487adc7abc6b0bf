/* Draws the profile likelihood of one fitted parameter: how much χ² rises as that parameter is
 * moved from its best value. The title says how well the data determine it. */
#pragma once

#include "plot/kit/chart.h"
#include "study/fit/fit.h"

void intima_draw_likelihood(IntimaPainter *painter, const IntimaEstimate *estimate,
                            IntimaUnits units, IntimaRect rect);
