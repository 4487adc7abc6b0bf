#include "study/kit/setting.h"

#include "base/error.h"
#include "base/number.h"
#include "model/scenario.h"
#include "model/summary.h"
#include "study/kit/range.h"

#include <glib/gi18n.h>

gboolean intima_setting_parse(const IntimaSetting *self, const char *what, const char *text,
                              void *owner, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);

  return self->type->parse(self, what, text, (char *)owner + self->offset, error);
}

char *intima_setting_to_text(const IntimaSetting *self, const void *owner) {
  g_return_val_if_fail(self != NULL, NULL);

  return self->type->to_text(self, (const char *)owner + self->offset);
}

static gboolean parse_flag(const IntimaSetting *self, const char *what, const char *text,
                           void *member, GError **error) {
  return intima_flag_parse(what, text, member, error);
}

static char *flag_to_text(const IntimaSetting *self, const void *member) {
  return g_strdup(*(const gboolean *)member ? "true" : "false");
}

const IntimaSettingType intima_flag_setting = {parse_flag, flag_to_text};

const char *intima_choice_name(const IntimaChoices *choices, int choice) {
  return choices->names ? choices->names[choice] : choices->name(choice);
}

int intima_choice_find(const IntimaChoices *choices, const char *what, const char *name,
                       GError **error) {
  g_return_val_if_fail(choices != NULL, -1);

  g_autofree const char **names = g_new0(const char *, choices->count);
  for (int i = 0; i < choices->count; i++)
    names[i] = intima_choice_name(choices, i);
  return intima_choose(what, name, names, choices->count, error);
}

static gboolean parse_choice(const IntimaSetting *self, const char *what, const char *text,
                             void *member, GError **error) {
  int *choice = member;
  *choice = intima_choice_find(self->choices, what, text, error);
  return *choice >= 0;
}

static char *choice_to_text(const IntimaSetting *self, const void *member) {
  return g_strdup(intima_choice_name(self->choices, *(const int *)member));
}

const IntimaSettingType intima_choice_setting = {parse_choice, choice_to_text};

static gboolean parse_time(const IntimaSetting *self, const char *what, const char *text,
                           void *member, GError **error) {
  return intima_time_parse(what, text, member, error);
}

static char *number_to_text(const IntimaSetting *self, const void *member) {
  return g_strdup(intima_number_exact(*(const double *)member).text);
}

const IntimaSettingType intima_time_setting = {parse_time, number_to_text};

static gboolean parse_range(const IntimaSetting *self, const char *what, const char *text,
                            void *member, GError **error) {
  return intima_range_parse(text, member, error);
}

static char *range_to_text(const IntimaSetting *self, const void *member) {
  return intima_range_to_text(member);
}

const IntimaSettingType intima_range_setting = {parse_range, range_to_text};

static gboolean parse_integer(const IntimaSetting *self, const char *what, const char *text,
                              void *member, GError **error) {
  return intima_integer_parse(what, text, (int)self->min, (int)self->max, member, error);
}

static char *integer_to_text(const IntimaSetting *self, const void *member) {
  return g_strdup_printf("%d", *(const int *)member);
}

const IntimaSettingType intima_integer_setting = {parse_integer, integer_to_text};

static gboolean parse_number(const IntimaSetting *self, const char *what, const char *text,
                             void *member, GError **error) {
  return intima_number_parse(what, text, self->min, self->max, member, error);
}

const IntimaSettingType intima_number_setting = {parse_number, number_to_text};

GStrv intima_setting_words(const char *text) {
  /* Items are separated by spaces that touch no "=" or ":", or by a comma that no digit follows. */
  const char *separator = "(?<![=:\\s])\\s+(?![=:\\s])|,(?!\\d)";
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GStrv words = g_regex_split_simple(separator, valid, 0, 0);

  for (char **word = words; *word; word++)
    g_strstrip(*word);
  return words;
}

static const char *measure_name(int measure) {
  return intima_measures[measure].name;
}

static const char *measure_title(int measure) {
  return _(intima_measures[measure].title);
}

static int smooth_measure(int measure) {
  return (int)intima_measure_smooth(measure);
}

const IntimaChoices intima_measure_choices = {
    .count = INTIMA_N_MEASURES,
    .name = measure_name,
    .title = measure_title,
    .offered_as = smooth_measure,
};
