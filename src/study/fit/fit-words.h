/* Puts the result of a fit into plain sentences, for the window and the command line. */
#pragma once

#include "study/fit/fit.h"

/* The significant digits that tell the estimate from its limits, and one more. */
int intima_estimate_digits(const IntimaEstimate *estimate);
/* "ψ_D is 0.986 (0.982 to 0.99)", "L* is at least 3", or that the data do not tell. */
char *intima_estimate_describe(const IntimaEstimate *estimate, IntimaWording wording);
char *intima_fit_describe(const IntimaFit *fit, IntimaWording wording);
/* Lists the estimates of a checked fit that change on finer grids. */
char *intima_fit_describe_moves(const IntimaFit *fit, IntimaWording wording);
/* Adds sentences on what the fit assumes, and on what speaks against trusting it. */
void intima_fit_remark(const IntimaFit *fit, const IntimaMeasurements *measured,
                       IntimaWording wording, GPtrArray *sentences);
