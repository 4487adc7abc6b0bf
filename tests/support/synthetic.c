#include "support/synthetic.h"

#include "solver/steady.h"

#include <math.h>

enum { READINGS = 40 };
#define NOISE 0.05

static double gaussian(GRand *random) {
  const double radius = sqrt(-2 * log(1 - g_rand_double(random)));
  return radius * cos(2 * G_PI * g_rand_double(random));
}

IntimaMeasurements synthetic_section(const IntimaFrame *truth, GRand *random, gboolean with_sds) {
  IntimaMeasurements section = {0};
  for (int lipid = FALSE; lipid <= TRUE; lipid++) {
    const IntimaProfile profile = lipid ? INTIMA_PROFILE_L_TOT : INTIMA_PROFILE_M;
    const double top = g_rand_double_range(random, 20, 200);
    const double scale = top / intima_frame_largest(truth, profile);
    g_autoptr(IntimaMeasured) measured =
        intima_measured_new("synthetic", intima_profiles[profile].name);
    measured->placement = (IntimaPlacement){INTIMA_DEPTH_FRACTION, .against = profile};
    for (int i = 0; i < READINGS; i++) {
      const double x = (i + 0.5) / READINGS;
      const IntimaReading reading = {
          x, scale * intima_frame_interpolate(truth, profile, x) + NOISE * top * gaussian(random),
          with_sds ? NOISE * top : NAN};
      g_array_append_val(measured->readings, reading);
    }
    g_assert_true(intima_measured_finish(measured, NULL));
    intima_measurements_add(&section, measured, NULL);
  }
  return section;
}

IntimaFrame *random_truth(GRand *random, const IntimaParameters *base) {
  IntimaParameters truth = *base;
  truth.psi_D = g_rand_double_range(random, 0.9, 0.995);
  truth.L_star = g_rand_double_range(random, 2, 8);
  truth.H_star = g_rand_double_range(random, 0.4, 1.5);
  return intima_steady_state(&truth, NULL, NULL);
}

gboolean estimate_holds(const IntimaEstimate *estimate, double truth) {
  return !(truth < estimate->limit[0]) && !(truth > estimate->limit[1]);
}
