#include "study/study.h"

#include "base/error.h"
#include "solver/steady.h"

#include <glib/gi18n.h>

static const double evolution_times[INTIMA_MAX_CASES] = {0.1, 1, 5, 100};

IntimaStudySpec intima_study_spec_default(void) {
  return (IntimaStudySpec){
      .x = {INTIMA_PARAM_L_star, 0.2, 10, 50, NULL},
      .y = {INTIMA_PARAM_H_star, 0.1, 5, 50, NULL},
      .family = {INTIMA_PARAM_H_star, 0.5, 2, 4, NULL},
      .has_family = TRUE,
      .fine_mobility = TRUE,
  };
}

const char *intima_colouring_name(int colouring) {
  static const char *const shapes[] = {"shapes", "M_shape", "L_tot_shape"};
  return colouring < INTIMA_COLOUR_MEASURE
             ? shapes[colouring]
             : intima_measures[colouring - INTIMA_COLOUR_MEASURE].name;
}

gboolean intima_colouring_find(const char *what, const char *name, int *colouring, GError **error) {
  const char *names[INTIMA_N_COLOURINGS];
  for (int i = 0; i < INTIMA_N_COLOURINGS; i++)
    names[i] = intima_colouring_name(i);
  *colouring = intima_choose(what, name, names, INTIMA_N_COLOURINGS, error);
  return *colouring >= 0;
}

gboolean intima_paper_figure_find(const char *name, int *figure, GError **error) {
  const char *names[INTIMA_N_PAPER_FIGURES];
  for (int i = 0; i < INTIMA_N_PAPER_FIGURES; i++)
    names[i] = intima_paper_figures[i].name;
  *figure = intima_choose(_("the figure"), name, names, INTIMA_N_PAPER_FIGURES, error);
  return *figure >= 0;
}

IntimaRange intima_study_refine(const IntimaStudySpec *spec, IntimaRange range) {
  if (spec->fine_mobility && range.id == INTIMA_PARAM_psi_D && range.to == 1 && range.from < 0.9)
    return intima_range_fine_mobility(range.from);
  return range;
}

static void set_up_figure(IntimaStudy *self, const IntimaPaperFigure *figure) {
  self->layout = figure->layout;
  self->title = figure->title;
  self->base = intima_parameters_default();
  self->base.psi_D = figure->psi_D;
  self->base.psi_beta = figure->psi_beta;
  self->base.H_star = figure->H_star;
  if (figure->y.count == 0) {
    self->cases = figure->x;
    return;
  }
  IntimaRange ranges[] = {intima_study_refine(&(IntimaStudySpec){.fine_mobility = TRUE}, figure->x),
                          figure->y};
  IntimaParameters control = self->base;
  control.psi_D = control.psi_beta = 0;
  self->sweep = intima_sweep_new(&self->base, ranges, 2, NULL);
  self->control = figure->has_control ? intima_sweep_new(&control, ranges, 2, NULL) : NULL;
}

IntimaStudy *intima_study_new(const IntimaStudySpec *spec, const IntimaParameters *base,
                              GError **error) {
  g_autoptr(IntimaStudy) self = g_atomic_rc_box_new0(IntimaStudy);
  self->base = *base;
  if (spec->question == INTIMA_QUESTION_PAPER) {
    set_up_figure(self, &intima_paper_figures[spec->figure]);
  } else if (spec->question == INTIMA_QUESTION_SENSITIVITY) {
    self->layout = INTIMA_LAYOUT_BARS;
    self->sensitivity.measure = spec->measure;
  } else {
    gboolean map = spec->question == INTIMA_QUESTION_MAP;
    IntimaRange ranges[] = {intima_study_refine(spec, spec->x),
                            map ? intima_study_refine(spec, spec->y) : spec->family};
    self->layout = map ? INTIMA_LAYOUT_MAP : INTIMA_LAYOUT_CURVES;
    self->sweep = intima_sweep_new(base, ranges, map || spec->has_family ? 2 : 1, error);
    if (!self->sweep)
      return NULL;
  }
  return g_steal_pointer(&self);
}

IntimaStudy *intima_study_ref(IntimaStudy *self) {
  return g_atomic_rc_box_acquire(self);
}

static void study_clear(gpointer data) {
  IntimaStudy *self = data;
  intima_sweep_unref(self->sweep);
  intima_sweep_unref(self->control);
  for (int i = 0; i < self->frames; i++)
    intima_frame_unref(self->frame[i]);
  g_clear_pointer(&self->course, g_array_unref);
}

void intima_study_unref(IntimaStudy *self) {
  if (self)
    g_atomic_rc_box_release_full(self, study_clear);
}

static gboolean add_frame(IntimaStudy *self, IntimaFrame *frame) {
  if (frame)
    self->frame[self->frames++] = frame;
  return frame != NULL;
}

static gboolean run_evolution(IntimaStudy *self, const IntimaMonitor *monitor, GError **error) {
  g_autoptr(IntimaScenario) scenario = intima_scenario_new();
  scenario->initial = self->base;
  g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_IMPLICIT, scenario);
  self->course = intima_course_new();
  for (int i = 0; i < INTIMA_MAX_CASES; i++)
    if (!intima_course_extend(self->course, timeline, evolution_times[i], monitor, error) ||
        !add_frame(self, intima_timeline_frame(timeline, evolution_times[i], monitor, error)))
      return FALSE;
  return TRUE;
}

static IntimaFrame *empty_wall(const IntimaParameters *parameters) {
  g_autoptr(IntimaModel) model = intima_model_new(parameters);
  intima_autorows double *state = intima_state_new(model);
  return intima_frame_new(model, 0, state);
}

static gboolean run_cases(IntimaStudy *self, const IntimaMonitor *monitor, GError **error) {
  g_autoptr(IntimaSweep) cases = intima_sweep_new(&self->base, &self->cases, 1, NULL);
  for (int i = 0; i < self->cases.count; i++) {
    IntimaParameters parameters = intima_sweep_parameters(cases, i, 0);
    gboolean capacity = self->layout == INTIMA_LAYOUT_CAPACITY;
    if (capacity)
      parameters.nodes = 201; /* for a smooth curve at the steepest step */
    if (!add_frame(self, capacity ? empty_wall(&parameters)
                                  : intima_steady_state(&parameters, monitor, error)))
      return FALSE;
  }
  return TRUE;
}

static gboolean run_sweeps(IntimaStudy *self, int jobs, const IntimaMonitor *monitor,
                           GError **error) {
  IntimaPartMonitor part;
  double share = self->control ? 0.5 : 1;
  return intima_sweep_run(self->sweep, jobs, intima_monitor_part(&part, monitor, 0, share),
                          error) &&
         (!self->control || intima_sweep_run(self->control, jobs,
                                             intima_monitor_part(&part, monitor, share, 1), error));
}

gboolean intima_study_run(IntimaStudy *self, int jobs, const IntimaMonitor *monitor,
                          GError **error) {
  gboolean done = FALSE;
  if (self->sweep)
    done = run_sweeps(self, jobs, monitor, error);
  else if (self->layout == INTIMA_LAYOUT_BARS)
    done = intima_sensitivity_compute(&self->sensitivity, &self->base, self->sensitivity.measure,
                                      monitor, error);
  else if (self->layout == INTIMA_LAYOUT_EVOLUTION)
    done = run_evolution(self, monitor, error);
  else
    done = run_cases(self, monitor, error);
  g_atomic_int_set(&self->complete, done);
  return done;
}

gboolean intima_study_is_complete(const IntimaStudy *self) {
  return g_atomic_int_get(&self->complete);
}

gboolean intima_study_varies(const IntimaStudy *self, IntimaParameterId id) {
  for (int axis = 0; self->sweep && axis < self->sweep->dimensions; axis++)
    if (self->sweep->range[axis].id == id)
      return TRUE;
  return self->cases.count > 0 && self->cases.id == id;
}
