/* How often a fit's 95% intervals hold the truth, over seeded synthetic sections with SDs and
 * without: bench-coverage [COUNT]. It fails if any share is outside 90 to 99%. */
#include "base/startup.h"
#include "study/kit/runner.h"
#include "support/support.h"
#include "support/synthetic.h"

#include <stdlib.h>

enum { FREE = 3 };

typedef struct {
  gboolean with_sds;
  int held[FREE], determined[FREE], band_held, poor, worse_than_truth; /* atomic */
} Tally;

static gboolean band_holds(const IntimaFit *fit, const IntimaTrial *truth, int profile, int node) {
  const double curve = intima_trial_curve(truth, &fit->objective, profile, truth->frame->x[node]);
  return curve >= fit->band[profile].low[node] && curve <= fit->band[profile].high[node];
}

static void fit_one(int section, const IntimaMonitor *monitor, gpointer data) {
  Tally *tally = data;
  g_autoptr(GRand) random = g_rand_new_with_seed(section);
  g_autoptr(IntimaScenario) scenario = intima_scenario_new();
  g_auto(IntimaTrial) truth = {.frame = random_truth(random, &scenario->initial)};
  g_auto(IntimaMeasurements) measured = synthetic_section(truth.frame, random, tally->with_sds);
  g_auto(IntimaFit) fit = {0};
  g_assert_true(intima_fit_init(&fit, scenario, &measured, intima_fit_spec_type.defaults, NULL) &&
                intima_fit_run(&fit, 1, NULL, NULL));
  for (int j = 0; j < FREE; j++) {
    const IntimaEstimate *estimate = &fit.estimate[j];
    g_atomic_int_add(&tally->held[j],
                     estimate_holds(estimate, truth.frame->p.value[estimate->free.id]));
    g_atomic_int_add(&tally->determined[j], estimate->verdict == INTIMA_DETERMINED);
  }
  intima_trial_score(&truth, &fit.objective);
  g_atomic_int_add(&tally->band_held, band_holds(&fit, &truth, section % 2, section % 25));
  g_atomic_int_add(&tally->worse_than_truth, truth.chi2 < fit.best.chi2);
  for (int k = 0; k < measured.count; k++)
    g_atomic_int_add(&tally->poor,
                     fit.band[k].goodness.is_poor || fit.band[k].goodness.is_autocorrelated);
}

int main(int argc, char **argv) {
  const int count = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 200;
  const IntimaFitSpec *spec = intima_fit_spec_type.defaults;
  gboolean failed = FALSE;
  intima_startup(NULL);
  for (int with_sds = TRUE; with_sds >= FALSE; with_sds--) {
    Tally tally = {with_sds};
    intima_tasks_run(&(IntimaTasks){count, fit_one, &tally}, 0, NULL, NULL);
    g_print("%d sections %s SDs:", count, with_sds ? "with" : "without");
    for (int j = 0; j < FREE; j++) {
      const double share = 100.0 * tally.held[j] / count;
      g_print(" %s %.1f%% (%d determined);", intima_parameter_table[spec->free.of[j].id].name,
              share, tally.determined[j]);
      failed |= share < 90 || share > 99;
    }
    g_print(" band %.1f%%; profiles warned of %d; optimum missed %d\n",
            100.0 * tally.band_held / count, tally.poor, tally.worse_than_truth);
    failed |= tally.worse_than_truth > 0;
  }
  return failed;
}
