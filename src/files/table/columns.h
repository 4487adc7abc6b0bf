/* What each column of a block is for, as far as its heading and its numbers tell. */
#pragma once

#include "files/table/blocks.h"

typedef enum {
  INTIMA_ROLE_NONE,  /* empty, row numbers, or the N of a mean */
  INTIMA_ROLE_LABEL, /* text, or numbers that name a section or a time */
  INTIMA_ROLE_DEPTH,
  INTIMA_ROLE_VALUE,
  INTIMA_ROLE_SPREAD,
} IntimaRole;

typedef struct {
  IntimaRole role;
  gboolean is_numeric, is_constant;
  gboolean rises, is_even; /* strictly; in equal steps */
  gboolean is_whole;
  double first, step;
} IntimaColumn;

typedef struct {
  const IntimaBlock *block;
  int count;
  IntimaColumn *of;
  gboolean is_own;           /* one of Intima's own tables */
  gboolean depth_is_unclear; /* the depth columns are rivals, and not those of separate series */
} IntimaColumns;

/* `depth` is the column that was chosen as the depth, or −1. */
IntimaColumns intima_columns_of(const IntimaBlock *block, int depth);
void intima_columns_clear(IntimaColumns *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaColumns, intima_columns_clear)

/* The depth column of this column's series, or −1. */
int intima_columns_depth_for(const IntimaColumns *self, int column);
/* Marks and counts the columns that hold this one's errors: by their names, or else by standing
 * after it. */
int intima_columns_find_spreads(const IntimaColumns *self, int column, gboolean *marks);
/* Its heading, or else its number. */
char *intima_columns_name(const IntimaColumns *self, int column);
/* The column that someone means by a heading or a number from 1; −1 if none, −2 if several. */
int intima_column_find(const IntimaBlock *block, const char *wanted);
