/* χ² as a function of the free parameters. Each profile's scale and offset are linear, and are
 * solved for within it. `u` holds their intima_parameter_to_log(). */
#pragma once

#include "study/fit/fit-spec.h"

/* The readings of one profile that lie within the wall. */
typedef struct {
  IntimaProfile against;
  int first, count;
  gboolean noise_is_estimated;
  int sds_filled_in; /* readings that had none, and got the median */
} IntimaFitData;

typedef struct {
  IntimaScenario *scenario;
  IntimaFitSpec spec;
  int free_count, profiles, count;
  double lower[INTIMA_MOST_FREE], upper[INTIMA_MOST_FREE]; /* of u */
  IntimaFitData data[INTIMA_MOST_MEASURED];
  IntimaReading *readings; /* each with an SD */
  gboolean always_cold;    /* no root is continued from another */
} IntimaObjective;

IntimaObjective intima_objective_new(const IntimaScenario *scenario,
                                     const IntimaMeasurements *measured, const IntimaFitSpec *spec);
void intima_objective_clear(IntimaObjective *self);

/* Exactly the bound, at and beyond either end. */
double intima_free_from_u(const IntimaFree *free, double u);
/* The value that a fit at this time acts on: at ∞ the last, and otherwise the starting value. */
double *intima_fitted_value(IntimaScenario *scenario, double time, IntimaParameterId id);

typedef struct {
  double scale, offset;
  double weight, centre, spread; /* Σw, and the mean and Σw(m − centre)² of the model */
  double chi2;
} IntimaScaling;

/* Where the lesion runs away or cannot be solved, there is no frame and χ² is infinite. */
typedef struct {
  double u[INTIMA_MOST_FREE];
  IntimaFrame *frame;
  IntimaScaling scaling[INTIMA_MOST_MEASURED];
  double chi2;
} IntimaTrial;

/* `u` is brought within its bounds. Without a `neighbour` the lesion grows from an empty wall. */
IntimaTrial intima_trial_at(const IntimaObjective *objective, const double *u,
                            const IntimaTrial *neighbour, const IntimaMonitor *monitor);
/* After the SDs have changed. */
void intima_trial_score(IntimaTrial *self, const IntimaObjective *objective);
/* Whether a lesion that grows from an empty wall arrives at the trial's. */
gboolean intima_trial_confirm(const IntimaTrial *self, const IntimaObjective *objective,
                              const IntimaMonitor *monitor);
IntimaTrial intima_trial_copy(const IntimaTrial *self);
/* Takes `other`. */
void intima_trial_replace(IntimaTrial *self, IntimaTrial other);
void intima_trial_clear(IntimaTrial *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaTrial, intima_trial_clear)

/* scale × model + offset. */
double intima_trial_curve(const IntimaTrial *self, const IntimaObjective *objective, int profile,
                          double x);
/* The variance that the scale and the offset alone give that. */
double intima_trial_curve_variance(const IntimaTrial *self, const IntimaObjective *objective,
                                   int profile, double x);
/* (curve − value) / sd for every reading, `stride` doubles apart. */
void intima_trial_residuals(const IntimaTrial *self, const IntimaObjective *objective,
                            double *residuals, size_t stride);
