#include "study/kit/study.h"

#include <glib/gi18n.h>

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

IntimaStudy *intima_study_new(const IntimaQuestion *question, const IntimaParameters *base,
                              GError **error) {
  const IntimaStudyKind *kind = question->kind;
  g_autoptr(IntimaStudy) self = g_atomic_rc_box_alloc0(kind->size);
  self->kind = kind;
  self->base = *base;
  return kind->prepare(self, intima_question_spec(question, kind->spec_type), error)
             ? g_steal_pointer(&self)
             : NULL;
}

IntimaStudy *intima_study_ref(IntimaStudy *self) {
  return g_atomic_rc_box_acquire(self);
}

void intima_study_unref(IntimaStudy *self) {
  if (self)
    g_atomic_rc_box_release_full(self, (GDestroyNotify)self->kind->clear);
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

char *intima_study_describe(const IntimaStudy *self) {
  return intima_study_is_complete(self) ? self->kind->describe(self) : g_strdup(_("Computing…"));
}
