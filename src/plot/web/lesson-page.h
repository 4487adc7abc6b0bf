/* Exports a lesson as one web page, which holds its own figures, style and script. */
#pragma once

#include "files/lesson.h"

#define INTIMA_MAX_PAGE_BYTES 4900000

gboolean intima_lesson_page_export(const IntimaLesson *lesson, IntimaUnits units, const char *path,
                                   const IntimaMonitor *monitor, GError **error);
