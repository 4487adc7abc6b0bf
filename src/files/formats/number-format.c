#include "files/formats/number-format.h"

#include "base/number.h"
#include "base/text.h"
#include "files/sheet/words.h"

#include <math.h>
#include <string.h>

enum { DIGITS_SHOWN = 15, LAST_DAY = 2900000, MINUTES_IN_A_DAY = 24 * 60 };

struct IntimaStyles {
  GHashTable *defined; /* An IntimaNumberFormat for each id. */
  GArray *formats;     /* An IntimaNumberFormat for each style. */
};

static IntimaNumberFormat built_in_format(guint id) {
  /* The last three ranges are the dates of East Asian and Thai versions of Excel. */
  static const guint dates[][2] = {{14, 22}, {45, 47}, {27, 36}, {50, 58}, {71, 81}};

  IntimaNumberFormat format = {.is_percent = id == 9 || id == 10};
  for (size_t i = 0; i < G_N_ELEMENTS(dates); i++)
    format.is_date |= id >= dates[i][0] && id <= dates[i][1];
  return format;
}

void intima_number_format_set_unit(IntimaNumberFormat *self, const char *text) {
  g_autofree char *unit = intima_text_trim(intima_text_one_line(text));
  if (*unit && strlen(unit) < sizeof self->unit && intima_text_is(unit, INTIMA_WORD_UNIT))
    g_strlcpy(self->unit, unit, sizeof self->unit);
}

/* Splits the first section of a code, which is that of positive numbers, into the text that is
 * shown as it stands and the symbols that stand for parts of the number. */
static void split_code(const char *code, GString *literal, GString *symbols) {
  const char *c = code;
  while (*c && *c != ';') {
    const char *next = g_utf8_next_char(c);
    if (*c == '"') {
      const size_t length = strcspn(next, "\"");
      g_string_append_len(literal, next, (gssize)length);
      next += length + (next[length] != '\0');
    } else if (*c == '[') {
      /* Brackets hold a colour, a condition or a language, or else elapsed time, as in [h]. */
      const size_t length = strcspn(next, "]");
      if (strspn(next, "hHmMsS") == length)
        g_string_append_len(symbols, next, (gssize)length);
      next += length + (next[length] != '\0');
    } else if (strchr("\\_*", *c) && *next) {
      /* The next character is escaped, or only gives the width of some padding. */
      if (*c == '\\')
        g_string_append_unichar(literal, g_utf8_get_char(next));
      next = g_utf8_next_char(next);
    } else {
      g_string_append_len(*c & 0x80 ? literal : symbols, c, next - c);
    }
    c = next;
  }
}

static IntimaNumberFormat format_of_code(const char *code) {
  g_autofree char *valid = g_utf8_make_valid(code, -1);
  g_autoptr(GString) literal = g_string_new(NULL);
  g_autoptr(GString) symbols = g_string_new(NULL);
  split_code(valid, literal, symbols);

  /* Some writers spell the general format in their own language, as "Standard". */
  g_string_ascii_down(symbols);
  g_string_replace(symbols, "standard", "", 0);

  IntimaNumberFormat format = {.is_date = strpbrk(symbols->str, "dmyhs") != NULL,
                               .is_percent = strchr(symbols->str, '%') != NULL};
  intima_number_format_set_unit(&format, literal->str);
  return format;
}

IntimaStyles *intima_styles_new(void) {
  IntimaStyles *self = g_new(IntimaStyles, 1);
  self->defined = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  self->formats = g_array_new(FALSE, FALSE, sizeof(IntimaNumberFormat));
  return self;
}

void intima_styles_free(IntimaStyles *self) {
  g_hash_table_unref(self->defined);
  g_array_unref(self->formats);
  g_free(self);
}

void intima_styles_define_format(IntimaStyles *self, guint id, const char *code) {
  const IntimaNumberFormat format = format_of_code(code);
  g_hash_table_insert(self->defined, GUINT_TO_POINTER(id), g_memdup2(&format, sizeof format));
}

void intima_styles_add(IntimaStyles *self, guint format_id) {
  const IntimaNumberFormat *own = g_hash_table_lookup(self->defined, GUINT_TO_POINTER(format_id));
  const IntimaNumberFormat format = own ? *own : built_in_format(format_id);
  g_array_append_val(self->formats, format);
}

IntimaNumberFormat intima_styles_format(const IntimaStyles *self, guint style) {
  if (style >= self->formats->len)
    return (IntimaNumberFormat){0};
  return g_array_index(self->formats, IntimaNumberFormat, style);
}

static char *show_date(double days, gboolean from_1904) {
  if (!(days >= 0 && days <= LAST_DAY))
    return g_strdup("########");

  if (days < 1) {
    const int minutes = (int)round(days * MINUTES_IN_A_DAY);
    return g_strdup_printf("%02d:%02d", minutes / 60, minutes % 60);
  }

  /* Excel counts a 29 February 1900 that never was, so later days count from 30 December. */
  GDate date = {0};
  if (from_1904)
    g_date_set_dmy(&date, 1, G_DATE_JANUARY, 1904);
  else
    g_date_set_dmy(&date, days < 61 ? 31 : 30, G_DATE_DECEMBER, 1899);
  g_date_add_days(&date, (guint)days);
  return g_strdup_printf("%d-%02d-%02d", g_date_get_year(&date), g_date_get_month(&date),
                         g_date_get_day(&date));
}

char *intima_number_format_show(const IntimaNumberFormat *self, double number, gboolean from_1904) {
  if (self->is_date)
    return show_date(number, from_1904);

  /* The rounding makes 0.07 into 7%, and not into 7.000000000000001%. */
  if (self->is_percent)
    return g_strconcat(intima_number_rounded(100 * number, DIGITS_SHOWN).text, "%", NULL);

  return g_strconcat(intima_number_exact(number).text, *self->unit ? " " : "", self->unit, NULL);
}
