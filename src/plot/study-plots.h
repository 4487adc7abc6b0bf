/* The plots of a study. Sweeps can be drawn while they are still running. */
#pragma once

#include "plot/chart.h"
#include "solver/study.h"

typedef struct {
  IntimaUnits units;
  int colouring;
  const IntimaParameters *marker; /* the present sliders, or NULL */
} IntimaStudyLook;

/* `map`, unless it is NULL, receives the axes of a single map, for finding where a click fell. */
void intima_study_draw(IntimaPainter *painter, const IntimaStudy *study, IntimaStudyLook look,
                       IntimaRect rect, IntimaChart *map);
/* The size that the study is designed for. */
IntimaRect intima_study_size(const IntimaStudy *study);
/* What the plot shows, in words, for screen readers. */
char *intima_study_describe(const IntimaStudy *study);
const char *intima_colouring_title(int colouring);

/* The plots themselves. */
void intima_draw_map(IntimaPainter *painter, const IntimaSweep *sweep, IntimaStudyLook look,
                     const char *title, IntimaRect rect, IntimaChart *chart);
void intima_draw_curves(IntimaPainter *painter, const IntimaStudy *study, IntimaStudyLook look,
                        IntimaRect rect);
void intima_draw_bars(IntimaPainter *painter, const IntimaSensitivity *sensitivity,
                      IntimaUnits units, IntimaRect rect);

/* The axis of a swept parameter. Its label is returned in `label`, for the caller to free. */
IntimaAxis intima_range_axis(const IntimaRange *range, char **label);
/* "(a) title", for panel `index` of a figure. */
char *intima_lettered(int index, const char *title);
