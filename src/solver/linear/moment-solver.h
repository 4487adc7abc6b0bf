/* Solves (shift − J) z = r exactly on a small subspace: the fields, and at each node two ways for
 * the cells to change, namely more cells with today's loads and the same cells with more load.
 * The equations kept are those for the fields, Σ m and Σ f m.
 *
 * That captures the feedback between cells and lipid, which the line solver cannot see, with one
 * block-tridiagonal system of 8 × 8 blocks. */
#pragma once

#include "model/jacobian.h"

typedef struct IntimaMomentSolver IntimaMomentSolver;

IntimaMomentSolver *intima_moment_solver_new(const IntimaModel *model);
void intima_moment_solver_free(IntimaMomentSolver *self);
void intima_moment_solver_prepare(IntimaMomentSolver *self, const IntimaJacobian *jacobian,
                                  double shift);
void intima_moment_solver_solve(IntimaMomentSolver *self, const double *r, double *z);
