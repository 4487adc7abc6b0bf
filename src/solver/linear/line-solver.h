/* The line solver is the second part of the preconditioner. It is an incomplete block LU
 * factorisation of the cells' block of (shift − J), and takes time linear in the grid.
 *
 * The block is tridiagonal in ℓ, with a tridiagonal matrix in x for each class. Exact elimination
 * would fill those in; here each Schur complement is replaced by a diagonal with the same weighted
 * column sums, so that the approximation neither makes nor loses cells. */
#pragma once

#include "model/jacobian.h"

typedef struct IntimaLineSolver IntimaLineSolver;

IntimaLineSolver *intima_line_solver_new(const IntimaModel *model);
void intima_line_solver_free(IntimaLineSolver *self);
void intima_line_solver_prepare(IntimaLineSolver *self, const IntimaJacobian *jacobian,
                                double shift);

/* Improves the cells' rows of z towards (shift − J) z = target. `image` holds (shift − J) z, and is
 * overwritten. */
void intima_line_solver_improve(IntimaLineSolver *self, const double *target, double *image,
                                double *z);
