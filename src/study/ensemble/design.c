#include "study/ensemble/design.h"

#include <gsl/gsl_qrng.h>
#include <math.h>

enum { DIMENSIONS = 40, INDEX_BITS = 16, VALUE_BITS = 30 };

typedef struct {
  guint32 of[DIMENSIONS][INDEX_BITS];
} Directions;

/* GSL gives its points in order only. Point 2ᵏ differs from the one before it by direction k. */
static gpointer find_directions(gpointer unused) {
  static Directions directions;
  gsl_qrng *sequence = gsl_qrng_alloc(gsl_qrng_sobol, DIMENSIONS);
  double points[2][DIMENSIONS] = {0};
  for (int point = 1, bit = 0; bit < INDEX_BITS; point++) {
    gsl_qrng_get(sequence, points[point % 2]);
    for (int d = 0; point == 1 << bit && d < DIMENSIONS; d++)
      directions.of[d][bit] =
          (guint32)ldexp(points[0][d], VALUE_BITS) ^ (guint32)ldexp(points[1][d], VALUE_BITS);
    bit += point == 1 << bit;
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

/* Flips each bit or not, by a toss that depends on the bits above it. */
static guint32 scramble(guint32 value, int bits, guint64 key) {
  guint32 flips = 0;
  for (int bit = 0; bit < bits; bit++)
    flips |= (mix(key ^ ((value | 1U << bits) >> (bit + 1))) & 1) << bit;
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
    value ^= index >> bit & 1 ? directions->of[dimension % DIMENSIONS][bit] : 0;
  return ldexp(scramble(value, VALUE_BITS, mix(key + dimension)) + 0.5, -VALUE_BITS);
}
