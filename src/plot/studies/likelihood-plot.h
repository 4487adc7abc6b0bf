/* How much worse the best fit gets as one parameter is moved, under its verdict. */
#pragma once

#include "plot/kit/chart.h"
#include "study/fit/fit.h"

void intima_draw_likelihood(IntimaPainter *painter, const IntimaEstimate *estimate,
                            IntimaUnits units, IntimaRect rect);
