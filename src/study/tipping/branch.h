/* The steady states in one parameter, stable or not, and what they mean for each of its values. */
#pragma once

#include "solver/branch/follower.h"

typedef struct {
  double value;
  IntimaPointKind kind;
  IntimaEigenvalue leading;
  gboolean stable;
  IntimaSummary summary;
  double *lipid, *cells; /* at each node */
} IntimaBranchPoint;

typedef enum {
  INTIMA_REGION_SETTLES,
  INTIMA_REGION_HISTORY, /* a stable state and an unstable one */
  INTIMA_REGION_RUNAWAY,
  INTIMA_REGION_OSCILLATES,
  INTIMA_REGION_ELSEWHERE,   /* a new lesion settles, but not on this branch */
  INTIMA_REGION_OLD_UNKNOWN, /* a new lesion settles, but the unstable states were left before here
                              */
  INTIMA_REGION_UNKNOWN,
} IntimaRegionKind;

typedef struct {
  double from, to;
  IntimaRegionKind kind;
  gboolean is_open[2]; /* at `from` and `to`: the search ends there, but the region may go on */
} IntimaRegion;

typedef struct {
  IntimaParameters base;
  IntimaParameterId id;
  double from, to;
  gboolean sketch; /* see IntimaFollower; it is then taken to lose stability at a fold */

  double low, high;    /* between which it was followed */
  GArray *points;      /* IntimaBranchPoint, in their order along it */
  GArray *regions;     /* IntimaRegion, rising; of a sketch only those that it passes through */
  IntimaFrame *divide; /* an unstable state well beyond a fold, or NULL */
  IntimaStop stop[2];  /* at its first point and at its last */
} IntimaBranch;

/* Fills in the second half. */
gboolean intima_branch_run(IntimaBranch *self, const IntimaMonitor *monitor, GError **error);
void intima_branch_clear(IntimaBranch *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaBranch, intima_branch_clear)

static inline IntimaBranchPoint *intima_branch_point(const IntimaBranch *self, guint index) {
  return &g_array_index(self->points, IntimaBranchPoint, index);
}

/* Whether it was followed to an end of the range on both sides. */
static inline gboolean intima_branch_is_whole(const IntimaBranch *self) {
  return self->stop[0] == INTIMA_STOP_AT_RANGE_END && self->stop[1] == INTIMA_STOP_AT_RANGE_END;
}

/* The first of a kind, or NULL. */
const IntimaRegion *intima_branch_region(const IntimaBranch *self, IntimaRegionKind kind);
/* Translated. */
const char *intima_region_title(IntimaRegionKind kind);
