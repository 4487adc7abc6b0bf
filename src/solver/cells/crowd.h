/* The cells of a strip of wall at one moment, as a picture shows them. They are those of the first
 * sections of the usual seed, side by side. A crowd never changes, so threads can share it. */
#pragma once

#include "solver/cells/life.h"

#define INTIMA_CROWD_SECTIONS 32
#define INTIMA_CROWD_SEED 1
#define INTIMA_DAY (12 / 365.25)
#define INTIMA_WEEK (7 * INTIMA_DAY)
/* In months a second. Any faster, and no eye could follow a cell. */
#define INTIMA_FOLLOWABLE_PACE 0.3

typedef struct {
  int section; /* It counts from 1, and 0 names no cell. */
  double number;
} IntimaCellName;

typedef struct {
  IntimaCellName name;
  double entry;
  double x;     /* Its mean depth over the last day, so that it glides. It may be outside. */
  double along; /* Its place along the strip, in sections. */
  double fill;
  double presence; /* It is 1 for a living cell, and falls to 0 in the day after its end. */
  guint32 looks;   /* Random bits that vary how it is drawn. */
} IntimaCrowdCell;

typedef struct {
  double x, fill;
} IntimaWaypoint;

/* The life of the cell that is being followed, up to the crowd's moment. */
typedef struct {
  GArray *path; /* IntimaWaypoints. It is NULL if the cell is yet to come, or long gone. */
  IntimaCellFate fate;
  double age, deepest;
} IntimaStory;

typedef struct {
  double moment; /* It is finite, even in a steady state. */
  GArray *cells;
  IntimaStory story;
} IntimaCrowd;

/* Keeps what one crowd needed for the next. All zero is a new one. */
typedef struct {
  IntimaTimeline *timeline;
  IntimaHabitat *habitat;
  double from, to;
  gboolean is_too_busy;
} IntimaCrowdSource;

/* Simulates the cells at the frame's time. In a steady state that is `steady_months` after
 * INTIMA_STEADY_MOMENT. Returns NULL without an error if they would take too long to simulate. */
IntimaCrowd *intima_crowd_new(IntimaCrowdSource *source, const IntimaScenario *scenario,
                              const IntimaFrame *frame, double steady_months,
                              IntimaCellName followed, const IntimaMonitor *monitor,
                              GError **error);
/* These accept NULL. */
IntimaCrowd *intima_crowd_ref(IntimaCrowd *self);
void intima_crowd_unref(IntimaCrowd *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaCrowd, intima_crowd_unref)
void intima_crowd_source_clear(IntimaCrowdSource *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaCrowdSource, intima_crowd_source_clear)

static inline const IntimaCrowdCell *intima_crowd_cell(const IntimaCrowd *self, guint index) {
  return &g_array_index(self->cells, IntimaCrowdCell, index);
}

static inline gboolean intima_cell_name_equal(IntimaCellName a, IntimaCellName b) {
  return a.section == b.section && a.number == b.number;
}

/* The living cell of the first sections that entered last before `after`, or else last of all. */
IntimaCellName intima_crowd_next(const IntimaCrowd *self, IntimaCellName after);
/* Returns one sentence, or NULL if the story has no path. */
char *intima_story_tell(const IntimaStory *self);
