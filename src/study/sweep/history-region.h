/* Finds the region of a map in which a lesion's fate depends on its history, because an unstable
 * steady state exists beside the stable one. Branches of steady states are followed by numerical
 * continuation along some lines of the map. They may run beyond the map to find their fold. */
#pragma once

#include "study/sweep/sweep.h"

#define INTIMA_HISTORY_LINES 13

typedef struct {
  int along; /* The axis that the branches follow. */
  int count;
  struct {
    double at;       /* Its position on the other axis. The lines are in rising order. */
    double from, to; /* The ends of the region on this line, or NAN if there is none. */
  } line[INTIMA_HISTORY_LINES];
} IntimaHistoryRegion;

gboolean intima_history_region_find(IntimaHistoryRegion *self, const IntimaSweep *map, int jobs,
                                    const IntimaMonitor *monitor, GError **error);
gboolean intima_history_region_exists(const IntimaHistoryRegion *self);
/* Whether the point lies in the region, whose edges are interpolated linearly between the lines. */
gboolean intima_history_region_holds(const IntimaHistoryRegion *self, const double point[2]);
