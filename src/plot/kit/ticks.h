/* Chooses round values for the ticks of an axis, and writes their labels. */
#pragma once

#include <glib.h>

#define INTIMA_MAX_TICKS 24

typedef struct {
  int count;
  double value[INTIMA_MAX_TICKS];
  char label[INTIMA_MAX_TICKS][64]; /* Pango markup; all different */
} IntimaTicks;

/* Round values from `min` to `max`, with at most about `intervals` gaps between them. */
IntimaTicks intima_ticks(double min, double max, gboolean logarithmic, int intervals);
/* The least round number that is not below `value`; 1 if that is not positive. */
double intima_round_up(double value);
