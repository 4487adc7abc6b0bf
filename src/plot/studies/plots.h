/* The plots of a study. Sweeps can be drawn while they are still running. */
#pragma once

#include "plot/studies/study-plot.h"

/* `map`, unless it is NULL, receives the axes of a single map, for finding where a click fell. */
void intima_study_draw(IntimaPainter *painter, const IntimaStudy *study, IntimaStudyLook look,
                       IntimaRect rect, IntimaChart *map);
/* Takes in all that has been drawn of the study. */
void intima_study_widen_spans(const IntimaStudy *study, IntimaSpans *spans);
/* The size that the study is designed for. */
IntimaRect intima_study_size(const IntimaStudy *study);
/* What the plot shows, in words, for screen readers. */
char *intima_study_describe(const IntimaStudy *study);
const char *intima_colouring_title(int colouring);
