/* This module gives GSL's odeiv2 an explicit Runge–Kutta stepper and a step-size controller. */
#pragma once

#include "solver/linear/tolerance.h"

#include <gsl/gsl_odeiv2.h>

/* The pair RK5(4)7S of Dormand and Prince (1980), with each stage fused into one vector loop.
 * Stability limits our steps, and this pair is stable to hλ = −5.7 where rkf45 is to −3.7. */
extern const gsl_odeiv2_step_type *const intima_step_dormand_prince;

#define INTIMA_DORMAND_PRINCE_STABILITY 5.7

/* A proportional–integral controller (Gustafsson, 1991), which holds a steady step at the stability
 * limit where GSL's own keeps overshooting it. It also rejects steps that are not finite.
 * `last_error` is its only memory. */
gsl_odeiv2_control *intima_control_new(const IntimaModel *model, IntimaTolerance tolerance,
                                       double *last_error);
