#include "solver/linear/tolerance.h"

#include "base/simd.h"

#include <math.h>

INTIMA_INLINE double larger(double largest, double value) {
  return fabs(value) > largest ? fabs(value) : largest;
}

/* The nodes are taken a register at a time. Each lane keeps its own maxima until the end. */
INTIMA_VECTORISED
static void measure(const IntimaModel *model, const double *state, IntimaExtent *extent) {
  double largest[INTIMA_N_PARTS][INTIMA_LANES] = {0};
  double checksum[INTIMA_LANES] = {0}; /* comparisons pass over NaN; sums keep it */

  for (int first = 0; first < model->stride; first += INTIMA_LANES) {
    double single[INTIMA_LANES] = {0};
    double cells[INTIMA_LANES] = {0};
    double load[INTIMA_LANES] = {0};

    for (int l = 0; l < model->classes; l++) {
      const double *m = INTIMA_CLASS_ROW(model, state, l) + first;
      const double f = model->class[l].fill;
      INTIMA_ALL_LANES
      for (int k = 0; k < INTIMA_LANES; k++) {
        single[k] = larger(single[k], m[k]);
        cells[k] += m[k];
        load[k] += f * m[k];
      }
    }

    INTIMA_ALL_LANES
    for (int k = 0; k < INTIMA_LANES; k++) {
      largest[INTIMA_PART_CLASSES][k] = larger(largest[INTIMA_PART_CLASSES][k], single[k]);
      largest[INTIMA_PART_CELLS][k] = larger(largest[INTIMA_PART_CELLS][k], cells[k]);
      largest[INTIMA_PART_LOAD][k] = larger(largest[INTIMA_PART_LOAD][k], load[k]);
      largest[INTIMA_PART_ROOM][k] = larger(largest[INTIMA_PART_ROOM][k], cells[k] - load[k]);
      checksum[k] += cells[k];
    }

    for (int field = 0; field < INTIMA_N_FIELDS; field++) {
      const double *row = INTIMA_ROW(model, state, field) + first;
      INTIMA_ALL_LANES
      for (int k = 0; k < INTIMA_LANES; k++) {
        largest[field][k] = larger(largest[field][k], row[k]);
        checksum[k] += row[k];
      }
    }
  }

  for (int k = 0; k < INTIMA_LANES; k++) {
    for (int part = 0; part < INTIMA_N_PARTS; part++)
      extent->part[part] = larger(extent->part[part], largest[part][k]);
    if (!isfinite(checksum[k]))
      extent->part[INTIMA_PART_CLASSES] = INFINITY;
  }
}

IntimaExtent intima_extent_of(const IntimaModel *model, const double *state) {
  IntimaExtent extent = {0};
  measure(model, state, &extent);
  return extent;
}

IntimaExtent intima_allowance(const IntimaModel *model, const double *state,
                              IntimaTolerance tolerance) {
  IntimaExtent allowance = intima_extent_of(model, state);
  for (int part = 0; part < INTIMA_N_PARTS; part++)
    allowance.part[part] = tolerance.relative * allowance.part[part] + tolerance.absolute;
  return allowance;
}

double intima_error_ratio(const IntimaModel *model, const double *error,
                          const IntimaExtent *allowance) {
  IntimaExtent extent = intima_extent_of(model, error);
  double ratio = 0;

  for (int part = 0; part < INTIMA_N_PARTS; part++) {
    if (!isfinite(extent.part[part] + allowance->part[part]))
      return INFINITY;
    ratio = fmax(ratio, extent.part[part] / allowance->part[part]);
  }
  return ratio;
}
