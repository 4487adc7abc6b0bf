/* What single cells feel of a lesion: its uptake, efflux and recruitment, held constant over short
 * spells. The spells are fixed by the timed changes alone, and each follows from the past alone, so
 * a cell's life depends neither on the times that are looked at nor on later changes. */
#pragma once

#include "solver/timeline.h"

/* No cell gets older than this, in months. */
#define INTIMA_LONGEST_LIFE 23.0
/* In a steady state, cells are looked at after it has lasted this long. */
#define INTIMA_STEADY_MOMENT 32.0

typedef struct {
  double start, end;
  const IntimaModel *model;
  double recruitment;
  double *uptake, *efflux; /* at each node */
} IntimaSpell;

typedef struct {
  GArray *spells; /* in order, without gaps */
  GPtrArray *models;
} IntimaHabitat;

/* For the cells that live between two finite times. `fineness` divides the spells; 1 is usual. */
IntimaHabitat *intima_habitat_new(IntimaTimeline *timeline, double from, double to, double fineness,
                                  const IntimaMonitor *monitor, GError **error);
IntimaHabitat *intima_habitat_new_steady(const IntimaFrame *steady);
void intima_habitat_free(IntimaHabitat *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaHabitat, intima_habitat_free)

const IntimaSpell *intima_habitat_at(const IntimaHabitat *self, double time);
/* An upper estimate of the hops and lipid steps that a cell makes in a month. */
double intima_habitat_bustle(const IntimaHabitat *self);
/* Fills u and k_H H at each node, and returns R. */
double intima_habitat_read(const IntimaModel *model, const double *state, double *uptake,
                           double *efflux);
