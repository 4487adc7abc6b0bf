/* This module solves (shift − J) x = b, where J is the model's Jacobian. The method is GMRES (Saad
 * and Schultz, 1986), preconditioned from the left by the moment solver and then the line solver.
 * The preconditioned residual is close to the error itself, so that is what the stopping test
 * measures. */
#pragma once

#include "model/jacobian.h"
#include "solver/linear/tolerance.h"

typedef struct IntimaLinearSolver IntimaLinearSolver;

/* The model may be narrowed afterwards, and widened again between solves. */
IntimaLinearSolver *intima_linear_solver_new(const IntimaModel *model);
void intima_linear_solver_free(IntimaLinearSolver *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaLinearSolver, intima_linear_solver_free)

/* Linearises about `state`, which must then stay as it is, and writes dy/dt there to `rate`. */
void intima_linear_solver_linearise(IntimaLinearSolver *self, const double *state, double *rate);

/* Solves (shift − J) x = b for the state that was last linearised. What `x` held is ignored.
 * Returns FALSE if the iteration does not converge.
 *
 * It stops once the error is about `goal` allowances, or `reduction` times the solution if that is
 * more. The preconditioner is kept from call to call until it starts to cost extra iterations. */
gboolean intima_linear_solver_solve(IntimaLinearSolver *self, double shift, const double *b,
                                    double *x, const IntimaExtent *allowance, double goal,
                                    double reduction);

/* Makes the next solve rebuild the preconditioner. */
void intima_linear_solver_reset_preconditioner(IntimaLinearSolver *self);
