#include "model/shape.h"

#include <math.h>

#define LEAST_PROMINENCE 0.01
#define ROUNDING_NOISE 1e-12

const char *const intima_shape_names[] = {"none", "local", "global"};

/* The lowest point passed on the way from a summit to higher ground, or to the end. */
static double saddle(const double *profile, int nodes, int summit, int direction) {
  double lowest = profile[summit];
  for (int i = summit; i >= 0 && i < nodes && profile[i] <= profile[summit]; i += direction)
    lowest = fmin(lowest, profile[i]);
  return lowest;
}

IntimaPeak intima_peak_find(const double *profile, int nodes) {
  double largest = 0;
  for (int i = 0; i < nodes; i++)
    largest = fmax(largest, profile[i]);
  int best = 0;
  for (int i = 1; i < nodes - 1 && largest > ROUNDING_NOISE; i++) {
    if (profile[i] <= profile[i - 1] || profile[i] < profile[i + 1] ||
        (best && profile[i] <= profile[best]))
      continue;
    double base = fmax(saddle(profile, nodes, i, -1), saddle(profile, nodes, i, 1));
    if (profile[i] - base >= LEAST_PROMINENCE * largest)
      best = i;
  }
  if (!best)
    return (IntimaPeak){INTIMA_SHAPE_NONE, NAN, NAN, NAN};
  double rise = profile[best] - profile[best - 1];
  double fall = profile[best] - profile[best + 1];
  return (IntimaPeak){
      .shape = profile[best] == largest ? INTIMA_SHAPE_GLOBAL : INTIMA_SHAPE_LOCAL,
      .x = (double)best / (nodes - 1),
      .height = profile[best],
      .fitted_x = (best + (rise - fall) / (rise + fall) / 2) / (nodes - 1),
  };
}
