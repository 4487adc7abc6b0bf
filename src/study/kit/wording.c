#include "study/kit/wording.h"

#include "base/error.h"
#include "base/number.h"

#include <glib/gi18n.h>

const char *intima_wording_parameter(IntimaWording wording, IntimaParameterId id) {
  return wording.markup ? intima_parameter_table[id].symbol : intima_parameter_table[id].name;
}

char *intima_wording_value(IntimaWording wording, IntimaParameterId id, double value, int digits) {
  return intima_unit_format(value, digits, intima_parameter_table[id].dimension, wording.units);
}

char *intima_wording_text(IntimaWording wording, const char *text) {
  g_autofree char *shown = intima_excerpt(text);
  return wording.markup ? g_markup_escape_text(shown, -1) : g_steal_pointer(&shown);
}

void intima_say(GPtrArray *sentences, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_ptr_array_add(sentences, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

char *intima_sentences_join(const GPtrArray *sentences) {
  return sentences->len > 0 ? g_strjoinv(" ", (GStrv)sentences->pdata) : g_strdup("");
}

char *intima_wording_overwritten(IntimaWording wording, const IntimaScenario *before,
                                 const IntimaScenario *after) {
  g_return_val_if_fail(before != NULL, NULL);

  g_autoptr(GPtrArray) sentences = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  for (guint i = 0; i < before->changes->len; i++) {
    const IntimaChange *old = intima_scenario_change(before, i);
    const IntimaChange *new = intima_scenario_change(after, i);
    if (old->value == new->value)
      continue;

    g_autofree char *from = intima_wording_value(wording, old->id, old->value, 4);
    g_autofree char *to = intima_wording_value(wording, new->id, new->value, 4);
    intima_say(sentences, _("The treatment at month %s now sets “%s” to %s, and no longer to %s."),
               intima_number_rounded(old->time, 4).text, _(intima_parameter_table[old->id].title),
               to, from);
  }
  return intima_sentences_join(sentences);
}
