/* Synthetic sections, and whether a fit's intervals hold the values that they were made from. */
#pragma once

#include "study/fit/fit.h"

/* Cells and lipid at 40 depths, scaled at random, with noise of 5% of each profile's top. */
IntimaMeasurements synthetic_section(const IntimaFrame *truth, GRand *random, gboolean with_sds);
/* ψ_D, L* and H* of a lesion that settles, as in the paper's figures of human-like ones. */
IntimaFrame *random_truth(GRand *random, const IntimaParameters *base);
gboolean estimate_holds(const IntimaEstimate *estimate, double truth);
