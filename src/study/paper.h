/* This study reproduces the computed figures of Chambers, Myerscough, Watson and Byrne
 * (arXiv:2502.05039). */
#pragma once

#include "study/kit/study.h"
#include "study/sweep/sweep.h"

typedef enum {
  INTIMA_LAYOUT_CAPACITY,
  INTIMA_LAYOUT_EVOLUTION,
  INTIMA_LAYOUT_COMPOSITION,
  INTIMA_LAYOUT_MEANS,
  INTIMA_LAYOUT_SHAPE_MAPS,
  INTIMA_LAYOUT_PEAKS,
} IntimaLayout;

#define INTIMA_MAX_CASES 4

typedef struct {
  const char *name;
  int number;        /* The figure's number in the paper. */
  const char *title; /* Untranslated. */
  IntimaLayout layout;
  double psi_D, psi_beta, H_star;
  IntimaRange x, y;     /* With both it is a sweep. Otherwise x lists the cases, if any. */
  gboolean has_control; /* The same sweep at ψ_D = ψ_β = 0 is drawn dashed. */
} IntimaPaperFigure;

#define INTIMA_N_PAPER_FIGURES 13
extern const IntimaPaperFigure intima_paper_figures[INTIMA_N_PAPER_FIGURES];
extern const IntimaChoices intima_paper_choices;

typedef struct {
  IntimaLesionChoice lesion; /* Unused, since each figure has lesions of its own. */
  int figure;                /* An index into intima_paper_figures. */
} IntimaPaperSpec;

typedef struct {
  IntimaStudy study;
  IntimaLayout layout;
  IntimaSweep *sweep, *control;
  IntimaRange cases;
  IntimaFrame *frame[INTIMA_MAX_CASES];
  int frames;
  IntimaCourse *course;
} IntimaPaperStudy;

extern const IntimaStudyKind intima_paper_kind;

static inline IntimaPaperSpec *intima_paper_spec(const IntimaQuestion *question) {
  return intima_question_spec(question, intima_paper_kind.spec_type);
}
