#include "plot/kit/ticks.h"

#include "base/number.h"

#include <math.h>

/* These allow for rounding errors: relative to a value, and as a share of the step between ticks.
 */
#define TOLERANCE 1e-9
#define STEP_TOLERANCE 1e-6
/* A logarithmic axis with a smaller ratio of its ends would have too few powers of ten. */
#define LEAST_LOGARITHMIC_RATIO 20

/* Rounds up to one of `steps` times a power of ten. The steps must rise, and end with 10. */
static double round_up_among(double value, const double *steps) {
  const double decade = pow(10, floor(log10(value)));
  while (*steps * decade < value * (1 - TOLERANCE) && *steps < 10)
    steps++;
  return *steps * decade;
}

double intima_round_up(double value) {
  static const double steps[] = {1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10};
  if (value <= 0 || !isfinite(value))
    return 1;

  return round_up_among(value, steps);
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
  const int first = (int)ceil(log10(min) - TOLERANCE);
  const int last = (int)floor(log10(max) + TOLERANCE);
  const int stride = MAX(1, (last - first + intervals - 1) / intervals);
  const gboolean is_written_out = first >= -3 && last <= 4;

  /* The start is chosen so that the highest decade gets a tick. */
  for (int k = first + (last - first) % stride; k <= last; k += stride) {
    if (ticks->count == INTIMA_MAX_TICKS)
      break;

    const double value = pow(10, k);
    if (is_written_out)
      add_tick(ticks, value, value, 0);
    else
      add_tick(ticks, value, 1, k);
  }
}

static void add_even_steps(IntimaTicks *ticks, double min, double max, int intervals) {
  static const double steps[] = {1, 2, 2.5, 5, 10};
  const double step = round_up_among((max - min) / intervals, steps);

  /* Very large and very small numbers all get the same power of ten. */
  const double largest = fmax(fabs(min), fabs(max));
  const gboolean needs_exponent = largest >= 1e5 || largest < 2e-3;
  const int exponent = needs_exponent ? (int)floor(log10(largest) + TOLERANCE) : 0;

  const gint64 first = (gint64)ceil(min / step - STEP_TOLERANCE);
  const double last = max / step + STEP_TOLERANCE;
  for (gint64 k = first; (double)k <= last; k++) {
    if (ticks->count == INTIMA_MAX_TICKS)
      break;

    const double value = (double)k * step;
    add_tick(ticks, value, value / pow(10, exponent), exponent);
  }
}

static gboolean is_degenerate(double min, double max) {
  const double largest = fmax(fabs(min), fabs(max));
  return !isfinite(max - min) || max - min <= 1e-10 * largest || largest < 1e-290;
}

IntimaTicks intima_ticks(double min, double max, gboolean logarithmic, int intervals) {
  IntimaTicks ticks = {0};
  if (is_degenerate(min, max))
    return ticks;

  intervals = CLAMP(intervals, 1, INTIMA_MAX_TICKS - 2);
  if (logarithmic && max >= LEAST_LOGARITHMIC_RATIO * min)
    add_decades(&ticks, min, max, intervals);
  else
    add_even_steps(&ticks, min, max, intervals);
  return ticks;
}
