#include "study/sweep/sweep-study.h"

#include "base/error.h"
#include "base/number.h"
#include "study/sweep/sweep-runner.h"

#include <glib/gi18n.h>
#include <math.h>

const IntimaSweepSpec intima_sweep_spec_default = {
    .lesion = {FALSE, 60},
    .x = {INTIMA_PARAM_L_star, 0.2, 10, 50, NULL},
    .y = {INTIMA_PARAM_H_star, 0.1, 5, 50, NULL},
    .family = {INTIMA_PARAM_H_star, 0.5, 2, 4, NULL},
    .has_family = TRUE,
    .fine_mobility = TRUE,

};

static const char *colouring_name(int colouring) {
  static const char *const shapes[] = {"shapes", "M_shape", "L_tot_shape"};
  return colouring < INTIMA_COLOUR_MEASURE
             ? shapes[colouring]
             : intima_measures[colouring - INTIMA_COLOUR_MEASURE].name;
}

const char *intima_colouring_title(int colouring) {
  static const char *const shapes[] = {N_("Shape of both profiles"),
                                       N_("Shape of the cell profile"),
                                       N_("Shape of the lipid profile")};
  return _(colouring < INTIMA_COLOUR_MEASURE
               ? shapes[colouring]
               : intima_measures[colouring - INTIMA_COLOUR_MEASURE].title);
}

static int smooth_colouring(int colouring) {
  return colouring < INTIMA_COLOUR_MEASURE
             ? colouring
             : INTIMA_COLOUR_MEASURE +
                   (int)intima_measure_smooth(colouring - INTIMA_COLOUR_MEASURE);
}

static const IntimaChoices colourings = {INTIMA_N_COLOURINGS, NULL, colouring_name,
                                         intima_colouring_title, smooth_colouring};

static const IntimaSetting settings[] = {
    {"explore_x", offsetof(IntimaSweepSpec, x), &intima_range_setting},
    {"explore_y", offsetof(IntimaSweepSpec, y), &intima_range_setting},
    {"explore_family", offsetof(IntimaSweepSpec, family), &intima_range_setting},
    {"explore_with_family", offsetof(IntimaSweepSpec, has_family), &intima_flag_setting},
    {"explore_fine_psi_D", offsetof(IntimaSweepSpec, fine_mobility), &intima_flag_setting},
    INTIMA_OWN_LESION_SETTING("explore_timed"),
    INTIMA_LESION_TIME_SETTING("explore_time"),
    {"explore_colour", offsetof(IntimaSweepSpec, colouring), &intima_choice_setting, &colourings,
     .of_look = TRUE, N_("Colour by"), "colour", N_("What colours a map (default shapes)")},
};

static const IntimaSpecType spec_type = INTIMA_SPEC_TYPE(intima_sweep_spec_default, settings);

IntimaRange intima_sweep_spec_axis(const IntimaSweepSpec *spec, IntimaRange range) {
  return spec->fine_mobility ? intima_range_refine(range) : range;
}

static gboolean prepare(IntimaStudy *study, const void *data, GError **error) {
  IntimaSweepStudy *self = (IntimaSweepStudy *)study;
  const IntimaSweepSpec *spec = data;
  const gboolean map = study->kind == &intima_map_kind;
  const IntimaRange ranges[] = {intima_sweep_spec_axis(spec, spec->x),
                                map ? intima_sweep_spec_axis(spec, spec->y) : spec->family};
  const int dimensions = map || spec->has_family ? 2 : 1;
  if (!study->has_history &&
      (ranges[0].id == INTIMA_TREATMENT_TIME || ranges[dimensions - 1].id == INTIMA_TREATMENT_TIME))
    return intima_fail(
        error, INTIMA_ERROR_INPUT,
        _("a new lesion has no treatment; give a time at which to look at this one"));
  self->sweep = study->has_history ? intima_sweep_new_timed(study->scenario, study->time, ranges,
                                                            dimensions, error)
                                   : intima_sweep_new(&study->base, ranges, dimensions, error);
  self->finds_region = map && !study->has_history && !spec->skips_history_region;
  study->varied = self->sweep ? intima_sweep_varied(self->sweep) : 0;
  return self->sweep != NULL;
}

static gboolean run(IntimaStudy *study, int jobs, const IntimaMonitor *monitor, GError **error) {
  IntimaSweepStudy *self = (IntimaSweepStudy *)study;
  const double share = self->finds_region ? 0.8 : 1;
  IntimaPartMonitor part;
  return intima_sweep_run(self->sweep, jobs, intima_monitor_part(&part, monitor, 0, share),
                          error) &&
         (!self->finds_region ||
          intima_history_region_find(&self->region, self->sweep, jobs,
                                     intima_monitor_part(&part, monitor, share, 1), error));
}

static void write_rows(const IntimaStudy *study, int table, IntimaRows *rows) {
  intima_sweep_write(intima_sweep_of(study), rows);
}

static char *describe(const IntimaStudy *study, IntimaWording wording) {
  return intima_sweep_describe(intima_sweep_of(study));
}

static void remark(const IntimaStudy *study, IntimaWording wording, GPtrArray *sentences) {
  if (intima_history_region_exists(&((const IntimaSweepStudy *)study)->region))
    intima_say(
        sentences, "%s",
        _("The colours are of new lesions. The hatching ends where the search did, so an old "
          "lesion may run away beyond it too."));
  if (study->scenario->changes->len > 0 && wording.markup)
    intima_say(sentences, "%s",
               _("A varied parameter is varied from the start, and the timed changes follow."));
}

static gboolean has_preview(const IntimaStudy *study) {
  return intima_sweep_point(intima_sweep_of(study), 0, 0) != NULL;
}

static void clear(IntimaStudy *study) {
  intima_sweep_unref(((IntimaSweepStudy *)study)->sweep);
}

#define AS_A_SWEEP                                                                                 \
  .size = sizeof(IntimaSweepStudy), prepare, run, write_rows, describe, has_preview, clear, remark

const IntimaStudyKind intima_map_kind = {"map", N_("Where does each pattern appear?"), &spec_type,
                                         &settings[G_N_ELEMENTS(settings) - 1], AS_A_SWEEP};
const IntimaStudyKind intima_curves_kind = {"curves", N_("How does one parameter act?"), &spec_type,
                                            AS_A_SWEEP};
