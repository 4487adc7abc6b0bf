/* The list of lessons. It emits "chosen" (const IntimaLesson *), and keeps the lessons alive. */
#pragma once

#include "files/lesson.h"
#include "session/session.h"

#include <adwaita.h>

#define INTIMA_TYPE_LESSONS_PAGE (intima_lessons_page_get_type())
G_DECLARE_FINAL_TYPE(IntimaLessonsPage, intima_lessons_page, INTIMA, LESSONS_PAGE, AdwBin)

/* Takes a teacher's own lesson, lists it and chooses it. */
void intima_lessons_page_add(IntimaLessonsPage *self, IntimaLesson *lesson);
void intima_lessons_page_set_session(IntimaLessonsPage *self, IntimaSession *session,
                                     GSettings *settings);
