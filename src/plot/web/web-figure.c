#include "plot/web/web-figure.h"

#include "base/error.h"
#include "plot/board/sheets.h"
#include "plot/export/export.h"
#include "plot/export/gif.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* Narrow enough for a phone to show its type at nearly full size. */
enum { PHONE_UNITS = 420, STUDY_UNITS = 640, CAPTION_BYTES = 1500 };
enum { MOST_FRAMES = 11, FEWEST_FRAMES = 6 };

typedef struct {
  guint panels;
  double sharpness;
  int frames;
} Plan;

static void append_bytes(gpointer bytes, const void *data, size_t size) {
  g_byte_array_append(bytes, data, size);
}

/* As a GIF, which is a third of the size of the same PNG. Returns it in Base64. */
static char *encode(const IntimaPicture *picture, double sharpness, IntimaPageSize *size,
                    GError **error) {
  const double units =
      fmax(picture->study ? STUDY_UNITS : PHONE_UNITS, intima_picture_comfortable_width(picture));
  *size = intima_page_size_complete((IntimaPageSize){(int)ceil(units * sharpness), 0,
                                                     (int)(INTIMA_POINTS_PER_INCH * sharpness),
                                                     .points = INTIMA_SMALL_TYPE * INTIMA_EM},
                                    picture);
  g_autoptr(IntimaPainter) painter = intima_painter_new();
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  cairo_surface_t *image = intima_picture_render(picture, painter, *size, error);
  if (!image)
    return NULL;
  IntimaGif *gif = intima_gif_new(append_bytes, bytes, size->width, size->height);
  if (gif) {
    intima_gif_sample(gif, image);
    intima_gif_add(gif, image, 0);
  }
  cairo_surface_destroy(image);
  if (gif && intima_gif_finish(gif))
    return g_base64_encode(bytes->data, bytes->len);
  g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_OUTPUT,
              _("cannot draw the figure (%s); try a smaller size"),
              cairo_status_to_string(CAIRO_STATUS_NO_MEMORY));
  return NULL;
}

static IntimaPicture *solve_study(const IntimaDocument *document, const IntimaMonitor *monitor,
                                  GError **error) {
  g_autoptr(IntimaStudy) study =
      intima_study_new(&document->view.question, intima_document_subject(document), error);
  return study && intima_study_run(study, 0, monitor, error)
             ? intima_picture_of_study(study, document, &(IntimaStudyLook){0})
             : NULL;
}

/* Like the window, it shows a lesion that has no end at the last time of its axis. */
static IntimaPicture *solve_lesion(const IntimaDocument *document, const IntimaMonitor *monitor,
                                   GError **error) {
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GError) failure = NULL;
  g_array_append_val(times, document->view.time);
  IntimaPicture *picture =
      intima_picture_solve(document, INTIMA_METHOD_IMPLICIT, times, monitor, &failure);
  if (g_error_matches(failure, INTIMA_ERROR, INTIMA_ERROR_RUNAWAY)) {
    g_array_index(times, double, 0) =
        fmin(INTIMA_MAX_TIME,
             intima_course_horizon(2 * intima_scenario_last_change(document->scenario, INFINITY)));
    return intima_picture_solve(document, INTIMA_METHOD_IMPLICIT, times, monitor, error);
  }
  if (failure)
    g_propagate_error(error, g_steal_pointer(&failure));
  return picture;
}

/* The window draws what is still to come as a faint line, and lessons speak of it. */
static gboolean extend_courses(IntimaScene *scene, const IntimaMonitor *monitor, GError **error) {
  const IntimaDocument *document = scene->document;
  const double horizon = intima_course_horizon(
      fmax(document->view.time, intima_scenario_last_change(document->scenario, INFINITY)));
  for (int side = 0; isfinite(horizon) && side < (document->pinned ? 2 : 1); side++) {
    g_autoptr(IntimaTimeline) timeline =
        intima_timeline_new(INTIMA_METHOD_IMPLICIT, side ? document->pinned : document->scenario);
    if (!intima_course_extend(side ? scene->pinned.course : scene->current.course, timeline,
                              fmin(horizon, INTIMA_MAX_TIME), monitor, error))
      return FALSE;
  }
  intima_scene_fit_limits(scene);
  return TRUE;
}

static IntimaPicture *solve(const IntimaDocument *document, guint panels,
                            const IntimaMonitor *monitor, GError **error) {
  g_autoptr(IntimaDocument) shown = intima_document_copy(document);
  shown->view.panels = panels;
  g_autoptr(IntimaPicture) picture =
      (shown->view.page == INTIMA_PAGE_EXPLORE ? solve_study : solve_lesion)(shown, monitor, error);
  if (!picture ||
      (!picture->study && panels & ~INTIMA_MOMENT_PANELS & ~INTIMA_PANEL_BIT(INTIMA_PANEL_WALL) &&
       !extend_courses(picture->scene, monitor, error)))
    return NULL;
  picture->is_bare = TRUE;
  return g_steal_pointer(&picture);
}

/* The first plan that keeps to the budget, judged by the size of this one picture; or the leanest.
 * Returns the picture as that plan encodes it. */
static char *choose_plan(IntimaWebFigure figure, IntimaPicture *picture, Plan *chosen,
                         IntimaPageSize *size, GError **error) {
  const guint all = picture->scene->document->view.panels;
  const guint plot = INTIMA_PANEL_BIT(figure.plot);
  const int frames = figure.invitation ? FEWEST_FRAMES : 1;
  /* Bands take hundreds of lesions for each frame. */
  const int most = figure.invitation && !figure.document->view.bands ? MOST_FRAMES : frames;
  const Plan plans[] = {{all, 2, most},    {all, 2, frames},    {all, 1.5, frames},
                        {plot, 2, frames}, {plot, 1.5, frames}, {plot, 2, 1},
                        {plot, 1, 1}};
  char *image = NULL;
  for (const Plan *plan = plans; plan < plans + G_N_ELEMENTS(plans); plan++) {
    if (!image || plan->panels != chosen->panels || plan->sharpness != chosen->sharpness) {
      picture->scene->document->view.panels = plan->panels;
      g_free(image);
      image = encode(picture, plan->sharpness, size, error);
    }
    *chosen = *plan;
    if (!image || (strlen(image) + CAPTION_BYTES) * plan->frames <= figure.budget)
      break;
  }
  return image;
}

/* All frames get the widest axes, so that the lesion moves and not its scale. */
static void share_axes(GPtrArray *pictures) {
  double limit[INTIMA_N_LIMITS] = {0};
  for (int pass = 0; pass < 2; pass++) {
    for (guint i = 0; i < pictures->len; i++) {
      double *own = ((IntimaPicture *)pictures->pdata[i])->scene->document->view.limit;
      for (int k = 0; k < INTIMA_N_LIMITS; k++)
        own[k] = limit[k] = fmax(limit[k], own[k]);
    }
  }
}

static char *describe(const IntimaPicture *picture) {
  const IntimaView *view = &picture->scene->document->view;
  if (picture->study)
    return intima_study_describe(picture->study, (IntimaWording){view->units});
  GString *text = g_string_new(NULL);
  for (IntimaPanel panel = 0; panel < INTIMA_N_PANELS; panel++) {
    g_autofree char *words = view->panels & INTIMA_PANEL_BIT(panel)
                                 ? intima_panel_describe(panel, picture->scene)
                                 : NULL;
    if (words)
      g_string_append_printf(text, "%s. %s ", intima_panel_title(panel), words);
  }
  return g_strchomp(g_string_free(text, FALSE));
}

static void write_frame(GString *html, const IntimaPicture *picture, const char *image,
                        IntimaPageSize size, const IntimaInvitation *invitation) {
  g_autofree char *description = describe(picture);
  g_autofree char *alternative = g_markup_escape_text(description, -1);
  g_autofree char *value =
      invitation ? intima_invitation_value(invitation, picture->scene->document) : NULL;
  /* Pango's tags in these are HTML's too. */
  g_autofree char *caption = intima_picture_caption(picture);
  g_string_append_printf(html,
                         "<div class=\"frame%s\"><img width=\"%d\" height=\"%d\" alt=\"%s\" "
                         "src=\"data:image/gif;base64,",
                         picture->study ? " wide" : "", size.width, size.height, alternative);
  g_string_append(html, image);
  g_string_append_printf(
      html, "\"><p class=\"caption\">%s</p><span class=\"value\" hidden>%s</span></div>\n", caption,
      value ? value : "");
}

static gboolean solve_frames(IntimaWebFigure figure, Plan plan, GPtrArray *pictures,
                             const IntimaMonitor *monitor, GError **error) {
  for (int i = 0; i < plan.frames; i++) {
    g_autoptr(IntimaDocument) document = intima_document_copy(figure.document);
    IntimaPartMonitor part;
    intima_invitation_apply(figure.invitation, i / (plan.frames - 1.0), document);
    IntimaPicture *picture =
        solve(document, plan.panels,
              intima_monitor_part(&part, monitor, (double)i / plan.frames, (i + 1.0) / plan.frames),
              error);
    if (!picture)
      return FALSE;
    g_ptr_array_add(pictures, picture);
  }
  share_axes(pictures);
  return TRUE;
}

static gboolean write_slider(GString *html, IntimaWebFigure figure, Plan plan,
                             const IntimaMonitor *monitor, GError **error) {
  const IntimaInvitation *slider = figure.invitation;
  g_autoptr(GPtrArray) pictures =
      g_ptr_array_new_with_free_func((GDestroyNotify)intima_picture_free);
  if (!solve_frames(figure, plan, pictures, monitor, error))
    return FALSE;
  g_autofree char *label = intima_invitation_label(slider);
  g_string_append_printf(html,
                         "<label class=\"slider\" hidden>%s <output></output><input type=\"range\" "
                         "max=\"%d\" value=\"%d\" autocomplete=\"off\"></label>\n",
                         label, plan.frames - 1, slider->to > slider->from ? plan.frames - 1 : 0);
  for (guint i = 0; i < pictures->len; i++) {
    IntimaPageSize size;
    g_autofree char *image = encode(pictures->pdata[i], plan.sharpness, &size, error);
    if (!image)
      return FALSE;
    write_frame(html, pictures->pdata[i], image, size, slider);
  }
  return TRUE;
}

gboolean intima_web_figure_write(GString *html, IntimaWebFigure figure,
                                 const IntimaMonitor *monitor, GError **error) {
  const guint path =
      figure.document->view.followed.section ? INTIMA_PANEL_BIT(INTIMA_PANEL_DISTRIBUTION) : 0;
  IntimaPartMonitor part;
  IntimaPageSize size = {0};
  Plan plan = {0};
  g_autoptr(IntimaPicture) own = solve(
      figure.document, INTIMA_PANEL_BIT(INTIMA_PANEL_WALL) | INTIMA_PANEL_BIT(figure.plot) | path,
      intima_monitor_part(&part, monitor, 0, 0), error);
  g_autofree char *image = own ? choose_plan(figure, own, &plan, &size, error) : NULL;
  if (!image)
    return FALSE;
  g_string_append(html, "<figure>\n");
  if (plan.frames == 1)
    write_frame(html, own, image, size, NULL);
  else if (!write_slider(html, figure, plan, monitor, error))
    return FALSE;
  g_string_append(html, "</figure>\n");
  return TRUE;
}
