/* The cells of many virtual sections of one lesion. */
#pragma once

#include "solver/cells/life.h"
#include "study/kit/rows.h"

typedef struct {
  int section;
  int load;
  IntimaCellFate fate;
  double number, entry;
  double time; /* at which it was seen */
  double x, age;
} IntimaSighting;

typedef struct {
  int sections, seed;
  double area;
  gboolean
      whole_lives; /* each cell that has entered by the last time, at its end or at that time */
  double fineness; /* of the habitat; 0 for the usual */
} IntimaCensus;

/* IntimaSightings, by section. The times rise; the last may be infinite. */
GArray *intima_census_take(const IntimaCensus *self, const IntimaScenario *scenario,
                           const double *times, guint count, int jobs, const IntimaMonitor *monitor,
                           GError **error);
void intima_census_write(const IntimaCensus *self, const GArray *sightings, IntimaRows *rows);
