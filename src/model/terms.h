/* The biology: every term of the equations in docs/model.md, with its derivatives beside it. All
 * else in this folder is the grid. */
#pragma once

#include "model/notation.h"

#include <math.h>

/* μ and d, of a cell that is filled to the share f. */
static inline double intima_mobility(const IntimaParameters *p, double f) {
  return 1 - p->psi_D * pow(f, p->mobility_power);
}

static inline double intima_death_rate(const IntimaParameters *p, double f) {
  return 1 / (1 - p->psi_beta * f);
}

/* K(x) */
static inline double intima_retention_capacity(const IntimaParameters *p, double x) {
  return 2 * p->K_mean / (1 + exp(p->theta * (0.5 - x)));
}

/* R, and dR/dS, for the signal S at the endothelium. */
static inline double intima_recruitment(double S) {
  return S / (1 + S);
}

static inline double intima_recruitment_slope(double S) {
  return 1 / ((1 + S) * (1 + S));
}

#define EQUATION(field) *intima_node_equation(node, INTIMA_INPUT_##field)
#define BY(input) *intima_node_slope(node, INTIMA_INPUT_##input)

/* The equation of each field, but for its diffusion. BY(v) is its derivative by v.
 *
 *   room = κ Σ (1 − f) m    load = κ Σ f m    debris = Σ d (1 + κ f) m
 *
 * At ψ_β = 1 a cell dies on filling: `brink` is then the cells one step from full, and otherwise 0.
 */
/* clang-format off */
INTIMA_REACTIONS {
  INTIMA_NAME_EVERYTHING;
  const double bind = k_b * L_LDL * (K - L_r) - k_unb * L_r;
  const double bind_by_L_LDL = k_b * (K - L_r);
  const double bind_by_L_r = -k_b * L_LDL - k_unb;
  const double production = mediators == INTIMA_FULL_MEDIATORS ? alpha : 0;

  EQUATION(L_LDL) = -bind - k_LDL * L_LDL * room;
    BY(L_LDL)     = -bind_by_L_LDL - k_LDL * room;
    BY(L_r)       = -bind_by_L_r;
    BY(room)      = -k_LDL * L_LDL;

  EQUATION(L_r)   = bind - k_r * L_r * room;
    BY(L_LDL)     = bind_by_L_LDL;
    BY(L_r)       = bind_by_L_r - k_r * room;
    BY(room)      = -k_r * L_r;

  EQUATION(L_ap)  = debris + (1 + kappa) * (u * brink) - nu * L_ap - k_ap * L_ap * room;
    BY(debris)    = 1;
    BY(u)         = (1 + kappa) * brink;
    BY(brink)     = (1 + kappa) * u;
    BY(L_ap)      = -nu - k_ap * room;
    BY(room)      = -k_ap * L_ap;

  EQUATION(L_n)   = nu * L_ap - k_n * L_n * room;
    BY(L_ap)      = nu;
    BY(L_n)       = -k_n * room;
    BY(room)      = -k_n * L_n;

  EQUATION(H)     = -k_H * H * load;
    BY(H)         = -k_H * load;
    BY(load)      = -k_H * H;

  EQUATION(S)     = production * L_r - delta_S * S;
    BY(L_r)       = production;
    BY(S)         = -delta_S;
}
/* clang-format on */
#undef EQUATION
#undef BY

/* ∂m_ℓ/∂t = motion − d m_ℓ + u uptake + k_H H efflux. Each term is linear in m, and so its own
 * derivative. `m` is the row of class ℓ, and its neighbours lie `stride` away. */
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
