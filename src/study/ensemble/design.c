#include "study/ensemble/design.h"

#include <gsl/gsl_qrng.h>
#include <math.h>

enum { DIMENSIONS = 40, INDEX_BITS = 16, VALUE_BITS = 30 };

typedef struct {
  guint32 of[DIMENSIONS][INDEX_BITS];
} Directions;

/* Recovers the direction numbers of the Sobol sequence, so that any point can be computed by
 * itself. GSL gives its points in order only, but point 2ᵏ differs from the one before it by
 * direction k. */
static gpointer find_directions(gpointer unused) {
  static Directions directions;
  gsl_qrng *sequence = gsl_qrng_alloc(gsl_qrng_sobol, DIMENSIONS);
  double last_two[2][DIMENSIONS] = {0};
  int point = 0;

  for (int bit = 0; bit < INDEX_BITS; bit++) {
    while (point < 1 << bit) {
      point++;
      gsl_qrng_get(sequence, last_two[point % 2]);
    }

    for (int d = 0; d < DIMENSIONS; d++)
      directions.of[d][bit] =
          (guint32)ldexp(last_two[0][d], VALUE_BITS) ^ (guint32)ldexp(last_two[1][d], VALUE_BITS);
  }

  gsl_qrng_free(sequence);
  return &directions;
}

/* Steele, Lea and Flood's SplitMix64. */
static guint64 mix(guint64 bits) {
  bits += 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

/* Owen's nested scrambling: whether a bit is flipped depends on a hash of the bits above it. */
static guint32 scramble(guint32 value, int bits, guint64 key) {
  /* The leading 1 tells prefixes of different lengths apart. */
  const guint32 marked = value | 1U << bits;

  guint32 flips = 0;
  for (int bit = 0; bit < bits; bit++) {
    const guint32 prefix = marked >> (bit + 1);
    flips |= (mix(key ^ prefix) & 1) << bit;
  }
  return value ^ flips;
}

double intima_design_value(int seed, int point, int dimension) {
  static GOnce once = G_ONCE_INIT;
  const Directions *directions = g_once(&once, find_directions, NULL);
  const guint64 key = mix(seed);

  const guint32 index = dimension < DIMENSIONS
                            ? (guint32)point
                            : scramble(point, INDEX_BITS, mix(key - dimension / DIMENSIONS));

  guint32 value = 0;
  for (int bit = 0; bit < INDEX_BITS; bit++)
    if ((index >> bit) & 1)
      value ^= directions->of[dimension % DIMENSIONS][bit];

  /* The added half keeps the result away from 0. */
  return ldexp(scramble(value, VALUE_BITS, mix(key + dimension)) + 0.5, -VALUE_BITS);
}
