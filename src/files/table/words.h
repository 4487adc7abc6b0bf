/* What the words in a table say: that a column is a depth, an error or a row number, and its unit.
 */
#pragma once

#include "model/measured.h"

typedef enum {
  INTIMA_WORD_DEPTH,    /* "Distance (µm)" */
  INTIMA_WORD_AXIS,     /* "x", "X0" */
  INTIMA_WORD_SPREAD,   /* "CD68 SD", "sem" */
  INTIMA_WORD_COUNT,    /* the "N" beside a mean and its SD */
  INTIMA_WORD_INDEX,    /* "No.", "Unnamed: 0" */
  INTIMA_WORD_GROUP,    /* "section", "t": numbers that tell series apart */
  INTIMA_WORD_SUMMARY,  /* the "Mean" or "Total" that labels a row below the readings */
  INTIMA_WORD_PLAIN,    /* "Y", "Mean": no name for a series */
  INTIMA_WORD_UNIT,     /* nothing but a unit of depth */
  INTIMA_WORD_RELATIVE, /* "normalised depth" */
  INTIMA_WORD_LIPID,    /* "Oil Red O" */
  INTIMA_N_WORDS
} IntimaWord;

gboolean intima_text_is(const char *text, IntimaWord word);

typedef struct {
  gboolean found;    /* pixels are found, and are INTIMA_DEPTH_UNKNOWN */
  gboolean doubtful; /* a multiple, such as "(10 µm)" */
  IntimaDepthUnit unit;
} IntimaUnitMention;

/* What stands in brackets counts first. "488 nm" and "per mm" name no unit of depth. */
IntimaUnitMention intima_text_unit(const char *text);

/* The heading without its unit and words such as "mean" and "SD": what it is a heading of. */
char *intima_text_subject(const char *text);
/* Whether someone who typed `wanted` meant this heading: in any letter case, or without its unit.
 */
gboolean intima_text_equal(const char *wanted, const char *text, gboolean without_unit);
