/* The whole fit: the optimum, an interval for each parameter, and the band of curves that the data
 * allow. docs/measuring.md has the method. */
#pragma once

#include "solver/refinement.h"
#include "study/fit/likelihood.h"
#include "study/fit/noise.h"

typedef enum {
  INTIMA_UNDETERMINED,
  INTIMA_AT_LEAST,
  INTIMA_AT_MOST,
  INTIMA_DETERMINED,
} IntimaVerdict;

typedef struct {
  double value, rise; /* of χ² */
} IntimaLikelihoodPoint;

typedef struct {
  IntimaFree free;
  double value;
  double limit[2]; /* low and high; NAN where the data set none */
  IntimaEnding ending[2];
  int blocker[2]; /* the index of another parameter whose bound ends or shortens that side; or −1 */
  IntimaVerdict verdict;
  GArray *likelihood;             /* IntimaLikelihoodPoint, by value */
  IntimaGridCheck on_finer_grids; /* see fit-check.h */
} IntimaEstimate;

typedef struct {
  double *low, *high; /* at each node of the best frame */
  IntimaGoodness goodness;
} IntimaFitBand;

typedef struct {
  IntimaObjective objective;
  IntimaTrial best;
  IntimaEstimate estimate[INTIMA_MOST_FREE];
  IntimaFitBand band[INTIMA_MOST_MEASURED];
  double correlation[INTIMA_MOST_FREE][INTIMA_MOST_FREE];
  GMutex lock;
  GArray *path; /* IntimaTrial, from the scenario's values to the best; under the lock, and all that
                   may be read while it runs */
} IntimaFit;

/* Checks that there is something to fit. `self` must be cleared even after a failure. */
gboolean intima_fit_init(IntimaFit *self, const IntimaScenario *scenario,
                         const IntimaMeasurements *measured, const IntimaFitSpec *spec,
                         GError **error);
gboolean intima_fit_run(IntimaFit *self, int jobs, const IntimaMonitor *monitor, GError **error);
void intima_fit_clear(IntimaFit *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaFit, intima_fit_clear)

/* The trial at this share of the path so far. It has no frame if the path is empty. */
IntimaTrial intima_fit_path_at(const IntimaFit *self, double share);
