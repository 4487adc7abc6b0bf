/* Asks for a file, and writes a lesson there as a web page. The writing runs in the background. */
#pragma once

#include "app/shared/notice.h"
#include "files/lesson.h"

typedef struct IntimaWebExport IntimaWebExport;

/* The notice shows the progress, and its button cancels. */
IntimaWebExport *intima_web_export_new(IntimaNotice *notice);
void intima_web_export_free(IntimaWebExport *self);
void intima_web_export_ask(IntimaWebExport *self, IntimaLesson *lesson, IntimaUnits units,
                           GSettings *settings);
