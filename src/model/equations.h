/* The right-hand side of the model: the terms of terms.h, put together on the grid. */
#pragma once

#include "model/model.h"
#include "model/terms.h"

/* Writes dy/dt to `rate`, and the links of `state` to the INTIMA_N_LINKS rows of `links`. */
void intima_equations_rate(const IntimaModel *model, const double *state, double *rate,
                           double *links);
/* Each link is linear in the state, so this serves for perturbations too. */
void intima_equations_links(const IntimaModel *model, const double *state, double *links);
/* Adds the diffusion of one field, with its losses through the ends, to `rate`. */
void intima_equations_diffuse(const IntimaModel *model, IntimaField field, const double *row,
                              double *rate);

/* Returns S(0), the signal that recruits cells. */
double intima_equations_signal(const IntimaModel *model, const double *state);
/* Writes S(x), from its own row or from the quasi-steady formula. */
void intima_equations_signal_profile(const IntimaModel *model, const double *state, double *signal);
/* Prepares a state for a change to these parameters. If they bring instant death, the cells that
 * are full die now. */
void intima_equations_take_over(const IntimaModel *model, double *state);
