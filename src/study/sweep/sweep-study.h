/* A sweep as a study: a map, or a family of curves. The two share their spec, and so their first
 * axis. */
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
  IntimaRange family; /* one curve for each of its values */
  gboolean has_family;
  gboolean fine_mobility; /* see intima_range_refine() */
  int colouring;

  gboolean skips_history_region; /* no setting: for a table, which does not show it */
} IntimaSweepSpec;

typedef struct {
  IntimaStudy study;
  IntimaSweep *sweep;
  gboolean finds_region;
  IntimaHistoryRegion region; /* of a map of steady states, once it is complete */
} IntimaSweepStudy;

extern const IntimaStudyKind intima_map_kind, intima_curves_kind;
extern const IntimaSweepSpec intima_sweep_spec_default;

static inline IntimaSweepSpec *intima_sweep_spec(const IntimaQuestion *question) {
  return intima_question_spec(question, intima_map_kind.spec_type);
}

static inline const IntimaSweep *intima_sweep_of(const IntimaStudy *study) {
  return ((const IntimaSweepStudy *)study)->sweep;
}

/* An axis of a map, or the first of curves, as it will be swept. */
IntimaRange intima_sweep_spec_axis(const IntimaSweepSpec *spec, IntimaRange range);
const char *intima_colouring_title(int colouring);
