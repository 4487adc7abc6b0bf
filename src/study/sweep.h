/* Steady states over a grid of one or two parameters. One thread may read the points while another
 * runs the sweep: a point is written once, before its status. */
#pragma once

#include "base/monitor.h"
#include "model/parameters.h"
#include "model/summary.h"

#define INTIMA_MAX_SWEEP_POINTS 1000000

typedef enum {
  INTIMA_POINT_PENDING,
  INTIMA_POINT_STEADY,
  INTIMA_POINT_RUNAWAY,
  INTIMA_POINT_FAILED,
} IntimaPointStatus;

typedef struct {
  IntimaPointStatus status;
  IntimaSummary summary; /* undefined unless steady */
} IntimaPoint;

/* `count` values from `from` to `to`, evenly spaced unless `values` lists them. */
typedef struct {
  IntimaParameterId id;
  double from, to;
  int count;
  const double *values;
} IntimaRange;

typedef struct {
  IntimaParameters base;
  int dimensions;
  IntimaRange range[2]; /* with `values` filled in; an unused second one has a count of 1 */
  IntimaPoint *points;
} IntimaSweep;

/* Reads NAME=FROM:TO:COUNT. */
gboolean intima_range_parse(const char *text, IntimaRange *range, GError **error);
/* ψ_D from `from` to 1, in steps of 0.01 from 0.9 on, where the shapes change. Static storage. */
IntimaRange intima_range_fine_mobility(double from);

IntimaSweep *intima_sweep_new(const IntimaParameters *base, const IntimaRange *ranges,
                              int dimensions, GError **error);
void intima_sweep_unref(IntimaSweep *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaSweep, intima_sweep_unref)

IntimaParameters intima_sweep_parameters(const IntimaSweep *self, int i, int j);
/* NULL while the point is pending. */
const IntimaPoint *intima_sweep_point(const IntimaSweep *self, int i, int j);
/* The point, or while it is pending the nearest of a coarser level; NULL if none is there yet. */
const IntimaPoint *intima_sweep_preview(const IntimaSweep *self, int i, int j);

/* Fills the grid from coarse to fine, on `jobs` threads, or on all cores if that is 0. The results
 * do not depend on the number of threads. */
gboolean intima_sweep_run(IntimaSweep *self, int jobs, const IntimaMonitor *monitor,
                          GError **error);
