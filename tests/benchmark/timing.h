#pragma once

#include <glib.h>

static inline double milliseconds(void) {
  return (double)g_get_monotonic_time() / 1000;
}

static inline GArray *samples_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(double));
}

static inline void samples_add(GArray *samples, double value) {
  g_array_append_val(samples, value);
}

/* One line: the name, then the values. */
static inline void samples_print(const char *name, const GArray *samples) {
  g_print("%s", name);
  for (guint i = 0; i < samples->len; i++)
    g_print(" %.6g", g_array_index(samples, double, i));
  g_print("\n");
}

static inline void sample_print(const char *name, double value) {
  g_print("%s %.3f\n", name, value);
}
