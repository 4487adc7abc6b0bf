/* Holds the steady-state solver against what plain integration shows up to the last time. */
#pragma once

#include "model/frame.h"

typedef enum { LATE_AT_REST, LATE_GROWING, LATE_UNCLEAR, LATE_FAILED, N_LATE_COURSES } LateCourse;

typedef struct {
  LateCourse course;
  double lipid; /* at the last time */
} Late;

Late late_course_of(const IntimaParameters *parameters);
/* `root` or `error` is what the steady-state solver gave. Growth may yet end at a higher root, and
 * an unclear course bears any answer. */
gboolean late_course_agrees(Late late, const IntimaFrame *root, const GError *error);
