#include "study/tipping/deadline-study.h"

#include "base/error.h"
#include "base/number.h"
#include "study/kit/runner.h"

#include <glib/gi18n.h>
#include <math.h>

enum { MOST_STRENGTHS = 1000 };

static gboolean parse_treatment(const IntimaSetting *self, const char *what, const char *text,
                                void *member, GError **error) {
  g_auto(GStrv) words = intima_setting_words(text);
  g_autoptr(IntimaScenario) scenario = intima_scenario_new();
  for (char **word = words; *word; word++) {
    IntimaChange change = {0};
    if (!**word)
      continue;
    if (!intima_assignment_parse(*word, &change, error))
      return FALSE;
    if (intima_scenario_find(scenario, 0, change.id))
      return intima_fail(error, INTIMA_ERROR_INPUT,
                         _("the treatment sets %s twice; keep one value"),
                         intima_parameter_table[change.id].name);
    if (!intima_scenario_schedule(scenario, change, error))
      return FALSE;
  }
  *(IntimaTreatment *)member = intima_treatment_take_last(scenario);
  return TRUE;
}

static char *treatment_to_text(const IntimaSetting *self, const void *member) {
  const IntimaTreatment *treatment = member;
  GString *text = g_string_new(NULL);
  for (IntimaParameterId id = 0; id < INTIMA_N_PARAMETERS; id++)
    if (treatment->sets & INTIMA_PARAMETER_BIT(id))
      g_string_append_printf(text, "%s%s=%s", text->len ? " " : "", intima_parameter_table[id].name,
                             intima_number_exact(treatment->to.value[id]).text);
  return g_string_free(text, FALSE);
}

static const IntimaSettingType treatment_setting = {parse_treatment, treatment_to_text};
static const IntimaDeadlineSpec defaults = {
    INTIMA_OWN_LESION, .has_strengths = TRUE, {INTIMA_PARAM_H_star, 0.05, 0.55, 11}, TRUE};

#define SETTING(name, member, type)                                                                \
  {                                                                                                \
    "deadline_" name, offsetof(IntimaDeadlineSpec, member), &(type), .option = (name),             \
                                                                     .omitted_at_default = TRUE    \
  }

static const IntimaSetting settings[] = {
    SETTING("treat", treatment, treatment_setting),
    SETTING("varies", has_strengths, intima_flag_setting),
    SETTING("vary", strengths, intima_range_setting),
    SETTING("replaces_last", replaces_last, intima_flag_setting),
    INTIMA_OWN_LESION_SETTING("deadline_timed"),
};

static const IntimaSpecType spec_type = INTIMA_SPEC_TYPE(defaults, settings);

static gboolean prepare(IntimaStudy *study, const void *data, GError **error) {
  IntimaDeadlines *self = (IntimaDeadlines *)study;
  const IntimaDeadlineSpec *spec = data;
  self->spec = *spec;
  self->untreated = intima_scenario_copy(study->scenario);
  if (spec->has_strengths && !intima_range_check_real(&spec->strengths, error))
    return FALSE;
  if (!spec->has_strengths && !spec->treatment.sets)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("name a treatment, such as --treat H_star=0.2"));
  if (spec->has_strengths && spec->strengths.count > MOST_STRENGTHS)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("the limit is %d strengths; ask for fewer"),
                       MOST_STRENGTHS);
  if (spec->has_strengths && spec->replaces_last &&
      intima_scenario_find(self->untreated, intima_scenario_last_change(self->untreated, INFINITY),
                           spec->strengths.id))
    self->spec.treatment = intima_treatment_take_last(self->untreated);
  self->count = spec->has_strengths ? spec->strengths.count : 1;
  self->values = spec->has_strengths ? intima_range_sorted(&spec->strengths) : g_new0(double, 1);
  self->deadlines = g_new(double, self->count);
  self->done = g_new0(int, self->count);
  self->errors = g_new0(GError *, self->count);
  return TRUE;
}

static IntimaTreatment treatment_at(const IntimaDeadlines *self, int index) {
  IntimaTreatment treatment = self->spec.treatment;
  if (self->spec.has_strengths) {
    treatment.sets |= INTIMA_PARAMETER_BIT(self->spec.strengths.id);
    treatment.to.value[self->spec.strengths.id] = self->values[index];
  }
  return treatment;
}

static void find_one(int index, const IntimaMonitor *monitor, gpointer data) {
  IntimaDeadlines *self = data;
  const IntimaTreatment treatment = treatment_at(self, index);
  g_atomic_int_set(&self->done[index],
                   intima_deadline_find(self->untreated, &treatment, &self->deadlines[index],
                                        monitor, &self->errors[index]));
}

static gboolean run(IntimaStudy *study, int jobs, const IntimaMonitor *monitor, GError **error) {
  IntimaDeadlines *self = (IntimaDeadlines *)study;
  if (!intima_tasks_run(&(IntimaTasks){self->count, find_one, self}, jobs, monitor, error))
    return FALSE;
  for (int i = 0; i < self->count; i++) {
    if (self->errors[i]) {
      g_propagate_error(error, g_error_copy(self->errors[i]));
      return FALSE;
    }
  }
  return TRUE;
}

static void write_rows(const IntimaStudy *study, int table, IntimaRows *rows) {
  const IntimaDeadlines *self = (const IntimaDeadlines *)study;
  for (int i = 0; i < self->count; i++) {
    const IntimaTreatment treatment = treatment_at(self, i);
    rows->number(rows, "deadline", INTIMA_TIME, self->deadlines[i]);
    for (IntimaParameterId id = 0; id < INTIMA_N_PARAMETERS; id++)
      if (treatment.sets & INTIMA_PARAMETER_BIT(id))
        intima_rows_parameter(rows, &treatment.to, id);
    rows->end(rows);
  }
}

char *intima_deadline_describe(double deadline) {
  if (!isfinite(deadline))
    return g_strdup(isnan(deadline) ? _("never works") : _("works at any time"));
  return g_strdup_printf(
      _("works until month %s"),
      intima_number_rounded(deadline < 10 ? deadline : floor(deadline), deadline < 10 ? 2 : 4)
          .text);
}

static char *describe(const IntimaStudy *study, IntimaWording wording) {
  const IntimaDeadlines *self = (const IntimaDeadlines *)study;
  const IntimaParameterId id = self->spec.strengths.id;
  int shown[] = {0, self->count - 1};
  int endless = 0;
  for (int i = 0, found = 0; i < self->count; i++) {
    endless += isinf(self->deadlines[i]) != 0;
    if (isfinite(self->deadlines[i])) {
      shown[0] = found++ ? shown[0] : i;
      shown[1] = i;
    }
  }
  g_autofree char *first = intima_deadline_describe(self->deadlines[shown[0]]);
  g_autofree char *last = intima_deadline_describe(self->deadlines[shown[1]]);
  g_autofree char *weak = intima_wording_value(wording, id, self->values[shown[0]], 4);
  g_autofree char *strong = intima_wording_value(wording, id, self->values[shown[1]], 4);
  if (endless == self->count)
    return g_strdup(_("It is never too late: this lesion settles whenever it is treated so."));
  if (!self->spec.has_strengths)
    return g_strdup_printf(_("This treatment %s."), first);
  return g_strdup_printf(_("Setting %s to %s %s; setting it to %s %s."),
                         intima_wording_parameter(wording, id), weak, first, strong, last);
}

static void remark(const IntimaStudy *study, IntimaWording wording, GPtrArray *sentences) {
  const IntimaDeadlines *self = (const IntimaDeadlines *)study;
  intima_say(sentences, "%s",
             _("A treatment works if the lesion settles in the end, however large it is. Months up "
               "to a million are tried."));
  if (self->untreated->changes->len < study->scenario->changes->len)
    intima_say(sentences, "%s", _("It takes the place of the scenario’s last timed change."));
  intima_say(
      sentences, "%s",
      _("This is a property of the model in a corner of its parameters, and no clinical finding."));
}

static gboolean has_preview(const IntimaStudy *study) {
  return g_atomic_int_get(((const IntimaDeadlines *)study)->done);
}

static void clear(IntimaStudy *study) {
  IntimaDeadlines *self = (IntimaDeadlines *)study;
  for (int i = 0; i < self->count; i++)
    g_clear_error(&self->errors[i]);
  intima_scenario_free(self->untreated);
  g_free(self->values);
  g_free(self->deadlines);
  g_free(self->done);
  g_free(self->errors);
}

const IntimaStudyKind intima_deadline_kind = {"deadline",
                                              N_("When is it too late?"),
                                              &spec_type,
                                              .has_no_month = TRUE,
                                              .size = sizeof(IntimaDeadlines),
                                              prepare,
                                              run,
                                              write_rows,
                                              describe,
                                              has_preview,
                                              clear,
                                              remark};
