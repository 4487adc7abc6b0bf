/* The values that a study gives a parameter. */
#pragma once

#include "model/parameters.h"

#define INTIMA_MAX_SWEEP_POINTS 1000000

/* `count` values from `from` to `to`, evenly spaced unless `values` lists them. */
typedef struct {
  IntimaParameterId id;
  double from, to;
  int count;
  const double *values;
} IntimaRange;

/* Reads NAME=FROM:TO:COUNT. */
gboolean intima_range_parse(const char *text, IntimaRange *range, GError **error);
char *intima_range_to_text(const IntimaRange *range);
double intima_range_value(const IntimaRange *range, int index);
/* Gives a range of ψ_D that ends at 1 steps of 0.01 from 0.9 on, where the shapes change. */
IntimaRange intima_range_refine(IntimaRange range);
