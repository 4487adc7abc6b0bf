#include "study/kit/study.h"

#include <glib/gi18n.h>
#include <math.h>

gboolean intima_always(const void *spec) {
  return TRUE;
}

void *intima_question_spec(const IntimaQuestion *self, const IntimaSpecType *type) {
  for (int i = 0; i < INTIMA_MOST_SPECS; i++)
    if (self->slot[i].type == type)
      return (void *)self->slot[i].bytes;
  g_assert_not_reached();
}

gboolean intima_question_equal(const IntimaQuestion *a, const IntimaQuestion *b) {
  const IntimaSpecType *type = a->kind->spec_type;
  gboolean equal = a->kind == b->kind;
  for (int i = 0; equal && i < type->count; i++) {
    const IntimaSetting *setting = &type->settings[i];
    g_autofree char *first = intima_setting_to_text(setting, intima_question_spec(a, type));
    g_autofree char *second = intima_setting_to_text(setting, intima_question_spec(b, type));
    equal = setting->of_look || g_str_equal(first, second);
  }
  return equal;
}

IntimaStudy *intima_study_new(const IntimaQuestion *question, IntimaSubject subject,
                              GError **error) {
  const IntimaStudyKind *kind = question->kind;
  g_autoptr(IntimaStudy) self = g_atomic_rc_box_alloc0(kind->size);
  self->kind = kind;
  self->has_history =
      kind->has_history && kind->has_history(intima_question_spec(question, kind->spec_type));
  self->base = intima_scenario_at(subject.scenario, subject.time);
  self->scenario =
      self->has_history ? intima_scenario_copy(subject.scenario) : intima_scenario_new();
  if (!self->has_history)
    self->scenario->initial = self->base;
  if (kind->uses_measured && subject.measured)
    self->measured = intima_measurements_copy(subject.measured);
  self->tables = kind->tables;
  if (!kind->prepare(self, intima_question_spec(question, kind->spec_type), error))
    return NULL;
  if (kind->has_own_parameters)
    self->scenario->initial = self->base;
  return g_steal_pointer(&self);
}

IntimaStudy *intima_study_ref(IntimaStudy *self) {
  return g_atomic_rc_box_acquire(self);
}

static void study_clear(gpointer data) {
  IntimaStudy *self = data;
  if (self->kind->clear)
    self->kind->clear(self);
  intima_scenario_free(self->scenario);
  intima_measurements_clear(&self->measured);
}

void intima_study_unref(IntimaStudy *self) {
  if (self)
    g_atomic_rc_box_release_full(self, study_clear);
}

gboolean intima_study_run(IntimaStudy *self, int jobs, const IntimaMonitor *monitor,
                          GError **error) {
  const gboolean done = self->kind->run(self, jobs, monitor, error);
  g_atomic_int_set(&self->complete, done);
  return done;
}

gboolean intima_study_is_complete(const IntimaStudy *self) {
  return g_atomic_int_get(&self->complete);
}

gboolean intima_study_can_be_drawn(const IntimaStudy *self) {
  return intima_study_is_complete(self) ||
         (self->kind->has_preview && self->kind->has_preview(self));
}

gboolean intima_study_varies(const IntimaStudy *self, IntimaParameterId id) {
  return (self->varied & INTIMA_PARAMETER_BIT(id)) != 0;
}

gboolean intima_study_is_of(const IntimaStudy *self, IntimaSubject subject) {
  const IntimaStudyKind *kind = self->kind;
  if (kind->has_own_parameters)
    return TRUE;
  g_autoptr(IntimaScenario) other =
      self->has_history ? intima_scenario_copy(subject.scenario) : intima_scenario_new();
  if (!self->has_history)
    other->initial = intima_scenario_at(subject.scenario, subject.time);
  for (IntimaParameterId id = 0; id < INTIMA_N_PARAMETERS; id++)
    if (intima_study_varies(self, id))
      other->initial.value[id] = self->scenario->initial.value[id];
  return isinf(intima_scenario_divergence(self->scenario, other)) &&
         (!kind->uses_measured || intima_measurements_equal(&self->measured, subject.measured));
}

char *intima_study_describe(const IntimaStudy *self, IntimaWording wording) {
  return intima_study_is_complete(self) ? self->kind->describe(self, wording)
                                        : g_strdup(_("Computing…"));
}

GPtrArray *intima_study_remarks(const IntimaStudy *self, IntimaWording wording) {
  GPtrArray *sentences = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  if (self->kind->remark && intima_study_is_complete(self))
    self->kind->remark(self, wording, sentences);
  return sentences;
}
