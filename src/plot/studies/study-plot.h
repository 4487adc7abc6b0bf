/* The kinds of plot that a study is drawn with, and what they share. */
#pragma once

#include "plot/kit/chart.h"
#include "study/study.h"

/* What the scales must span at the least, so that they do not shrink as a slider moves. */
typedef struct {
  struct {
    gboolean set;
    double low, high;
  } of[INTIMA_N_MEASURES];
} IntimaSpans;

typedef struct {
  IntimaUnits units;
  int colouring;
  gboolean marks_sliders;
  IntimaParameters sliders;
  IntimaSpans spans;
} IntimaStudyLook;

/* An undefined value is passed over. */
void intima_spans_include(IntimaSpans *self, IntimaMeasure measure, double value);

void intima_draw_map(IntimaPainter *painter, const IntimaSweep *sweep, IntimaStudyLook look,
                     const char *title, IntimaRect rect, IntimaChart *chart);
void intima_draw_curves(IntimaPainter *painter, const IntimaStudy *study, IntimaStudyLook look,
                        IntimaRect rect);
void intima_draw_bars(IntimaPainter *painter, const IntimaSensitivity *sensitivity,
                      IntimaStudyLook look, IntimaRect rect);

/* The axis of a swept parameter. Its label is returned in `label`, for the caller to free. */
IntimaAxis intima_range_axis(const IntimaRange *range, char **label);
/* "(a) title", for panel `index` of a figure. */
char *intima_lettered(int index, const char *title);
