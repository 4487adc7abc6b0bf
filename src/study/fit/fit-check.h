/* Checks a finished fit. It repeats the fit on finer grids, and collects the reasons to distrust
 * each estimate. */
#pragma once

#include "study/fit/fit.h"

/* Two parameters that are more closely correlated can hardly be told apart. */
#define INTIMA_CONFOUNDED 0.95

/* Fits again on finer grids, from the optimum, and fills in each estimate's `on_finer_grids`. An
 * undetermined estimate means nothing on any grid, and gets NAN. It fails only when cancelled. */
gboolean intima_fit_check(IntimaFit *fit, int jobs, const IntimaMonitor *monitor, GError **error);
/* The IntimaCautions of one estimate of a checked fit. */
guint intima_fit_cautions(const IntimaFit *fit, int index);
