/* The 50% and 90% bands around a whole history, for the plots of a lesion. They are worked out once
 * for all times, so that playback only looks them up. */
#pragma once

#include "study/ensemble/population.h"

typedef struct {
  double time; /* the last is INFINITY */
  IntimaTally tally;
  double mean[INTIMA_N_MEANS][INTIMA_N_QUANTILES];
  double *profiles; /* by quantile, then L_tot and M at each node */
} IntimaBandSlice;

/* It never changes. */
typedef struct {
  int members, nodes, slices;
  double factor;   /* 1 if no parameter is drawn by one */
  gboolean ranged; /* whether any has a range of its own */
  double *x;
  IntimaBandSlice *slice;
} IntimaBands;

IntimaBands *intima_bands_ref(IntimaBands *self);
/* Accepts NULL. */
void intima_bands_unref(IntimaBands *self);

#define INTIMA_MOST_BAND_NODES 101
/* A quantile of L_tot or M at each node, interpolated in time. FALSE if the time is out of reach.
 */
gboolean intima_bands_profile(const IntimaBands *self, double time, IntimaProfile profile,
                              int quantile, double *values);
/* The slice nearest to a time; NULL if that is out of reach. */
const IntimaBandSlice *intima_bands_near(const IntimaBands *self, double time);

/* The members solved so far. Only one thread at a time may use it. */
typedef struct IntimaBandRun IntimaBandRun;

IntimaBandRun *intima_band_run_new(const IntimaScenario *scenario, const IntimaEnsembleSpec *spec,
                                   double horizon);
IntimaBandRun *intima_band_run_ref(IntimaBandRun *self);
void intima_band_run_unref(IntimaBandRun *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaBandRun, intima_band_run_unref)

/* These two read nothing that changes. */
gboolean intima_band_run_is_of(const IntimaBandRun *self, const IntimaScenario *scenario,
                               const IntimaEnsembleSpec *spec, double horizon);
int intima_band_run_size(const IntimaBandRun *self);
/* Solves on, until it has this many members or its size. */
IntimaBands *intima_band_run_advance(IntimaBandRun *self, int members, const IntimaMonitor *monitor,
                                     GError **error);
