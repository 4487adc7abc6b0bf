#include "study/kit/wording.h"

#include "base/error.h"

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
