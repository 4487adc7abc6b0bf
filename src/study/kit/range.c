#include "study/kit/range.h"

#include "base/error.h"
#include "base/number.h"

#include <glib/gi18n.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>

static const IntimaParameter treatment_time = {
    "at",        "<i>t</i><sub>0</sub>", 20,
    0,           INTIMA_MAX_TIME,        100,
    INTIMA_TIME, INTIMA_KIND_REAL,       .title = N_("Start of the treatment")};

const IntimaParameter *intima_axis_row(IntimaParameterId id) {
  return id == INTIMA_TREATMENT_TIME ? &treatment_time : &intima_parameter_table[id];
}

char *intima_axis_label(IntimaParameterId id) {
  return id == INTIMA_TREATMENT_TIME
             ? g_strdup_printf("%s %s", _(treatment_time.title), treatment_time.symbol)
             : intima_parameter_label(id);
}

void intima_axis_set(IntimaScenario *scenario, IntimaParameterId id, double value) {
  if (id != INTIMA_TREATMENT_TIME) {
    scenario->initial.value[id] = value;
    return;
  }
  const IntimaTreatment treatment = intima_treatment_take_last(scenario);
  for (IntimaParameterId set = 0; set < INTIMA_N_PARAMETERS; set++)
    if (treatment.sets & INTIMA_PARAMETER_BIT(set))
      intima_scenario_schedule(scenario, (IntimaChange){value, set, treatment.to.value[set]}, NULL);
}

static gboolean parse_value(IntimaParameterId id, const char *text, double *value, GError **error) {
  return id == INTIMA_TREATMENT_TIME
             ? intima_number_parse(treatment_time.name, text, 0, INTIMA_MAX_TIME, value, error)
             : intima_parameter_parse(id, text, value, error);
}

/* Those who write decimal commas separate a list by semicolons. */
gboolean intima_range_parse_list(const char *text, double scale, IntimaRange *range,
                                 GError **error) {
  g_auto(GStrv) items =
      g_strsplit(*text ? text : " ", strchr(text, ';') ? ";" : ",", INTIMA_MOST_LISTED + 1);
  *range = (IntimaRange){range->id, INFINITY, -INFINITY, .spacing = INTIMA_SPACING_LIST};
  for (char **item = items; *item && (**item || item[1] || item == items); item++, range->count++) {
    if (range->count == INTIMA_MOST_LISTED)
      return intima_fail(error, INTIMA_ERROR_INPUT,
                         _("the limit for a list is %d values; give a range instead"),
                         INTIMA_MOST_LISTED);
    double shown = 0;
    const gboolean converts = scale != 1 && intima_number_scan(*item, &shown);
    if (!parse_value(range->id,
                     converts ? intima_number_rounded(shown / scale, 14).text : g_strstrip(*item),
                     &range->listed[range->count], error))
      return FALSE;
    range->from = fmin(range->from, range->listed[range->count]);
    range->to = fmax(range->to, range->listed[range->count]);
  }
  return TRUE;
}

gboolean intima_range_parse(const char *text, IntimaRange *range, GError **error) {
  g_auto(GStrv) sides = g_strsplit(text, "=", 2);
  g_auto(GStrv) parts = g_strsplit(sides[0] && sides[1] ? sides[1] : "", ":", 4);
  const guint count = g_strv_length(parts);
  if (count == 0 || count == 2 ||
      (count == 4 && g_ascii_strcasecmp(g_strstrip(parts[3]), "log") != 0)) {
    g_autofree char *shown = intima_excerpt(text);
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("“%s” is not a range; write NAME=FROM:TO:COUNT, such as L_star=1:10:19"),
                       shown);
  }
  *range = (IntimaRange){INTIMA_TREATMENT_TIME,
                         .spacing = count == 4 ? INTIMA_SPACING_LOG : INTIMA_SPACING_EVEN};
  if (g_ascii_strcasecmp(g_strstrip(sides[0]), treatment_time.name) != 0 &&
      !intima_parameter_find(sides[0], &range->id, error))
    return FALSE;
  if (count == 1)
    return intima_range_parse_list(parts[0], 1, range, error);
  if (!parse_value(range->id, parts[0], &range->from, error) ||
      !parse_value(range->id, parts[1], &range->to, error))
    return FALSE;
  if (range->spacing == INTIMA_SPACING_LOG && fmin(range->from, range->to) == 0)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("a logarithmic range of %s cannot reach 0"),
                       intima_axis_row(range->id)->name);
  return intima_integer_parse(_("the number of sweep points"), parts[2], 1, INTIMA_MAX_SWEEP_POINTS,
                              &range->count, error);
}

static void add_value(GString *text, IntimaParameterId id, double value, char after) {
  g_autofree char *number = id == INTIMA_TREATMENT_TIME ? g_strdup(intima_number_exact(value).text)
                                                        : intima_parameter_to_text(id, value);
  g_string_append_printf(text, "%s%c", number, after);
}

char *intima_range_to_text(const IntimaRange *range) {
  GString *text = g_string_new(NULL);
  g_string_printf(text, "%s=", intima_axis_row(range->id)->name);
  if (range->spacing == INTIMA_SPACING_LIST) {
    for (int i = 0; i < range->count; i++)
      add_value(text, range->id, range->listed[i], ',');
    return g_string_free(g_string_truncate(text, text->len - 1), FALSE);
  }
  add_value(text, range->id, range->from, ':');
  add_value(text, range->id, range->to, ':');
  g_string_append_printf(text, "%d%s", range->count,
                         range->spacing == INTIMA_SPACING_LOG ? ":log" : "");
  return g_string_free(text, FALSE);
}

gboolean intima_range_check_real(const IntimaRange *range, GError **error) {
  return (range->id != INTIMA_TREATMENT_TIME &&
          intima_parameter_table[range->id].kind == INTIMA_KIND_REAL) ||
         intima_fail(error, INTIMA_ERROR_INPUT,
                     _("%s is no rate or level of the model, and cannot be varied here"),
                     intima_axis_row(range->id)->name);
}

double intima_range_value(const IntimaRange *range, int index) {
  if (range->values || range->spacing == INTIMA_SPACING_LIST)
    return (range->values ? range->values : range->listed)[index];
  const double share = range->count > 1 ? (double)index / (range->count - 1) : 0;
  /* Rounded so that 0.3 is 0.3, whichever way the range runs. */
  return intima_number_round(range->spacing == INTIMA_SPACING_LOG
                                 ? pow(range->from, 1 - share) * pow(range->to, share)
                                 : range->from * (1 - share) + range->to * share,
                             14);
}

double *intima_range_sorted(const IntimaRange *range) {
  double *values = g_new(double, range->count);
  for (int i = 0; i < range->count; i++)
    values[i] = intima_range_value(range, i);
  if (range->spacing == INTIMA_SPACING_LIST)
    gsl_sort(values, 1, range->count);
  return values;
}

IntimaRange intima_range_refine(IntimaRange range) {
  static const double values[] = {0,    0.1,  0.2,  0.3,  0.4,  0.5,  0.6,  0.7,  0.8,  0.85, 0.9,
                                  0.91, 0.92, 0.93, 0.94, 0.95, 0.96, 0.97, 0.98, 0.99, 1};
  if (range.id != INTIMA_PARAM_psi_D || range.to != 1 || range.from >= 0.9 ||
      range.spacing != INTIMA_SPACING_EVEN)
    return range;
  int skipped = 0;
  while (values[skipped] < range.from)
    skipped++;
  return (IntimaRange){INTIMA_PARAM_psi_D, values[skipped], 1, (int)G_N_ELEMENTS(values) - skipped,
                       values + skipped};
}
