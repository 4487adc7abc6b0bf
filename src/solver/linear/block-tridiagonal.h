/* This module solves block-tridiagonal systems with small dense blocks, by block Gaussian
 * elimination (the block Thomas algorithm).
 *
 * Neighbouring nodes are coupled by diffusion alone. So the blocks beside the diagonal are
 * themselves diagonal, but for their leading 2 × 2 corner. */
#pragma once

#define INTIMA_BLOCK 8

typedef double IntimaBlockVector[INTIMA_BLOCK];

typedef struct {
  IntimaBlockVector diagonal;
  double first_from_second, second_from_first; /* The entries (0, 1) and (1, 0). */
} IntimaSideBlock;

typedef struct {
  IntimaBlockVector column[INTIMA_BLOCK]; /* entry (row, col) is column[col][row] */
  IntimaSideBlock left, right;
} IntimaBlockRow;

/* Replaces each diagonal block by the inverse of its pivot. Rows are never exchanged, which keeps
 * unknowns that are exactly zero exactly zero. */
void intima_blocks_factor(IntimaBlockRow *rows, int count);

/* Solves with the factored rows. `v` holds the right-hand side, and afterwards the solution. */
void intima_blocks_solve(const IntimaBlockRow *rows, int count, IntimaBlockVector *v);
