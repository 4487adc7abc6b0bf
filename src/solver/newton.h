/* This module finds a steady state, or "root" of the equations, by Newton's method, and tells
 * whether it is stable. */
#pragma once

#include "base/monitor.h"
#include "model/model.h"
#include "solver/linear/linear-solver.h"

/* Moves `state` to the non-negative root of the equations next to it. It gives up, leaving `state`
 * spoilt, unless the first step changes no profile by more than the share `reach` and every later
 * step is clearly shorter than the one before: a root found otherwise may lie on another branch. */
gboolean intima_newton(const IntimaModel *model, IntimaLinearSolver *linear, double *state,
                       double reach, const IntimaMonitor *monitor);

/* The rate at which the slowest disturbance of a root grows: the Jacobian's eigenvalue nearest to
 * zero. It is positive at a root that divides two fates, and NAN if it cannot be found. */
double intima_slowest_growth_rate(const IntimaModel *model, IntimaLinearSolver *linear,
                                  const double *root, double accuracy);
