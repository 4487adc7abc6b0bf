#include "base/text.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <string.h>

enum { MOST_ACCENTS_IN_A_ROW = 3 };

static const char *detect_encoding(const char *data, gsize size) {
  static const struct {
    const char *mark;
    gsize length;
    const char *encoding;
  } marks[] = {
      {"\xff\xfe\0\0", 4, "UTF-32LE"},
      {"\0\0\xfe\xff", 4, "UTF-32BE"},
      {"\xff\xfe", 2, "UTF-16LE"},
      {"\xfe\xff", 2, "UTF-16BE"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(marks); i++)
    if (size >= marks[i].length && memcmp(data, marks[i].mark, marks[i].length) == 0)
      return marks[i].encoding;
  /* Unmarked UTF-16 gives itself away by the zero half of each ASCII character. */
  gsize zeros[2] = {0};
  for (gsize i = 0; i < size; i++)
    zeros[i % 2] += data[i] == 0;
  if (size % 2 == 0 && MAX(zeros[0], zeros[1]) > size / 4 && MIN(zeros[0], zeros[1]) <= size / 16)
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
  return NULL;
}

static gunichar from_windows_1252(const char *byte) {
  g_autofree char *character = g_convert(byte, 1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
  return character ? g_utf8_get_char(character) : 0xfffd;
}

/* Keeps what is valid UTF-8 and reads any other byte as Windows-1252, so that a file to which two
 * editors have added lines comes out right too. */
static GString *decode_bytes(const char *data, gsize size, gboolean *foreign) {
  gunichar legacy[256] = {0};
  GString *text = g_string_sized_new(size);
  for (const char *end = data + size; data < end;) {
    const char *invalid = NULL;
    g_utf8_validate_len(data, end - data, &invalid);
    g_string_append_len(text, data, invalid - data);
    if (invalid == end)
      break;
    guchar byte = *invalid;
    if (byte && !legacy[byte])
      legacy[byte] = from_windows_1252(invalid);
    g_string_append_unichar(text, legacy[byte]);
    /* Western words have an accent here and there; other scripts are nothing else. */
    int run = 0;
    while (run <= MOST_ACCENTS_IN_A_ROW && invalid + run < end && invalid[run] & 0x80)
      run++;
    *foreign |= legacy[byte] == 0xfffd || run > MOST_ACCENTS_IN_A_ROW;
    data = invalid + 1;
  }
  return text;
}

static char *normalise(const char *text) {
  GString *clean = g_string_new(NULL);
  for (; *text; text = g_utf8_next_char(text)) {
    gunichar character = g_utf8_get_char(text);
    gboolean invisible = character == 0xfeff || character == 0x1a || character == 0x200b;
    if (character == '\r' && (text[1] == '\n' || (text[1] == '\r' && text[2] == '\n')))
      continue;
    if (character == '\r' || character == 0x85 || character == 0x2028 || character == 0x2029)
      g_string_append_c(clean, '\n');
    else if (!invisible)
      g_string_append_unichar(clean, character);
  }
  return g_string_free(clean, FALSE);
}

char *intima_text_decode(GBytes *bytes, gboolean prose, GError **error) {
  gboolean foreign = FALSE;
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  if (size == 0)
    return g_strdup("");
  const char *encoding = detect_encoding(data, size);
  g_autofree char *converted =
      encoding ? g_convert(data, (gssize)size, "UTF-8", encoding, NULL, &size, NULL) : NULL;
  g_autoptr(GString) text = encoding && !converted
                                ? g_string_new(NULL)
                                : decode_bytes(converted ? converted : data, size, &foreign);
  /* Zero bytes may pad the end of a file, but text has none inside. */
  size_t length = text->len;
  while (length > 0 && text->str[length - 1] == '\0')
    length--;
  const char *problem =
      foreign && prose ? _("the encoding is unknown; save the file as UTF-8") : NULL;
  if (length == 0 || strlen(text->str) != length)
    problem = _("this is not a text file; save it as plain text or CSV");
  if (problem)
    g_set_error_literal(error, INTIMA_ERROR, INTIMA_ERROR_INPUT, problem);
  return problem ? NULL : normalise(text->str);
}

char *intima_text_one_line(const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autofree char *lines = normalise(valid);
  GString *line = g_string_new(NULL);
  for (const char *c = lines; *c; c = g_utf8_next_char(c))
    g_string_append_unichar(line, g_unichar_iscntrl(g_utf8_get_char(c)) ? ' ' : g_utf8_get_char(c));
  return g_string_free(line, FALSE);
}

char *intima_text_trim(char *text) {
  char *start = text;
  while (*start && g_unichar_isspace(g_utf8_get_char(start)))
    start = g_utf8_next_char(start);
  char *end = start + strlen(start);
  while (end > start && g_unichar_isspace(g_utf8_get_char(g_utf8_prev_char(end))))
    end = g_utf8_prev_char(end);
  *end = '\0';
  return memmove(text, start, end - start + 1);
}

char *intima_text_unquote(char *text) {
  size_t length = strlen(intima_text_trim(text));
  if (length >= 2 && (text[0] == '"' || text[0] == '\'') && text[length - 1] == text[0]) {
    memmove(text, text + 1, length - 2);
    text[length - 2] = '\0';
  }
  return text;
}
