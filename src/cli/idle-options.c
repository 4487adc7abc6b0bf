#include "cli/idle-options.h"

#include "base/error.h"
#include "plot/board/panels.h"

#include <glib/gi18n.h>
#include <math.h>

#define PICTURES (INTIMA_AS_FIGURE | INTIMA_AS_GIF | INTIMA_AS_FRAMES)

/* The outputs that each of these options acts on. */
static const struct {
  const char *name;
  IntimaDestination acts_on;
} scopes[] = {
    {"table", INTIMA_AS_CSV},
    {"semicolons", INTIMA_AS_CSV},
    {"solver", INTIMA_AS_CSV | INTIMA_AS_FIGURE},
    {"jobs", INTIMA_AS_CSV | INTIMA_AS_FIGURE},
    {"size", PICTURES},
    {"dpi", INTIMA_AS_FIGURE | INTIMA_AS_FRAMES},
    {"fps", INTIMA_AS_GIF},
    {"plots", PICTURES | INTIMA_AS_SCENARIO},
    {"colour", PICTURES | INTIMA_AS_SCENARIO},
    {"curves", PICTURES | INTIMA_AS_SCENARIO},
};

static void warn(IntimaOptions *options, const char *name, const char *value, const char *reason) {
  g_autofree char *shown = value ? intima_excerpt(value) : NULL;
  g_autofree char *words = g_strconcat("--", name, value ? " " : NULL, shown, NULL);
  intima_options_warn(options, _("%s has no effect: %s"), words, reason);
}

void intima_warn_if_given(IntimaOptions *options, const char *name, const char *reason) {
  if (intima_options_given(options, name))
    warn(options, name, NULL, reason);
  g_hash_table_remove(options->given, name); /* one reason is enough */
}

static void warn_of_repeats(IntimaOptions *options) {
  static const char *const repeatable[] = {"set", "at", "times", "vary", NULL};
  g_autoptr(GList) names =
      g_list_sort(g_hash_table_get_keys(options->given), (GCompareFunc)g_strcmp0);
  for (const GList *name = names; name; name = name->next) {
    GStrv values = intima_options_given(options, name->data);
    if (!g_strv_contains(repeatable, name->data) && g_strv_length(values) > 1)
      warn(options, name->data, values[0], _("a later option replaces it"));
  }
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
                              gconstpointer last_time) {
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
  return change.time > *(const double *)last_time ? _("it comes after the last time") : NULL;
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

static gboolean draws_measured(const IntimaOptions *options) {
  const IntimaDocument *document = options->document;
  const IntimaPanel panel =
      document->measured->profile == INTIMA_PROFILE_M ? INTIMA_PANEL_CELLS : INTIMA_PANEL_LIPIDS;
  return options->destination & PICTURES &&
         intima_view_visible_panels(&document->view) & INTIMA_PANEL_BIT(panel);
}

void intima_warn_of_idle_options(IntimaOptions *options, IntimaOptionGroups groups) {
  const char *not_here = _("this kind of output does not use it");
  warn_of_repeats(options);
  for (size_t i = 0; i < G_N_ELEMENTS(scopes); i++)
    if (!(scopes[i].acts_on & options->destination))
      intima_warn_if_given(options, scopes[i].name, not_here);
  if (options->destination == INTIMA_AS_CSV &&
      !(groups & INTIMA_TAKES_PLOTS && options->document->pinned))
    intima_warn_if_given(options, "title", not_here);
  if (groups & INTIMA_TAKES_PLOTS && options->document->measured && !draws_measured(options))
    intima_warn_if_given(options, "measured", _("no plot here shows that profile"));
  double last_time = groups & INTIMA_TAKES_FILM ? options->film.to : INFINITY;
  if (groups & INTIMA_TAKES_TIMES)
    last_time = g_array_index(options->times, double, options->times->len - 1);
  warn_of_values(options, why_unused, &last_time);
}
