/* A picture is a whole page for export: a title, the plots of a lesion or a study, and a caption.
 * It owns all that it draws, so any thread may render it. */
#pragma once

#include "plot/lesion/scene.h"
#include "plot/studies/kit/study-plot.h"

#define INTIMA_MAX_MOMENTS 12

typedef struct {
  IntimaScene scene[INTIMA_MAX_MOMENTS]; /* the last one's document is what a PNG carries */
  int scenes;
  IntimaStudy *study; /* drawn instead of the scenes, if set */
  IntimaStudyLook look;
  gboolean is_bare; /* without title and caption */
  gboolean hides_caption;
} IntimaPicture;

IntimaPicture *intima_picture_of_scene(const IntimaScene *scene);
IntimaPicture *intima_picture_of_study(IntimaStudy *study, const IntimaDocument *document,
                                       const IntimaStudyLook *look);
/* Draws the lesion at a map's marker beside it. */
void intima_picture_mark_lesion(IntimaPicture *self, const IntimaSolution *lesion);
/* Solves the document for at most INTIMA_MAX_MOMENTS times, in rising order. */
IntimaPicture *intima_picture_solve(const IntimaDocument *document, IntimaMethod method,
                                    const GArray *times, const IntimaMonitor *monitor,
                                    GError **error);
void intima_picture_free(IntimaPicture *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaPicture, intima_picture_free)

const IntimaDocument *intima_picture_document(const IntimaPicture *self);
/* The measured profiles that it draws. */
IntimaMeasurements intima_picture_measurements(const IntimaPicture *self);
/* The text of a scenario that draws it again. Measurements that it does not show are left out. */
char *intima_picture_scenario(const IntimaPicture *self);
/* The tables that can be exported from it; NULL if there is just one. */
const IntimaChoices *intima_picture_tables(const IntimaPicture *self);
/* The size that the picture is designed for. */
IntimaRect intima_picture_size(const IntimaPicture *self);

/* The narrowest width in which plots can be arranged. */
#define INTIMA_LEAST_PICTURE_WIDTH 378.0
/* The width in which it keeps the arrangement that it is designed with. */
double intima_picture_comfortable_width(const IntimaPicture *self);
/* The height that it needs in a given width, with its title and caption. */
double intima_picture_height_for(const IntimaPicture *self, double width);

/* What is printed below it, as markup. */
char *intima_picture_caption(const IntimaPicture *self);
/* Fills `page` on white, with `scale` of its units to one of the picture's. `raster` is FALSE for
 * SVG and PDF. */
void intima_picture_draw(const IntimaPicture *self, IntimaPainter *painter, cairo_t *cr,
                         IntimaRect page, double scale, gboolean raster);

/* Computes the bands, if the view shows them, for a history that reaches this finite time. */
gboolean intima_scene_solve_bands(IntimaScene *self, double time, const IntimaMonitor *monitor,
                                  GError **error);
/* Brings a solution to a time: its frame, and its course up to `course_end`. Its fate is left
 * alone. */
gboolean intima_solution_advance(IntimaSolution *self, IntimaTimeline *timeline, double time,
                                 double course_end, const IntimaMonitor *monitor, GError **error);
