/* The Jacobian J, which is the derivative of the equations at one state. The implicit solver and
 * Newton's method only need its products with vectors, so no matrix is formed. */
#pragma once

#include "model/equations.h"

typedef struct {
  const IntimaModel *model;
  const double *state, *links; /* These are not owned. */
  double recruitment_slope;    /* The derivative of the rate of m_0(0) with respect to S(0). */
  IntimaSlope slope[INTIMA_MAX_SLOPES];
  int slopes;
  double *storage, *perturbed_links;
} IntimaJacobian;

IntimaJacobian *intima_jacobian_new(const IntimaModel *model);
void intima_jacobian_free(IntimaJacobian *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaJacobian, intima_jacobian_free)

/* `state` and its `links` must stay as they are while the Jacobian is in use. */
void intima_jacobian_update(IntimaJacobian *self, const double *state, const double *links);
/* Computes result = (shift − J) v. */
void intima_jacobian_apply(IntimaJacobian *self, double shift, const double *v, double *result);
/* The same for the rows of the cells alone, which is cheaper. */
void intima_jacobian_apply_to_cells(IntimaJacobian *self, double shift, const double *v,
                                    double *result);
