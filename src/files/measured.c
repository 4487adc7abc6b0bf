#include "files/measured.h"

#include "base/error.h"
#include "files/io/input.h"
#include "files/table/delimited.h"

#include <glib/gi18n.h>
#include <math.h>

enum { FEWEST_READINGS = 3 };
#define LARGEST_NUMBER 1e100

static gboolean mentions(const char *heading, const char *words) {
  g_autofree char *pattern = g_strdup_printf("(?<!\\p{L})(%s)(?![\\p{L}²³^2-3])", words);
  return g_regex_match_simple(pattern, heading, G_REGEX_CASELESS, 0);
}

static double depth_unit_of(const char *heading) {
  static const struct {
    const char *words;
    double millimetres;
  } units[] = {
      {"pixels?|px", 0},
      {"[µμu]m|microns?|mi[ck]romet(er|re)s?", 1e-3},
      {"mm|millimet(er|re)s?", 1},
      {"nm|nanomet(er|re)s?", 1e-6},
      {"cm|centimet(er|re)s?", 10},
      {"inch(es)?|(?<=[(\\[])in", 25.4},
      {"met(er|re)s?|(?<=[(\\[])m", 1000},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
    if (mentions(heading, units[i].words))
      return units[i].millimetres / intima_unit_scale(INTIMA_DEPTH, INTIMA_UNITS_PHYSICAL);
  return 0;
}

static double cell(const IntimaNumberTable *table, guint row, int column) {
  return g_array_index(table->values, double, row * table->columns + column);
}

static gboolean numbers_its_rows(const IntimaNumberTable *table, guint rows) {
  for (guint row = 0; row < rows; row++)
    if (cell(table, row, 0) != cell(table, 0, 0) + row)
      return FALSE;
  return TRUE;
}

static int shallower_first(gconstpointer a, gconstpointer b) {
  double difference = ((const IntimaReading *)a)->depth - ((const IntimaReading *)b)->depth;
  return (difference > 0) - (difference < 0);
}

static const IntimaReading *raw_reading(const IntimaMeasured *self, guint index) {
  return &g_array_index(self->readings, IntimaReading, index);
}

static gboolean take_readings(IntimaMeasured *self, const IntimaNumberTable *table,
                              GError **error) {
  static const char depth_words[] =
      "depth|distance|position|x|tiefe|abstand|profondeur|profundidad|distancia";
  const guint rows = table->columns ? table->values->len / table->columns : 0;
  if (rows < FEWEST_READINGS || (table->columns == 3 && !numbers_its_rows(table, rows)))
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("a profile needs two columns, depth and density, and at least %d rows"),
                       FEWEST_READINGS);
  int depth = table->columns - 2;
  int density = table->columns - 1;
  if (mentions(table->headings[density], depth_words) &&
      !mentions(table->headings[depth], depth_words))
    density = depth++;
  for (guint row = 0; row < rows; row++) {
    IntimaReading reading = {cell(table, row, depth), cell(table, row, density)};
    if (fabs(reading.depth) + fabs(reading.density) > LARGEST_NUMBER)
      return intima_fail(error, INTIMA_ERROR_INPUT,
                         _("the numbers are too large to be a profile; rescale them"));
    g_array_append_val(self->readings, reading);
  }
  g_array_sort(self->readings, shallower_first);
  double first = raw_reading(self, 0)->depth;
  double last = raw_reading(self, rows - 1)->depth;
  if (first == last)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("all depths are the same; put the depth in the first column"));
  self->depth_unit = depth_unit_of(table->headings[depth]);
  self->stretch = self->depth_unit == 0;
  return TRUE;
}

IntimaMeasured *intima_measured_parse(GBytes *bytes, const char *path, GError **error) {
  g_auto(IntimaNumberTable) table = {0};
  if (!intima_number_table_parse(&table, bytes, path, error))
    return NULL;
  g_autoptr(IntimaMeasured) self = g_new0(IntimaMeasured, 1);
  self->name = g_filename_display_basename(path);
  self->readings = g_array_new(FALSE, FALSE, sizeof(IntimaReading));
  self->profile = INTIMA_PROFILE_M;
  if (take_readings(self, &table, error))
    return g_steal_pointer(&self);
  intima_error_locate(error, path, 0);
  return NULL;
}

IntimaMeasured *intima_measured_load(const char *path, GError **error) {
  g_autoptr(GBytes) bytes = intima_input_read(path, error);
  return bytes ? intima_measured_parse(bytes, path, error) : NULL;
}

IntimaMeasured *intima_measured_copy(const IntimaMeasured *self) {
  IntimaMeasured *copy = g_memdup2(self, sizeof *self);
  copy->name = g_strdup(self->name);
  g_array_ref(copy->readings);
  return copy;
}

gboolean intima_measured_equal(const IntimaMeasured *a, const IntimaMeasured *b) {
  return a && b ? a->readings == b->readings && a->stretch == b->stretch && a->profile == b->profile
                : a == b;
}

void intima_measured_free(IntimaMeasured *self) {
  if (!self)
    return;
  g_free(self->name);
  g_array_unref(self->readings);
  g_free(self);
}

IntimaReading intima_measured_reading(const IntimaMeasured *self, guint index) {
  IntimaReading reading = *raw_reading(self, index);
  double first = raw_reading(self, 0)->depth;
  double last = raw_reading(self, self->readings->len - 1)->depth;
  if (self->stretch || self->depth_unit == 0)
    reading.depth = (reading.depth - first) / (last - first);
  else
    reading.depth = round(reading.depth * self->depth_unit * 1e12) / 1e12; /* 400 µm is exactly 1 */
  return reading;
}

IntimaFit intima_measured_fit(const IntimaMeasured *self, const IntimaFrame *frame) {
  double data_data = 0;
  double data_model = 0;
  double model_model = 0;
  int inside = 0;
  for (guint i = 0; i < self->readings->len; i++) {
    IntimaReading reading = intima_measured_reading(self, i);
    if (reading.depth < 0 || reading.depth > 1)
      continue;
    double model = intima_frame_interpolate(frame, self->profile, reading.depth);
    data_data += reading.density * reading.density;
    data_model += reading.density * model;
    model_model += model * model;
    inside++;
  }
  if (inside < FEWEST_READINGS || data_model <= 0 || data_data == 0 || model_model == 0)
    return (IntimaFit){NAN, NAN};
  double scale = data_model / data_data;
  return (IntimaFit){scale, sqrt(fmax(0, 1 - scale * data_model / model_model))};
}
