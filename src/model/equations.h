/* The right-hand side of the model. docs/model.md has the same equations in print. */
#pragma once

#include "base/simd.h"
#include "model/model.h"

/* All that cells and fields see of each other, at each node. */
typedef enum {
  INTIMA_LINK_ROOM,   /* κ Σ (1 − f) m */
  INTIMA_LINK_LOAD,   /* κ Σ f m */
  INTIMA_LINK_DEBRIS, /* Σ d (1 + κ f) m */
  INTIMA_LINK_BRINK,  /* with instant death, the cells one step from full; else 0 */
  INTIMA_LINK_UPTAKE, /* u */
  INTIMA_LINK_EFFLUX, /* k_H H */
  INTIMA_N_LINKS
} IntimaLink;

/* Writes dy/dt to `rate`, and the links of `state` to the INTIMA_N_LINKS rows of `links`. */
void intima_equations_rate(const IntimaModel *model, const double *state, double *rate,
                           double *links);
/* Each link is linear in the state, so this serves for perturbations too. */
void intima_equations_links(const IntimaModel *model, const double *state, double *links);
/* Adds the diffusion of one field, with its losses through the ends, to `rate`. */
void intima_equations_diffuse(const IntimaModel *model, IntimaField field, const double *row,
                              double *rate);

/* S(0), which recruits cells. */
double intima_equations_signal(const IntimaModel *model, const double *state);
/* R */
static inline double intima_recruitment(double signal) {
  return signal / (1 + signal);
}
/* S(x), from its own row or from the quasi-steady formula. */
void intima_equations_signal_profile(const IntimaModel *model, const double *state, double *signal);
/* Applies what happens in no time when these parameters take over: at ψ_β = 1, full cells die. */
void intima_equations_take_over(const IntimaModel *model, double *state);

/* The terms of ∂m_ℓ/∂t. `m` is the row of class ℓ, and its neighbours lie `stride` away. */
INTIMA_INLINE double intima_term_motion(const IntimaClass *c, const IntimaStencil *stencil,
                                        const double *m, int i) {
  return c->mobility *
         (stencil->left[i] * m[i - 1] - stencil->centre[i] * m[i] + stencil->right[i] * m[i + 1]);
}

INTIMA_INLINE double intima_term_uptake(const IntimaClass *c, int stride, const double *m, int i) {
  return c->from_below * m[i - stride] - c->free * m[i];
}

INTIMA_INLINE double intima_term_efflux(const IntimaClass *c, int stride, const double *m, int i) {
  return c->from_above * m[i + stride] - c->held * m[i];
}
