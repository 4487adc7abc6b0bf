#include "solver/linear/block-tridiagonal.h"

#include "base/simd.h"

#include <string.h>

_Static_assert(INTIMA_BLOCK == 8,
               "This file writes out blocks of 8 by hand, in `unit` and in multiply(), and a "
               "Column must fill a power of two. Rewrite those for another size.");

/* A column is a vector type, because compilers keep it in registers only if it is one value. */
typedef double Column
    __attribute__((vector_size(sizeof(IntimaBlockVector)), aligned(8), may_alias));

#define COLUMN(vector) (*(Column *)(vector))
#define UNROLLED _Pragma("GCC unroll 8")

/* The columns of the identity matrix. */
static const Column unit[INTIMA_BLOCK] = {{1},
                                          {0, 1},
                                          {0, 0, 1},
                                          {0, 0, 0, 1},
                                          {0, 0, 0, 0, 1},
                                          {0, 0, 0, 0, 0, 1},
                                          {0, 0, 0, 0, 0, 0, 1},
                                          {0, 0, 0, 0, 0, 0, 0, 1}};

/* v −= side × x */
INTIMA_INLINE void subtract_side(const IntimaSideBlock *side, const Column *x, Column *v) {
  *v -= COLUMN(side->diagonal) * *x + unit[0] * side->first_from_second * (*x)[1] +
        unit[1] * side->second_from_first * (*x)[0];
}

/* v = diagonal block × v. The terms are added in pairs, so that the additions can overlap. */
INTIMA_INLINE void multiply(const IntimaBlockRow *row, Column *v) {
  Column term[INTIMA_BLOCK];
  UNROLLED
  for (int j = 0; j < INTIMA_BLOCK; j++)
    term[j] = COLUMN(row->column[j]) * (*v)[j];
  *v = ((term[0] + term[1]) + (term[2] + term[3])) + ((term[4] + term[5]) + (term[6] + term[7]));
}

/* Gauss–Jordan elimination by columns, in place. */
INTIMA_INLINE void invert(Column *a) {
  UNROLLED
  for (int k = 0; k < INTIMA_BLOCK; k++) {
    const Column others = 1 - unit[k];
    a[k] = (a[k] * others + unit[k]) * (1 / a[k][k]);
    UNROLLED
    for (int j = 0; j < INTIMA_BLOCK; j++)
      if (j != k)
        a[j] = a[j] * others - a[k] * a[j][k];
  }
}

/* The pivot of a row is its diagonal block − left × (pivot above)⁻¹ × (right block above). */
INTIMA_VECTORISED
static void factor_blocks(IntimaBlockRow *rows, int count) {
  for (int i = 0; i < count; i++) {
    Column pivot[INTIMA_BLOCK];
    memcpy(pivot, rows[i].column, sizeof pivot);

    /* The first row has none above. */
    for (int j = 0; i > 0 && j < INTIMA_BLOCK; j++) {
      const IntimaBlockRow *above = &rows[i - 1];
      Column fill = COLUMN(above->column[j]) * above->right.diagonal[j];
      if (j == 0)
        fill += COLUMN(above->column[1]) * above->right.second_from_first;
      if (j == 1)
        fill += COLUMN(above->column[0]) * above->right.first_from_second;
      subtract_side(&rows[i].left, &fill, &pivot[j]);
    }

    invert(pivot);
    memcpy(rows[i].column, pivot, sizeof pivot);
  }
}

INTIMA_VECTORISED
static void solve(const IntimaBlockRow *rows, int count, IntimaBlockVector *v) {
  Column last = {0};

  /* Forward elimination. */
  for (int i = 0; i < count; i++) {
    Column next = COLUMN(v[i]);
    subtract_side(&rows[i].left, &last, &next);
    multiply(&rows[i], &next);
    COLUMN(v[i]) = last = next;
  }

  /* Back substitution. */
  for (int i = count - 2; i >= 0; i--) {
    Column change = {0};
    subtract_side(&rows[i].right, &last, &change);
    multiply(&rows[i], &change);
    last = COLUMN(v[i]) += change;
  }
}

void intima_blocks_factor(IntimaBlockRow *rows, int count) {
  factor_blocks(rows, count);
}

void intima_blocks_solve(const IntimaBlockRow *rows, int count, IntimaBlockVector *v) {
  solve(rows, count, v);
}
