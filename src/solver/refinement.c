#include "solver/refinement.h"

#include "model/parameters.h"

#include <math.h>

/* On coarser grids the error of a deadline does not yet fall with the square of the spacing. */
enum { FINE_NODES = 201 };
static const int round_grids[] = {101, 201, 401, 801, 1601};

int intima_check_grid(int own_nodes, int index) {
  const int fine = MAX(own_nodes, FINE_NODES);
  return index == 0 ? fine : (fine + 1) / 2;
}

static double squared_spacing(int nodes) {
  return pow(nodes - 1, -2);
}

static gboolean agree(double a, double b, double allowed) {
  if (a == b || (isnan(a) && isnan(b)))
    return TRUE;

  return isfinite(a - b) && fabs(a - b) <= allowed;
}

IntimaGridCheck intima_grid_check(int own_nodes, double own,
                                  const double answers[INTIMA_N_CHECK_GRIDS], double allowed) {
  const double fine = squared_spacing(intima_check_grid(own_nodes, 0));
  const double coarse = squared_spacing(intima_check_grid(own_nodes, 1));

  /* The error is taken as `slope` times the squared spacing. If an answer is not finite, there is
   * nothing to extrapolate. */
  const double difference = answers[1] - answers[0];
  const double slope = isfinite(difference) ? difference / (coarse - fine) : 0;
  IntimaGridCheck check = {own, answers[0] - slope * fine};
  if (check.converged < 0)
    check.converged = 0;

  allowed = fmin(allowed, INTIMA_GRID_TOLERANCE * check.converged);
  if (agree(own, check.converged, allowed))
    return check;

  /* The advice is the coarsest round grid that is fine enough, or else the finest possible. */
  check.advised_nodes = (int)intima_parameter_table[INTIMA_PARAM_nodes].max;
  for (int i = G_N_ELEMENTS(round_grids) - 1; i >= 0; i--) {
    const int nodes = round_grids[i];
    const gboolean is_enough = isfinite(difference)
                                   ? fabs(slope) * squared_spacing(nodes) <= allowed
                                   : nodes >= FINE_NODES;
    if (nodes > own_nodes && is_enough)
      check.advised_nodes = nodes;
  }
  return check;
}
