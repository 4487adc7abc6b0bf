/* A guided lesson is a series of steps. Each shows a scene, asks the student for a prediction, and
 * then shows the answer. This module reads lessons; docs/teaching.md describes their text. */
#pragma once

#include "files/document.h"

#define INTIMA_LESSON_FORMAT 1

/* What the window shows, and what is said about it. All text is plain, never markup. */
typedef struct {
  IntimaScenario *scenario;
  double time;
  IntimaPanel plot;
  char *text;
  gboolean bands;
  /* If not NULL, this study is shown on the Explore page, with its usual settings. */
  const IntimaStudyKind *study;
  IntimaCellName followed;
} IntimaLessonScene;

typedef struct {
  IntimaLessonScene before, after; /* shown before and after the student's prediction */
  gboolean compare;                /* `after` is shown with `before` pinned */
  char *question;
  GPtrArray *choices;
  int correct; /* an index of `choices` */
} IntimaLessonStep;

typedef struct {
  char *title, *summary;
  GPtrArray *steps;
} IntimaLesson;

/* With `translate`, the text is looked up in the program's own catalogue. */
IntimaLesson *intima_lesson_parse(GBytes *bytes, const char *path, gboolean translate,
                                  GError **error);
IntimaLesson *intima_lesson_load(const char *path, GError **error);
IntimaLesson *intima_lesson_ref(IntimaLesson *self);
/* Accepts NULL. */
void intima_lesson_unref(IntimaLesson *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaLesson, intima_lesson_unref)

/* What is shown for a step, or for its answer. */
IntimaDocument *intima_lesson_document(const IntimaLesson *self, const IntimaLessonStep *step,
                                       gboolean answered, IntimaUnits units);

static inline IntimaLessonStep *intima_lesson_step(const IntimaLesson *self, guint index) {
  return self->steps->pdata[index];
}
