#include "files/io/keyfile.h"

#include "base/error.h"
#include "base/number.h"
#include "files/io/input.h"
#include "model/parameters.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean starts_comment(const char *text) {
  return *text == '#' || *text == ';' || g_str_has_prefix(text, "//");
}

static char *without_comment(const char *text) {
  size_t length = 0;
  while (text[length] && !starts_comment(text + length))
    length++;
  return intima_text_unquote(g_strndup(text, length));
}

/* Puts the name in lower case, with single spaces between its words. */
static void set_group(GString *group, const char *name) {
  g_string_truncate(group, 0);

  for (const char *c = name; *c; c = g_utf8_next_char(c)) {
    const gunichar character = g_utf8_get_char(c);
    if (!g_unichar_isspace(character))
      g_string_append_unichar(group, g_unichar_tolower(character));
    else if (group->len > 0 && group->str[group->len - 1] != ' ')
      g_string_append_c(group, ' ');
  }
}

/* Trims the text in place. */
static gboolean is_blank_or_comment(char *text) {
  return *intima_text_trim(text) == '\0' || starts_comment(text);
}

static gboolean read_heading(char *line, GString *group, GError **error) {
  char *close = strchr(line, ']');
  if (!close || !is_blank_or_comment(close + 1))
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("a heading stands alone on its line, between [ and ]"));

  *close = '\0';
  set_group(group, intima_text_unquote(line + 1));
  return TRUE;
}

static gboolean read_line(char *line, int number, GString *group, IntimaEntryFunc visit,
                          gpointer data, GError **error) {
  if (is_blank_or_comment(line))
    return TRUE;

  if (*line == '[') {
    if (!read_heading(line, group, error))
      return FALSE;
    return visit(&(IntimaEntry){.line = number, .group = group->str}, data, error);
  }

  char *sign = strpbrk(line, "=:");
  if (!sign) {
    g_autofree char *shown = intima_excerpt(line);
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("“%s” is not a setting; write NAME=VALUE, or start a comment with #"),
                       shown);
  }

  *sign = '\0';
  g_autofree char *value = without_comment(sign + 1);
  IntimaEntry entry = {
      .line = number,
      .group = group->str,
      .key = intima_text_unquote(line),
      .text = intima_text_unquote(sign + 1),
      .value = value,
  };
  return visit(&entry, data, error);
}

/* Returns the line at which it failed, or 0. */
static int read_lines(const char *text, IntimaEntryFunc visit, gpointer data, GError **error) {
  g_autofree char *copy = g_strdup(text);
  g_autoptr(GString) group = g_string_new(NULL);

  char *line = copy;
  for (int number = 1; line; number++) {
    char *next = strchr(line, '\n');
    if (next)
      *next++ = '\0';

    if (!read_line(line, number, group, visit, data, error))
      return number;
    line = next;
  }
  return 0;
}

static gboolean check_format(const IntimaEntry *entry, gpointer data, GError **error) {
  int newest = *(int *)data;
  int format = 0;
  if (!intima_entry_is(entry, "format"))
    return TRUE;

  if (!intima_integer_parse("format", entry->value, 1, G_MAXINT, &format, error))
    return FALSE;
  if (format > newest)
    return intima_fail(
        error, INTIMA_ERROR_INPUT,
        _("the file has format %d, and this Intima reads up to format %d; update Intima"), format,
        newest);
  return TRUE;
}

gboolean intima_keyfile_read(GBytes *bytes, const char *path, int newest_format,
                             IntimaEntryFunc visit, gpointer data, GError **error) {
  g_autofree char *text = intima_text_decode(bytes, error);
  if (!text)
    return intima_error_locate(error, path, 0);

  /* A download or a save that failed leaves such a file. It must not pass for the defaults. */
  if (text[strspn(text, " \t\n")] == '\0') {
    g_set_error_literal(error, INTIMA_ERROR, INTIMA_ERROR_INPUT, _("the file is empty"));
    return intima_error_locate(error, path, 0);
  }

  int failed_line = read_lines(text, check_format, &newest_format, error);
  if (failed_line == 0)
    failed_line = read_lines(text, visit, data, error);
  if (failed_line != 0)
    return intima_error_locate(error, path, failed_line);
  return TRUE;
}

gboolean intima_entry_is(const IntimaEntry *entry, const char *key) {
  return entry->key && g_ascii_strcasecmp(entry->key, key) == 0;
}

int intima_entry_choose(const IntimaEntry *entry, const char *const *keys, int count,
                        GError **error) {
  for (int i = 0; i < count; i++)
    if (intima_entry_is(entry, keys[i]))
      return i;

  g_autofree char *key = intima_excerpt(entry->key);
  g_autofree char *group = intima_excerpt(entry->group);
  g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT,
              _("there is no key “%s” under [%s]; did you mean %s?"), key, group,
              keys[intima_nearest_name(entry->key, keys, count)]);
  return -1;
}

IntimaEntry intima_entry_with_name(const IntimaEntry *entry) {
  IntimaEntry named = *entry;
  IntimaParameterId id;
  if (intima_parameter_find(entry->key, &id, NULL) &&
      !intima_entry_is(entry, intima_parameter_table[id].name))
    named.key = intima_parameter_table[id].name;
  return named;
}

IntimaSeenKeys *intima_seen_keys_new(void) {
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

gboolean intima_seen_keys_add(IntimaSeenKeys *self, const char *scope, const IntimaEntry *entry,
                              const char *canonical_value, GError **error) {
  /* The table maps SCOPE/KEY to LINE:VALUE. */
  g_autofree char *key = g_ascii_strdown(entry->key, -1);
  g_autofree char *name = g_strconcat(scope, "/", key, NULL);
  const char *earlier = g_hash_table_lookup(self, name);
  if (!earlier) {
    g_hash_table_insert(self, g_steal_pointer(&name),
                        g_strdup_printf("%d:%s", entry->line, canonical_value));
    return TRUE;
  }

  char *colon = NULL;
  const int earlier_line = (int)g_ascii_strtoll(earlier, &colon, 10);
  const char *earlier_value = colon + 1;
  if (strcmp(earlier_value, canonical_value) != 0)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("%s already has another value on line %d; keep one of the two"),
                       entry->key, earlier_line);
  return TRUE;
}

void intima_keyfile_append_text(GString *out, const char *key, const char *text) {
  g_autofree char *line = intima_text_one_line(text);
  g_autofree char *bare = intima_text_unquote(g_strdup(line));
  const char *quote = strcmp(bare, line) == 0 ? "" : "\"";
  g_string_append_printf(out, "%s=%s%s%s\n", key, quote, line, quote);
}
