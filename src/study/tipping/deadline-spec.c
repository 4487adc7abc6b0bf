#include "study/tipping/deadline-spec.h"

#include "base/error.h"
#include "base/number.h"

#include <glib/gi18n.h>

static gboolean parse_treatment(const IntimaSetting *self, const char *what, const char *text,
                                void *member, GError **error) {
  g_auto(GStrv) words = intima_setting_words(text);
  g_autoptr(IntimaScenario) scenario = intima_scenario_new();

  for (char **word = words; *word; word++) {
    if (**word == '\0')
      continue;

    IntimaChange change = {0};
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

static gboolean parse_goal(const IntimaSetting *self, const char *what, const char *text,
                           void *member, GError **error) {
  IntimaDeadlineGoal *goal = member;
  goal->is_stated = *text != '\0';
  goal->ceiling.is_set = FALSE;
  if (!goal->is_stated || g_ascii_strcasecmp(text, "none") == 0)
    return TRUE;

  g_auto(GStrv) sides = g_strsplit(text, "=", 2);
  if (!sides[1]) {
    g_autofree char *shown = intima_excerpt(text);
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("“%s” is not a limit; write COLUMN=VALUE, such as L_n_mean=8"), shown);
  }

  const int figure = intima_choice_find(&intima_measure_choices, what, g_strstrip(sides[0]), error);
  goal->ceiling.figure = MAX(figure, 0);
  goal->ceiling.is_set = TRUE;
  if (figure < 0)
    return FALSE;

  return intima_number_parse(what, sides[1], 0, INTIMA_LARGEST_CEILING, &goal->ceiling.value,
                             error);
}

static char *goal_to_text(const IntimaSetting *self, const void *member) {
  const IntimaDeadlineGoal *goal = member;
  if (!goal->ceiling.is_set)
    return g_strdup(goal->is_stated ? "none" : "");
  return g_strdup_printf("%s=%s", intima_measures[goal->ceiling.figure].name,
                         intima_number_exact(goal->ceiling.value).text);
}

static const IntimaSettingType goal_setting = {parse_goal, goal_to_text};
static const IntimaSettingType treatment_setting = {parse_treatment, treatment_to_text};

static const IntimaDeadlineSpec defaults = {
    .lesion = INTIMA_OWN_LESION,
    .has_strengths = TRUE,
    .strengths = {INTIMA_PARAM_H_star, 0.05, 0.55, 11},
    .replaces_last = TRUE,
    .goal.ceiling = {FALSE, INTIMA_MEAN_NECROTIC, 8},
};

/* An ordinary lesion settles whatever is done, so it has no deadline for settling. The window
 * therefore opens with a limit on its necrotic lipid.
 */
static const IntimaDeadlineSpec opening = {
    .lesion = INTIMA_OWN_LESION,
    .has_strengths = TRUE,
    .strengths = {INTIMA_PARAM_L_star, 0, 2, 9},
    .replaces_last = TRUE,
    .goal = {.ceiling = {TRUE, INTIMA_MEAN_NECROTIC, 8}, .is_stated = TRUE},
};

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
    SETTING("limit", goal, goal_setting),
    INTIMA_OWN_LESION_SETTING("deadline_timed"),
};

const IntimaSpecType intima_deadline_spec_type = {sizeof defaults, &defaults, settings,
                                                  G_N_ELEMENTS(settings), &opening};
