/* This is the common interface of the time integrators. One integrator serves one set of
 * parameters, and its "age" is the time since they took effect.
 *
 * Its steps never depend on the times that are asked of it, because it steps past them and
 * interpolates. So any way of asking gives the same numbers. */
#pragma once

#include "model/model.h"
#include "solver/linear/tolerance.h"

#define INTIMA_IMPLICIT_TOLERANCE ((IntimaTolerance){1e-4, 1e-8})

typedef struct IntimaIntegrator IntimaIntegrator;

/* The age, the next step size and the last error ratio. With the state, they are all that RK45
 * needs to continue exactly as it would have. All are zero at the start. */
typedef struct {
  double age, step, error;
} IntimaStepState;

typedef struct {
  gboolean (*step)(IntimaIntegrator *self, GError **error);
  /* The state at an age within the last step. */
  void (*sample)(IntimaIntegrator *self, double age, double *state);
  /* Fails if reaching this age would take unreasonably long. May be NULL. */
  gboolean (*check_work)(IntimaIntegrator *self, double age, GError **error);
  void (*free)(IntimaIntegrator *self);
  /* Whether it can continue exactly from a saved state and pace. */
  gboolean resumable;
} IntimaIntegratorClass;

struct IntimaIntegrator {
  const IntimaIntegratorClass *class;
  const IntimaModel *model;
  IntimaStepState pace; /* its age is INFINITY once the lesion has stopped changing */
  double previous_age;
  const double *state;
  long steps;
};

static inline void intima_integrator_free(IntimaIntegrator *self) {
  self->class->free(self);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaIntegrator, intima_integrator_free)

/* The explicit Runge–Kutta method, in rk45.c. */
IntimaIntegrator *intima_rk45_new(const IntimaModel *model, const double *state,
                                  IntimaStepState pace);

/* The implicit backward differentiation formulas, in bdf.c. */
IntimaIntegrator *intima_bdf_new(const IntimaModel *model, const double *state,
                                 IntimaTolerance tolerance);
