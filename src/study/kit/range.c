#include "study/kit/range.h"

#include "base/error.h"
#include "base/number.h"

#include <glib/gi18n.h>

gboolean intima_range_parse(const char *text, IntimaRange *range, GError **error) {
  g_auto(GStrv) sides = g_strsplit(text, "=", 2);
  g_auto(GStrv) parts = g_strsplit(sides[0] && sides[1] ? sides[1] : "", ":", 4);
  if (g_strv_length(parts) != 3) {
    g_autofree char *shown = intima_excerpt(text);
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("“%s” is not a range; write NAME=FROM:TO:COUNT, such as L_star=1:10:19"),
                       shown);
  }
  *range = (IntimaRange){0};
  return intima_parameter_find(g_strstrip(sides[0]), &range->id, error) &&
         intima_parameter_parse(range->id, parts[0], &range->from, error) &&
         intima_parameter_parse(range->id, parts[1], &range->to, error) &&
         intima_integer_parse(_("the number of sweep points"), parts[2], 1, INTIMA_MAX_SWEEP_POINTS,
                              &range->count, error);
}

char *intima_range_to_text(const IntimaRange *range) {
  g_autofree char *from = intima_parameter_to_text(range->id, range->from);
  g_autofree char *to = intima_parameter_to_text(range->id, range->to);
  return g_strdup_printf("%s=%s:%s:%d", intima_parameter_table[range->id].name, from, to,
                         range->count);
}

double intima_range_value(const IntimaRange *range, int index) {
  if (range->values)
    return range->values[index];
  const double share = range->count > 1 ? (double)index / (range->count - 1) : 0;
  /* Rounded so that 0.3 is 0.3, whichever way the range runs. */
  return intima_number_round(range->from * (1 - share) + range->to * share, 14);
}

IntimaRange intima_range_refine(IntimaRange range) {
  static const double values[] = {0,    0.1,  0.2,  0.3,  0.4,  0.5,  0.6,  0.7,  0.8,  0.85, 0.9,
                                  0.91, 0.92, 0.93, 0.94, 0.95, 0.96, 0.97, 0.98, 0.99, 1};
  if (range.id != INTIMA_PARAM_psi_D || range.to != 1 || range.from >= 0.9)
    return range;
  int skipped = 0;
  while (values[skipped] < range.from)
    skipped++;
  return (IntimaRange){INTIMA_PARAM_psi_D, values[skipped], 1, (int)G_N_ELEMENTS(values) - skipped,
                       values + skipped};
}
