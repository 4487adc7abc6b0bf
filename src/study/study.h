/* A study is a question put to many solutions at once: a sweep, a sensitivity ranking, or one of
 * the paper's figures. It is described by a spec, run once, and only read after that. */
#pragma once

#include "solver/course.h"
#include "study/sensitivity.h"
#include "study/sweep.h"

typedef enum {
  INTIMA_QUESTION_MAP,
  INTIMA_QUESTION_CURVES,
  INTIMA_QUESTION_SENSITIVITY,
  INTIMA_QUESTION_PAPER,
  INTIMA_N_QUESTIONS
} IntimaQuestion;

/* What colours a map. The measures follow: INTIMA_COLOUR_MEASURE + an IntimaMeasure. */
enum {
  INTIMA_COLOUR_BOTH_SHAPES,
  INTIMA_COLOUR_CELL_SHAPE,
  INTIMA_COLOUR_LIPID_SHAPE,
  INTIMA_COLOUR_MEASURE
};
#define INTIMA_N_COLOURINGS (INTIMA_COLOUR_MEASURE + INTIMA_N_MEASURES)

typedef struct {
  IntimaQuestion question;
  IntimaRange x, y;
  IntimaRange family; /* one curve for each of its values */
  gboolean has_family;
  gboolean fine_mobility; /* a ψ_D axis that ends at 1 gets finer steps from 0.9 on */
  int colouring;
  IntimaMeasure measure; /* of the sensitivity */
  int figure;            /* an index of intima_paper_figures */
} IntimaStudySpec;

typedef enum {
  INTIMA_LAYOUT_MAP,
  INTIMA_LAYOUT_CURVES,
  INTIMA_LAYOUT_BARS,
  INTIMA_LAYOUT_CAPACITY,
  INTIMA_LAYOUT_EVOLUTION,
  INTIMA_LAYOUT_COMPOSITION,
  INTIMA_LAYOUT_MEANS,
  INTIMA_LAYOUT_SHAPE_MAPS,
  INTIMA_LAYOUT_PEAKS,
} IntimaLayout;

#define INTIMA_MAX_CASES 4

typedef struct {
  const char *name, *title; /* the title is untranslated */
  IntimaLayout layout;
  double psi_D, psi_beta, H_star;
  IntimaRange x, y;     /* a sweep, if it has both; otherwise x lists the cases, if any */
  gboolean has_control; /* the same sweep at ψ_D = ψ_β = 0, drawn dashed */
} IntimaPaperFigure;

#define INTIMA_N_PAPER_FIGURES 13
extern const IntimaPaperFigure intima_paper_figures[INTIMA_N_PAPER_FIGURES];

typedef struct {
  IntimaLayout layout;
  const char *title; /* untranslated; NULL unless it is one of the paper's figures */
  IntimaParameters base;
  IntimaSweep *sweep, *control;
  IntimaRange cases;
  IntimaFrame *frame[INTIMA_MAX_CASES];
  int frames;
  IntimaCourse *course;
  IntimaSensitivity sensitivity;
  int complete; /* atomic; before it is set, only the sweeps may be read */
} IntimaStudy;

IntimaStudySpec intima_study_spec_default(void);
/* An axis of a map, or the first of curves, as it will be swept. */
IntimaRange intima_study_refine(const IntimaStudySpec *spec, IntimaRange range);
const char *intima_colouring_name(int colouring);
gboolean intima_colouring_find(const char *what, const char *name, int *colouring, GError **error);
gboolean intima_paper_figure_find(const char *name, int *figure, GError **error);

/* The paper's figures bring their own parameters, and ignore `base`. */
IntimaStudy *intima_study_new(const IntimaStudySpec *spec, const IntimaParameters *base,
                              GError **error);
IntimaStudy *intima_study_ref(IntimaStudy *self);
void intima_study_unref(IntimaStudy *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaStudy, intima_study_unref)

gboolean intima_study_run(IntimaStudy *self, int jobs, const IntimaMonitor *monitor,
                          GError **error);
gboolean intima_study_is_complete(const IntimaStudy *self);
/* Whether the study sets this parameter itself, so that its value in `base` does not matter. */
gboolean intima_study_varies(const IntimaStudy *self, IntimaParameterId id);
