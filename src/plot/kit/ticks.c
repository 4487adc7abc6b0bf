#include "plot/kit/ticks.h"

#include "base/number.h"

#include <math.h>

static double round_up_among(double value, const double *steps) {
  double decade = pow(10, floor(log10(value)));
  while (*steps * decade < value * (1 - 1e-9) && *steps < 10)
    steps++;
  return *steps * decade;
}

double intima_round_up(double value) {
  return value > 0 && isfinite(value)
             ? round_up_among(value, (double[]){1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10})
             : 1;
}

static void add_tick(IntimaTicks *ticks, double value, double mantissa, int exponent) {
  g_autoptr(GString) label = g_string_new(intima_number_rounded(mantissa, 12).text);
  if (exponent != 0 && mantissa != 0) {
    g_string_append_printf(label, "×10<sup>%d</sup>", exponent);
    if (mantissa == 1)
      g_string_erase(label, 0, sizeof "1×" - 1);
  }
  g_string_replace(label, "-", "−", 0);
  g_strlcpy(ticks->label[ticks->count], label->str, sizeof ticks->label[0]);
  ticks->value[ticks->count++] = value;
}

static void add_decades(IntimaTicks *ticks, double min, double max, int intervals) {
  int first = (int)ceil(log10(min) - 1e-9);
  int last = (int)floor(log10(max) + 1e-9);
  int stride = MAX(1, (last - first + intervals - 1) / intervals);
  gboolean plain = first >= -3 && last <= 4;
  for (int k = first + (last - first) % stride; k <= last && ticks->count < INTIMA_MAX_TICKS;
       k += stride)
    add_tick(ticks, pow(10, k), plain ? pow(10, k) : 1, plain ? 0 : k);
}

IntimaTicks intima_ticks(double min, double max, gboolean logarithmic, int intervals) {
  IntimaTicks ticks = {0};
  double largest = fmax(fabs(min), fabs(max));
  intervals = CLAMP(intervals, 1, INTIMA_MAX_TICKS - 2);
  if (!isfinite(max - min) || max - min <= 1e-10 * largest || largest < 1e-290)
    return ticks;
  /* On a short logarithmic axis the decades would be too few. */
  if (logarithmic && max >= 20 * min) {
    add_decades(&ticks, min, max, intervals);
    return ticks;
  }
  double step = round_up_among((max - min) / intervals, (double[]){1, 2, 2.5, 5, 10});
  int exponent = largest >= 1e5 || largest < 2e-3 ? (int)floor(log10(largest) + 1e-9) : 0;
  for (gint64 k = (gint64)ceil(min / step - 1e-6);
       (double)k <= max / step + 1e-6 && ticks.count < INTIMA_MAX_TICKS; k++)
    add_tick(&ticks, (double)k * step, (double)k * step / pow(10, exponent), exponent);
  return ticks;
}
