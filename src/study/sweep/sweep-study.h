/* Offers a sweep as two kinds of study: a map, and a family of curves. The two share their spec,
 * and so their first axis. */
#pragma once

#include "study/kit/study.h"
#include "study/sweep/history-region.h"

/* What colours a map. The measures follow: INTIMA_COLOUR_MEASURE + an IntimaMeasure. */
enum {
  INTIMA_COLOUR_BOTH_SHAPES,
  INTIMA_COLOUR_CELL_SHAPE,
  INTIMA_COLOUR_LIPID_SHAPE,
  INTIMA_COLOUR_MEASURE
};
#define INTIMA_N_COLOURINGS (INTIMA_COLOUR_MEASURE + INTIMA_N_MEASURES)

typedef struct {
  IntimaLesionChoice lesion;
  IntimaRange x, y;
  IntimaRange family; /* There is one curve for each of its values. */
  gboolean has_family;
  gboolean fine_mobility; /* See intima_range_refine(). */
  int colouring;

  gboolean
      skips_history_region; /* Not a setting. It is for tables, which do not show the region. */
} IntimaSweepSpec;

typedef struct {
  IntimaStudy study;
  IntimaSweep *sweep;
  gboolean finds_region;
  IntimaHistoryRegion region; /* Of a map of steady states, once it is complete. */
} IntimaSweepStudy;

extern const IntimaStudyKind intima_map_kind, intima_curves_kind;
extern const IntimaSweepSpec intima_sweep_spec_default;

static inline IntimaSweepSpec *intima_sweep_spec(const IntimaQuestion *question) {
  return intima_question_spec(question, intima_map_kind.spec_type);
}

static inline const IntimaSweep *intima_sweep_of(const IntimaStudy *study) {
  return ((const IntimaSweepStudy *)study)->sweep;
}

/* Returns the range as it will be swept, for either axis of a map or the x axis of curves. */
IntimaRange intima_sweep_spec_axis(const IntimaSweepSpec *spec, IntimaRange range);
const char *intima_colouring_title(int colouring);
