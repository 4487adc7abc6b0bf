/* The lesions that are plausible around a scenario, and how one of them is drawn and solved. */
#pragma once

#include "base/monitor.h"
#include "study/ensemble/ensemble-spec.h"

/* It holds no memory. */
typedef struct {
  const IntimaScenario *scenario;
  int seed;
  double factor;
  IntimaUncertainSet drawn;     /* in the order of the parameter table */
  IntimaParameterSet by_factor; /* those of them whose range is one of multiples */
} IntimaPopulation;

/* The scenario must outlive it. `spared` are not drawn by the factor. */
IntimaPopulation intima_population_of(const IntimaScenario *scenario,
                                      const IntimaEnsembleSpec *spec, IntimaParameterSet spared);
/* Fails if nothing is uncertain. */
gboolean intima_population_check(const IntimaPopulation *self, GError **error);
/* Those whose value in the scenario does not matter. */
IntimaParameterSet intima_population_ranged(const IntimaPopulation *self);
/* One share for each drawn parameter, from a point of the design, from dimension `first` on. */
void intima_population_shares(const IntimaPopulation *self, int point, int first, double *shares);
/* A factor multiplies all values that the parameter takes; a range replaces its starting value. */
IntimaScenario *intima_population_member(const IntimaPopulation *self, const double *shares);
/* The sentence on what was assumed. */
char *intima_population_describe(const IntimaPopulation *self, IntimaWording wording);

/* A settled lesion of the population, from which to find the others more quickly; or NULL. */
IntimaFrame *intima_population_anchor(const IntimaPopulation *self, double time,
                                      const IntimaMonitor *monitor);
/* NULL if it runs away or fails, as `outcome` then says. `near` may be NULL. */
IntimaFrame *intima_member_solve(const IntimaScenario *member, double time, const IntimaFrame *near,
                                 IntimaOutcome *outcome, const IntimaMonitor *monitor);
