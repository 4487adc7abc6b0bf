/* The moment solver is the first part of the preconditioner. It is a coarse-space correction, which
 * solves (shift − J) z = r exactly on a small subspace.
 *
 * That subspace holds the fields, and at each node two ways for the cells to change: more cells
 * with the present loads, and the same cells with more load. The equations kept are those for the
 * fields, Σ m and Σ f m.
 *
 * This captures the feedback between cells and lipid, which the line solver cannot see, with one
 * block-tridiagonal system of 8 × 8 blocks. */
#pragma once

#include "model/jacobian.h"

typedef struct IntimaMomentSolver IntimaMomentSolver;

IntimaMomentSolver *intima_moment_solver_new(const IntimaModel *model);
void intima_moment_solver_free(IntimaMomentSolver *self);
void intima_moment_solver_prepare(IntimaMomentSolver *self, const IntimaJacobian *jacobian,
                                  double shift);
void intima_moment_solver_solve(IntimaMomentSolver *self, const double *r, double *z);
