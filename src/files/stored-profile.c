#include "files/stored-profile.h"

#include "base/error.h"
#include "base/number.h"
#include "base/text.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  FILE_NAME,
  COLUMN,
  AGAINST,
  UNIT,
  STRETCH,
  REVERSE,
  FIRST,
  LAST,
  READING,
  SYNTHETIC,
  LEFT_OUT,
  N_KEYS
};
static const char *const keys[N_KEYS] = {"file",    "column",    "against", "depth_unit",
                                         "stretch", "reverse",   "from",    "to",
                                         "reading", "synthetic", "left_out"};

gboolean intima_against_parse(const char *what, const char *text, IntimaProfile *profile,
                              GError **error) {
  const int choice = intima_choose(what, text, (const char *[]){"M", "L_tot"}, 2, error);
  *profile = choice == 1 ? INTIMA_PROFILE_L_TOT : INTIMA_PROFILE_M;
  return choice >= 0;
}

static gboolean read_reading(IntimaMeasured *self, const char *text, GError **error) {
  g_auto(GStrv) words = g_strsplit_set(text, " \t", 32);
  double numbers[3] = {0, 0, NAN};
  guint count = 0;
  gboolean readable = TRUE;
  for (char **word = words; *word && readable; word++)
    if (**word)
      readable = count < G_N_ELEMENTS(numbers) && intima_number_scan(*word, &numbers[count++]);
  if (!readable || count < 2 || numbers[2] < 0) {
    g_autofree char *shown = intima_excerpt(text);
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("“%s” is not a reading; write a depth, a density and perhaps its SD"),
                       shown);
  }
  g_array_append_vals(self->readings, &(IntimaReading){numbers[0], numbers[1], numbers[2]}, 1);
  return TRUE;
}

static gboolean read_placement(IntimaPlacement *self, int key, const char *text, GError **error) {
  if (key == AGAINST)
    return intima_against_parse(keys[key], text, &self->against, error);
  if (key != UNIT)
    return intima_flag_parse(keys[key], text, key == STRETCH ? &self->stretch : &self->reverse,
                             error);
  const int unit =
      intima_choose(keys[key], text, intima_depth_unit_names, INTIMA_N_DEPTH_UNITS, error);
  self->unit = MAX(unit, 0);
  return unit >= 0;
}

gboolean intima_stored_profile_read(IntimaMeasured *self, const IntimaEntry *entry,
                                    IntimaSeenKeys *seen, GError **error) {
  const int key = intima_entry_choose(entry, keys, N_KEYS, error);
  if (key == READING)
    return read_reading(self, entry->value, error);
  if (key < 0 || !intima_seen_keys_add(seen, entry->group, entry,
                                       key <= COLUMN ? entry->text : entry->value, error))
    return FALSE;
  if (key == FIRST || key == LAST)
    return intima_number_scan(entry->value, key == FIRST ? &self->first : &self->last) ||
           intima_number_parse(keys[key], entry->value, -INTIMA_LARGEST_READING,
                               INTIMA_LARGEST_READING, &(double){0}, error);
  if (key == SYNTHETIC || key == LEFT_OUT)
    return intima_flag_parse(keys[key], entry->value,
                             key == SYNTHETIC ? &self->is_synthetic : &self->is_left_out, error);
  if (key > COLUMN)
    return read_placement(&self->placement, key, entry->value, error);
  char **name = key == COLUMN ? &self->column : &self->file;
  g_free(*name);
  *name = intima_text_one_line(entry->text);
  return TRUE;
}

void intima_stored_profile_write(const IntimaMeasured *self, GString *out) {
  const IntimaPlacement *placement = &self->placement;
  intima_keyfile_append_text(out, keys[FILE_NAME], self->file);
  intima_keyfile_append_text(out, keys[COLUMN], self->column);
  intima_keyfile_append_text(out, keys[AGAINST], intima_profiles[placement->against].name);
  intima_keyfile_append_text(out, keys[UNIT], intima_depth_unit_names[placement->unit]);
  intima_keyfile_append_text(out, keys[STRETCH], placement->stretch ? "true" : "false");
  intima_keyfile_append_text(out, keys[REVERSE], placement->reverse ? "true" : "false");
  if (self->is_synthetic)
    intima_keyfile_append_text(out, keys[SYNTHETIC], "true");
  if (self->is_left_out)
    intima_keyfile_append_text(out, keys[LEFT_OUT], "true");
  intima_keyfile_append_text(out, keys[FIRST], intima_number_exact(self->first).text);
  intima_keyfile_append_text(out, keys[LAST], intima_number_exact(self->last).text);
  for (guint i = 0; i < self->readings->len; i++) {
    const IntimaReading *reading = &g_array_index(self->readings, IntimaReading, i);
    g_string_append_printf(out, "%s=%s %s", keys[READING], intima_number_exact(reading->depth).text,
                           intima_number_exact(reading->value).text);
    if (!isnan(reading->sd))
      g_string_append_printf(out, " %s", intima_number_exact(reading->sd).text);
    g_string_append_c(out, '\n');
  }
}
