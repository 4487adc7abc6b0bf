/* Solves a population's samples in stages that each double them, so that a rough answer comes
 * first.
 */
#pragma once

#include "study/ensemble/population.h"

#define INTIMA_MOST_STAGES 16

typedef struct {
  int first; /* the samples of the first stage */
  /* Called on any thread. `anchor` may be NULL. */
  void (*solve)(gpointer study, int sample, const IntimaFrame *anchor,
                const IntimaMonitor *monitor);
  void (*finish)(gpointer study, int samples); /* after each stage, with the samples so far */
  gpointer study;
} IntimaStages;

gboolean intima_stages_run(const IntimaStages *stages, const IntimaPopulation *population,
                           int samples, double time, int jobs, const IntimaMonitor *monitor,
                           GError **error);
