/* Where on a map of steady states history decides a lesion's fate: from branches along some of its
 * lines, which may run beyond the map to find their fold. */
#pragma once

#include "study/sweep/sweep.h"

#define INTIMA_HISTORY_LINES 13

typedef struct {
  int along; /* the axis that the branches follow */
  int count;
  struct {
    double at;       /* on the other axis; rising */
    double from, to; /* NAN if the branch shows none */
  } line[INTIMA_HISTORY_LINES];
} IntimaHistoryRegion;

gboolean intima_history_region_find(IntimaHistoryRegion *self, const IntimaSweep *map, int jobs,
                                    const IntimaMonitor *monitor, GError **error);
gboolean intima_history_region_exists(const IntimaHistoryRegion *self);
/* Interpolated between the lines. */
gboolean intima_history_region_holds(const IntimaHistoryRegion *self, const double point[2]);
