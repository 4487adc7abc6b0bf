/* Labelled horizontal bars, with whiskers for their intervals. */
#pragma once

#include "plot/kit/chart.h"

typedef struct {
  double value, low, high; /* no whisker if those are NAN */
  IntimaInk ink;
  double alpha;
} IntimaBar;

/* Before the chart is begun: widens its margin for this label. */
void intima_bars_fit_label(IntimaChart *chart, IntimaPainter *painter, const char *label,
                           IntimaRect rect);
/* `y` is the middle of the row. */
void intima_bars_label(IntimaChart *chart, const char *label, double y, double row_height);
void intima_bars_draw(IntimaChart *chart, IntimaBar bar, double y, double thickness);
