#include "base/error.h"

#include <glib/gi18n.h>
#include <string.h>

enum { EXCERPT_LENGTH = 48 };

G_DEFINE_QUARK(intima_error, intima_error)

char *intima_excerpt(const char *text) {
  g_return_val_if_fail(text != NULL, NULL);

  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GString *excerpt = g_string_new(NULL);
  const char *rest = valid;

  for (int i = 0; i < EXCERPT_LENGTH && *rest; i++) {
    gunichar character = g_utf8_get_char(rest);
    g_string_append_unichar(excerpt, g_unichar_iscntrl(character) ? ' ' : character);
    rest = g_utf8_next_char(rest);
  }

  if (*rest)
    g_string_append(excerpt, "…");
  return g_string_free(excerpt, FALSE);
}

/* The Levenshtein distance, ignoring letter case. Only one row of the usual table is kept. */
static int edit_distance(const char *text, const char *name) {
  const int length = (int)strnlen(text, EXCERPT_LENGTH);
  int row[EXCERPT_LENGTH + 1] = {0};
  for (int j = 0; j <= length; j++)
    row[j] = j;

  for (; *name; name++) {
    int diagonal = row[0];
    row[0]++;

    for (int j = 1; j <= length; j++) {
      const gboolean matches = g_ascii_tolower(text[j - 1]) == g_ascii_tolower(*name);
      const int by_replacing = matches ? diagonal : diagonal + 1;
      const int by_adding_or_removing = MIN(row[j], row[j - 1]) + 1;
      diagonal = row[j];
      row[j] = MIN(by_replacing, by_adding_or_removing);
    }
  }
  return row[length];
}

int intima_nearest_name(const char *text, const char *const *names, int count) {
  int nearest = 0;
  double least = G_MAXDOUBLE;

  for (int i = 0; i < count; i++) {
    /* The distance is relative to the length, or short names would be nearest to any word. */
    double distance = edit_distance(text, names[i]) / (double)MAX(strlen(text), strlen(names[i]));
    if (distance < least) {
      least = distance;
      nearest = i;
    }
  }
  return nearest;
}

int intima_choose(const char *what, const char *text, const char *const *names, int count,
                  GError **error) {
  g_return_val_if_fail(text != NULL, -1);
  g_return_val_if_fail(names != NULL, -1);

  for (int i = 0; i < count; i++)
    if (g_ascii_strcasecmp(text, names[i]) == 0)
      return i;

  g_autoptr(GString) choices = g_string_new(names[0]);
  for (int i = 1; i < count; i++)
    g_string_append_printf(choices, ", %s", names[i]);

  g_autofree char *shown = intima_excerpt(text);
  g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT, _("%s cannot be “%s”; use one of: %s"), what,
              shown, choices->str);
  return -1;
}
