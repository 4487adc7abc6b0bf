#include "cli/options/idle-options.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>

static void warn(IntimaOptions *options, const char *name, const char *value, const char *reason) {
  g_autofree char *shown = value ? intima_excerpt(value) : NULL;
  g_autofree char *words = g_strconcat("--", name, value ? " " : NULL, shown, NULL);
  intima_options_warn(options, _("%s has no effect: %s"), words, reason);
}

void intima_warn_if_given(IntimaOptions *options, const char *name, const char *reason) {
  if (intima_options_given(options, name) && g_hash_table_add(options->idle, (gpointer)name))
    warn(options, name, NULL, reason);
}

/* Calls `reason_for` with each --set and --at; the former has the time NAN. */
typedef const char *(*ReasonFunc)(const IntimaOptions *options, IntimaChange change,
                                  gconstpointer data);

static void warn_of_values(IntimaOptions *options, ReasonFunc reason_for, gconstpointer data) {
  for (int timed = 0; timed < 2; timed++) {
    const char *name = timed ? "at" : "set";
    for (GStrv text = intima_options_given(options, name); text && *text; text++) {
      IntimaChange change = {.time = NAN};
      (timed ? intima_change_parse : intima_assignment_parse)(*text, &change, NULL);
      const char *reason = reason_for(options, change, data);
      if (reason)
        warn(options, name, *text, reason);
    }
  }
}

static const char *why_unused(const IntimaOptions *options, IntimaChange change,
                              gconstpointer data) {
  const IntimaScenario *scenario = options->document->scenario;
  const double kept = isnan(change.time)
                          ? scenario->initial.value[change.id]
                          : intima_scenario_find(scenario, change.time, change.id)->value;
  if (kept != change.value)
    return _("a later option replaces it");
  if (options->destination == INTIMA_AS_SCENARIO)
    return NULL;
  if ((change.id == INTIMA_PARAM_P_S0 || change.id == INTIMA_PARAM_P_S1) &&
      scenario->initial.mediators == INTIMA_QUASI_STEADY)
    return _("it needs mediators=full");
  return NULL;
}

static const char *why_overridden(const IntimaOptions *options, IntimaChange change,
                                  gconstpointer study) {
  const IntimaScenario *scenario = options->document->scenario;
  if (study && intima_study_varies(study, change.id))
    return _("that parameter is varied");
  for (guint i = 0; i < scenario->changes->len; i++)
    if (intima_scenario_change(scenario, i)->id == change.id &&
        !(intima_scenario_change(scenario, i)->time <= change.time))
      return _("only the value in force last counts here");
  return NULL;
}

void intima_warn_of_overridden_values(IntimaOptions *options, const IntimaStudy *study) {
  if (options->destination != INTIMA_AS_SCENARIO)
    warn_of_values(options, why_overridden, study);
}

static gboolean uses_measured(const IntimaOptions *options) {
  const IntimaDocument *document = options->document;
  guint panels = 0;
  for (int i = 0; i < document->measured.count; i++)
    panels |= document->measured.profile[i]->placement.against == INTIMA_PROFILE_M
                  ? INTIMA_PANEL_BIT(INTIMA_PANEL_CELLS)
                  : INTIMA_PANEL_BIT(INTIMA_PANEL_LIPIDS);
  return options->destination == INTIMA_AS_SCENARIO ||
         (options->destination & INTIMA_AS_PICTURES &&
          (intima_view_visible_panels(&document->view) & panels) == panels);
}

static const char *why_too_late(const IntimaOptions *options, IntimaChange change,
                                gconstpointer last_time) {
  return change.time > *(const double *)last_time ? _("it comes after the last time") : NULL;
}

void intima_warn_of_changes_after(IntimaOptions *options, double time) {
  if (options->destination != INTIMA_AS_SCENARIO)
    warn_of_values(options, why_too_late, &time);
}

void intima_warn_of_idle_options(IntimaOptions *options) {
  const char *not_here = _("this kind of output does not use it");
  const gboolean draws_lesions = intima_options_accepts(options, "plots");
  for (guint i = 0; i < options->accepted->len; i++) {
    const IntimaOption *option = &g_array_index(options->accepted, IntimaOption, i);
    GStrv values = intima_options_given(options, option->name);
    const gboolean solves_for_the_scenario = options->command->kind &&
                                             options->command->kind->apply &&
                                             g_str_equal(option->name, "jobs");
    if (option->acts_on && !(option->acts_on & options->destination) && !solves_for_the_scenario)
      intima_warn_if_given(options, option->name, not_here);
    else if (values && !option->repeatable && g_strv_length(values) > 1)
      warn(options, option->name, values[0], _("a later option replaces it"));
  }
  if (options->destination == INTIMA_AS_CSV && !(draws_lesions && options->document->pinned))
    intima_warn_if_given(options, "title", not_here);
  if (draws_lesions && !uses_measured(options))
    intima_warn_if_given(options, "measured", _("no plot here shows that profile"));
  warn_of_values(options, why_unused, NULL);
  if (intima_options_accepts(options, "times"))
    intima_warn_of_changes_after(options,
                                 g_array_index(options->times, double, options->times->len - 1));
}
