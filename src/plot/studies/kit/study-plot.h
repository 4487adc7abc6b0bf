/* How a kind of study is drawn: a row of the table in plots.c. And what those drawings share. */
#pragma once

#include "files/view.h"
#include "plot/kit/chart.h"
#include "study/sweep/sweep.h"

/* What the scales must span at the least, so that they do not shrink as a slider moves. */
typedef struct {
  struct {
    gboolean set;
    double low, high;
  } of[INTIMA_N_MEASURES];
} IntimaSpans;

/* What a window adds to the view. All zero suits the command line. */
typedef struct {
  gboolean marks_sliders;
  double marks[INTIMA_TREATMENT_TIME + 1]; /* where the lesion is on each axis */
  IntimaSpans spans;
  gboolean hides_start; /* of a fit */
  double unfolding;     /* the share of a new answer's entrance that is still to come */
} IntimaStudyLook;

typedef struct {
  const IntimaStudy *study;
  const IntimaView *view;
  const IntimaStudyLook *look;
  IntimaChart *axes; /* receives those that `pick` needs */
} IntimaStudyScene;

typedef struct {
  IntimaParameterId id[2];
  double value[2];
} IntimaPick;

typedef struct {
  const IntimaStudyKind *kind;
  void (*draw)(IntimaPainter *painter, IntimaStudyScene scene, IntimaRect rect);
  IntimaRect (*size)(const IntimaStudy *study); /* that it is designed for */
  /* The rest may be left out. */
  void (*widen_spans)(const IntimaStudy *study, IntimaSpans *spans);
  /* The values at a point of a plot that moves the sliders. Their own lesion is shown beside it. */
  IntimaPick (*pick)(const IntimaStudy *study, const IntimaChart *axes, double x, double y);
  const char *hint;        /* untranslated */
  double entrance_seconds; /* if it shows how its answer was reached */
  /* The height that it needs in this width, where it may have to put its plots below each other. */
  double (*least_height)(const IntimaStudy *study, double width);
} IntimaStudyPlot;

/* Marks where the scenario's own values lie, as the study sees them. */
void intima_look_mark(IntimaStudyLook *self, const IntimaScenario *scenario, gboolean has_history);

/* An undefined value is passed over. */
void intima_spans_include(IntimaSpans *self, IntimaMeasure measure, double value);
void intima_spans_include_sweep(IntimaSpans *self, const IntimaSweep *sweep);
/* The axis of a swept parameter. Its label is returned in `label`, for the caller to free. */
IntimaAxis intima_range_axis(const IntimaRange *range, char **label);
