/* A lesson as one web page that needs nothing else. */
#pragma once

#include "files/lesson.h"

#define INTIMA_MAX_PAGE_BYTES 4900000

gboolean intima_lesson_page_export(const IntimaLesson *lesson, IntimaUnits units, const char *path,
                                   const IntimaMonitor *monitor, GError **error);
