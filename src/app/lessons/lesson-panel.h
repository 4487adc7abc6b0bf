/* Leads through a lesson: sets each scene, takes a prediction, and then shows the answer.
 * It emits "scene-shown" (guint: the panels pointed at, or 0 when the lesson ends). */
#pragma once

#include "files/lesson.h"
#include "session/session.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_LESSON_PANEL (intima_lesson_panel_get_type())
G_DECLARE_FINAL_TYPE(IntimaLessonPanel, intima_lesson_panel, INTIMA, LESSON_PANEL, GtkBox)

/* The lesson is borrowed until it ends. */
void intima_lesson_panel_start(IntimaLessonPanel *self, IntimaSession *session,
                               const IntimaLesson *lesson);
void intima_lesson_panel_forward(IntimaLessonPanel *self);
void intima_lesson_panel_back(IntimaLessonPanel *self);
void intima_lesson_panel_end(IntimaLessonPanel *self);
