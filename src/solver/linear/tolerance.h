/* This module measures errors. Each profile's error is judged against that profile's own largest
 * value. That is how errors show in a plot, and it spends no steps on values too small to see. */
#pragma once

#include "model/model.h"

/* A state's parts are the fields, m itself, and its sums Σ m, Σ f m and Σ (1 − f) m. */
enum {
  INTIMA_PART_CLASSES = INTIMA_N_FIELDS,
  INTIMA_PART_CELLS,
  INTIMA_PART_LOAD,
  INTIMA_PART_ROOM,
  INTIMA_N_PARTS
};

/* The largest magnitude in each part of a state. A value that is not finite makes one infinite. */
typedef struct {
  double part[INTIMA_N_PARTS];
} IntimaExtent;

typedef struct {
  double relative, absolute;
} IntimaTolerance;

IntimaExtent intima_extent_of(const IntimaModel *model, const double *state);

/* The error allowed in each part of this state: relative × its extent + absolute. */
IntimaExtent intima_allowance(const IntimaModel *model, const double *state,
                              IntimaTolerance tolerance);

/* The largest share of its allowance that a part of `error` takes; infinite if not finite. */
double intima_error_ratio(const IntimaModel *model, const double *error,
                          const IntimaExtent *allowance);
