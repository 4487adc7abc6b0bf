#include "study/fit/objective.h"

#include "solver/steady.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* Of the readings' size: the least noise that a search starts with. */
#define LEAST_FIRST_NOISE 0.01

double intima_free_from_u(const IntimaFree *free, double u) {
  if (u <= intima_parameter_to_log(free->id, free->lowest))
    return free->lowest;
  if (u >= intima_parameter_to_log(free->id, free->highest))
    return free->highest;
  const double value = intima_parameter_from_log(free->id, u);
  return CLAMP(value, free->lowest, free->highest);
}

double *intima_fitted_value(IntimaScenario *scenario, double time, IntimaParameterId id) {
  for (guint i = scenario->changes->len; i-- > 0;) {
    IntimaChange *change = intima_scenario_change(scenario, i);
    if (change->id == id && (isinf(time) || change->time == 0))
      return &change->value;
  }
  return &scenario->initial.value[id];
}

/* From the differences between neighbours, which a smooth curve hardly adds to. */
static double first_guess_of_noise(const IntimaReading *readings, int count) {
  double roughness = 0;
  double size = 0;
  for (int i = 0; i < count; i++) {
    roughness += i > 0 ? pow(readings[i].value - readings[i - 1].value, 2) / (2 * (count - 1)) : 0;
    size += pow(readings[i].value, 2) / count;
  }
  const double noise = fmax(sqrt(roughness), LEAST_FIRST_NOISE * sqrt(size));
  return noise > 0 ? noise : 1;
}

static void fill_in_sds(IntimaFitData *data, IntimaReading *readings) {
  g_autofree double *given = g_new(double, data->count);
  int count = 0;
  for (int i = 0; i < data->count; i++)
    if (readings[i].sd > 0)
      given[count++] = readings[i].sd;
  data->noise_is_estimated = count == 0;
  data->sds_filled_in = count > 0 ? data->count - count : 0;
  const double usual =
      count > 0 ? gsl_stats_median(given, 1, count) : first_guess_of_noise(readings, data->count);
  for (int i = 0; i < data->count; i++)
    readings[i].sd = readings[i].sd > 0 ? readings[i].sd : usual;
}

IntimaObjective intima_objective_new(const IntimaScenario *scenario,
                                     const IntimaMeasurements *measured,
                                     const IntimaFitSpec *spec) {
  IntimaObjective self = {intima_scenario_copy(scenario), *spec, spec->free.count, measured->count};
  GArray *readings = g_array_new(FALSE, FALSE, sizeof(IntimaReading));
  for (int j = 0; j < self.free_count; j++) {
    self.lower[j] = intima_parameter_to_log(spec->free.of[j].id, spec->free.of[j].lowest);
    self.upper[j] = intima_parameter_to_log(spec->free.of[j].id, spec->free.of[j].highest);
  }
  for (int k = 0; k < self.profiles; k++) {
    const IntimaMeasured *profile = measured->profile[k];
    for (guint i = 0; i < profile->readings->len; i++) {
      const IntimaReading reading = intima_measured_reading(profile, i);
      if (intima_reading_is_inside(reading))
        g_array_append_val(readings, reading);
    }
    self.data[k] =
        (IntimaFitData){profile->placement.against, self.count, (int)readings->len - self.count};
    fill_in_sds(&self.data[k], &g_array_index(readings, IntimaReading, self.count));
    self.count = (int)readings->len;
  }
  self.readings = (IntimaReading *)g_array_free(readings, FALSE);
  return self;
}

void intima_objective_clear(IntimaObjective *self) {
  g_clear_pointer(&self->scenario, intima_scenario_free);
  g_clear_pointer(&self->readings, g_free);
}

/* A scale is never negative: a stain cannot be an upside-down picture of what it stains. */
static IntimaScaling scaling_of(const IntimaObjective *objective, const IntimaFitData *data,
                                const IntimaFrame *frame) {
  const IntimaReading *readings = objective->readings + data->first;
  g_autofree double *model = g_new(double, data->count);
  IntimaScaling scaling = {0};
  double mean = 0;
  double product = 0;
  for (int i = 0; i < data->count; i++) {
    const double weight = pow(readings[i].sd, -2);
    model[i] = intima_frame_interpolate(frame, data->against, readings[i].depth);
    scaling.weight += weight;
    scaling.centre += weight * model[i];
    mean += weight * readings[i].value;
  }
  scaling.centre = objective->spec.offset ? scaling.centre / scaling.weight : 0;
  mean = objective->spec.offset ? mean / scaling.weight : 0;
  for (int i = 0; i < data->count; i++) {
    const double lever = (model[i] - scaling.centre) / readings[i].sd;
    scaling.spread += lever * lever;
    product += lever * (readings[i].value - mean) / readings[i].sd;
  }
  /* What rounding leaves of a flat profile is no shape to fit. */
  const gboolean has_shape = scaling.spread > 1e-16 * scaling.weight * pow(scaling.centre, 2);
  scaling.scale = has_shape && product > 0 ? product / scaling.spread : 0;
  scaling.offset = mean - scaling.scale * scaling.centre;
  for (int i = 0; i < data->count; i++)
    scaling.chi2 +=
        pow((scaling.scale * model[i] + scaling.offset - readings[i].value) / readings[i].sd, 2);
  return scaling;
}

void intima_trial_score(IntimaTrial *self, const IntimaObjective *objective) {
  self->chi2 = self->frame ? 0 : INFINITY;
  for (int k = 0; self->frame && k < objective->profiles; k++) {
    self->scaling[k] = scaling_of(objective, &objective->data[k], self->frame);
    self->chi2 += self->scaling[k].chi2;
  }
  if (!isfinite(self->chi2)) {
    intima_trial_clear(self);
    self->chi2 = INFINITY;
  }
}

IntimaTrial intima_trial_at(const IntimaObjective *objective, const double *u,
                            const IntimaTrial *neighbour, const IntimaMonitor *monitor) {
  const double time = objective->spec.lesion.time;
  g_autoptr(IntimaScenario) scenario = intima_scenario_copy(objective->scenario);
  IntimaPartMonitor part;
  IntimaTrial self = {0};
  for (int j = 0; j < objective->free_count; j++) {
    const IntimaFree *free = &objective->spec.free.of[j];
    self.u[j] = CLAMP(u[j], objective->lower[j], objective->upper[j]);
    *intima_fitted_value(scenario, time, free->id) = intima_free_from_u(free, self.u[j]);
  }
  monitor = intima_monitor_part(&part, monitor, 0, 0);
  if (neighbour && isinf(time) && !objective->always_cold) {
    const IntimaParameters last = intima_scenario_at(scenario, time);
    self.frame = intima_steady_continue(&last, neighbour->frame, monitor);
  }
  if (!self.frame) {
    g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_IMPLICIT, scenario);
    self.frame = intima_lesion_at(timeline, time, monitor, NULL);
  }
  intima_trial_score(&self, objective);
  return self;
}

gboolean intima_trial_confirm(const IntimaTrial *self, const IntimaObjective *objective,
                              const IntimaMonitor *monitor) {
  if (!self->frame || isfinite(objective->spec.lesion.time) || objective->always_cold)
    return TRUE;
  g_auto(IntimaTrial) cold = intima_trial_at(objective, self->u, NULL, monitor);
  return cold.frame && intima_summary_same_root(&cold.frame->summary, &self->frame->summary);
}

IntimaTrial intima_trial_copy(const IntimaTrial *self) {
  if (self->frame)
    intima_frame_ref(self->frame);
  return *self;
}

void intima_trial_replace(IntimaTrial *self, IntimaTrial other) {
  intima_trial_clear(self);
  *self = other;
}

void intima_trial_clear(IntimaTrial *self) {
  g_clear_pointer(&self->frame, intima_frame_unref);
}

double intima_trial_curve(const IntimaTrial *self, const IntimaObjective *objective, int profile,
                          double x) {
  const double model = intima_frame_interpolate(self->frame, objective->data[profile].against, x);
  return self->scaling[profile].scale * model + self->scaling[profile].offset;
}

double intima_trial_curve_variance(const IntimaTrial *self, const IntimaObjective *objective,
                                   int profile, double x) {
  const IntimaScaling *scaling = &self->scaling[profile];
  const double model = intima_frame_interpolate(self->frame, objective->data[profile].against, x);
  return (objective->spec.offset ? 1 / scaling->weight : 0) +
         (scaling->scale > 0 ? pow(model - scaling->centre, 2) / scaling->spread : 0);
}

void intima_trial_residuals(const IntimaTrial *self, const IntimaObjective *objective,
                            double *residuals, size_t stride) {
  for (int k = 0; k < objective->profiles; k++) {
    const IntimaFitData *data = &objective->data[k];
    for (int i = data->first; i < data->first + data->count; i++) {
      const IntimaReading *reading = &objective->readings[i];
      residuals[i * stride] =
          (intima_trial_curve(self, objective, k, reading->depth) - reading->value) / reading->sd;
    }
  }
}
