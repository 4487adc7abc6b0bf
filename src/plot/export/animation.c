#include "plot/export/animation.h"

#include "base/error.h"
#include "files/io/output.h"
#include "files/io/sequence.h"
#include "plot/export/gif.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum { PALETTE_SAMPLES = 5, LAST_FRAME_HUNDREDTHS = 200 };

typedef struct {
  const IntimaFilm *film;
  IntimaPageSize size;
  IntimaPicture *picture;
  IntimaTimeline *current, *pinned;
  const IntimaMonitor *monitor;
  IntimaCrowdSource *current_cells, *pinned_cells;
} Camera;

IntimaFilm intima_film_default(void) {
  return (IntimaFilm){INTIMA_FIRST_TIME, 100, 150, 20, .size.width = 1280};
}

static double time_of(const IntimaFilm *film, int frame) {
  if (frame == film->frames - 1)
    return film->to;
  return film->from * pow(film->to / film->from, frame / (film->frames - 1.0));
}

static gboolean advance(Camera *camera, double time, const IntimaMonitor *monitor, GError **error) {
  IntimaScene *scene = camera->picture->scene;
  const double end = camera->film->to;
  return intima_solution_advance(&scene->current, camera->current, time, end, monitor, error) &&
         (!camera->pinned ||
          intima_solution_advance(&scene->pinned, camera->pinned, time, end, monitor, error));
}

/* One set of axes holds every frame, since an axis that grows makes the lesion seem to collapse. */
static gboolean choose_axes(Camera *camera, GError **error) {
  IntimaPartMonitor part;
  const IntimaMonitor *monitor = intima_monitor_part(&part, camera->monitor, 0, 0);
  IntimaScene *scene = camera->picture->scene;
  IntimaView *view = &scene->document->view;
  const IntimaView given = *view;

  view->lock_axes = FALSE;
  intima_scene_forget_limits(scene);
  for (int frame = 0; frame < camera->film->frames; frame++) {
    if (!intima_monitor_report(monitor, 0, error) ||
        !advance(camera, time_of(camera->film, frame), monitor, error))
      return FALSE;
    intima_scene_fit_limits(scene);
  }

  view->lock_axes = given.lock_axes;
  for (int k = 0; k < INTIMA_N_LIMITS; k++)
    if (given.lock_axes && given.limit[k] > 0)
      view->limit[k] = given.limit[k];
  return TRUE;
}

static gboolean go_to(Camera *camera, int frame, double done, GError **error) {
  const IntimaFilm *film = camera->film;
  IntimaScene *scene = camera->picture->scene;
  const double time = time_of(film, frame);
  IntimaPartMonitor part;
  const IntimaMonitor *monitor = intima_monitor_part(&part, camera->monitor, done, done);
  if (!intima_monitor_report(monitor, 0, error) || !advance(camera, time, monitor, error) ||
      !intima_fate_update(&scene->current.fate, camera->current, time, monitor, error))
    return FALSE;
  /* Its longest step decides, so that a film keeps to one kind of cells. */
  const double pace = film->to * log(film->to / film->from) / film->frames *
                      intima_film_default().frames_per_second;
  if (pace <= INTIMA_FOLLOWABLE_PACE && intima_view_shows_cells(&scene->document->view) &&
      !intima_scene_gather_cells(scene, camera->current_cells, camera->pinned_cells, monitor,
                                 error))
    return FALSE;
  scene->document->view.time = time;
  return TRUE;
}

static cairo_surface_t *shoot(Camera *camera, IntimaPainter *painter, int frame, double done,
                              GError **error) {
  return go_to(camera, frame, done, error)
             ? intima_picture_render(camera->picture, painter, camera->size, error)
             : NULL;
}

static gboolean sample_colours(Camera *camera, IntimaPainter *painter, IntimaGif *gif,
                               GError **error) {

  for (int i = 1; i <= PALETTE_SAMPLES; i++) {
    cairo_surface_t *image =
        shoot(camera, painter, (camera->film->frames - 1) * i / PALETTE_SAMPLES, 0, error);
    if (!image)
      return FALSE;
    intima_gif_sample(gif, image);
    cairo_surface_destroy(image);
  }

  return TRUE;
}

/* GIF counts in hundredths of a second, so at 30 frames a second they last 3, 4 and 3. */
static int hundredths_of(const IntimaFilm *film, int frame) {
  if (frame == film->frames - 1)
    return LAST_FRAME_HUNDREDTHS;
  return (int)(lround(100.0 * (frame + 1) / film->frames_per_second) -
               lround(100.0 * frame / film->frames_per_second));
}

static gboolean write_gif(Camera *camera, const char *path, GError **error) {
  const IntimaFilm *film = camera->film;
  g_autoptr(IntimaPainter) painter = intima_painter_new();
  g_autoptr(IntimaOutput) output = intima_output_open(path, error);
  if (!output)
    return FALSE;
  IntimaGif *gif = intima_gif_new((IntimaGifWriter)intima_output_write, output, camera->size.width,
                                  camera->size.height);
  gboolean drawn = !gif || sample_colours(camera, painter, gif, error);
  for (int frame = 0; gif && drawn && frame < film->frames && !intima_output_failed(output);
       frame++) {
    cairo_surface_t *image = shoot(camera, painter, frame, (double)frame / film->frames, error);
    drawn = image != NULL;
    if (image)
      intima_gif_add(gif, image, hundredths_of(film, frame));
    cairo_surface_destroy(image);
  }
  if ((!gif || !intima_gif_finish(gif)) && drawn)
    return intima_fail(error, INTIMA_ERROR_OUTPUT,
                       _("cannot encode the animation; try a smaller size"));
  return drawn && intima_output_commit(output, error);
}

static gboolean write_frames(Camera *camera, const char *path, char **note, GError **error) {
  g_autoptr(IntimaSequence) sequence = intima_sequence_new(path);
  for (int frame = 0; frame < camera->film->frames; frame++) {
    if (!go_to(camera, frame, (double)frame / camera->film->frames, error))
      return FALSE;
    g_autoptr(GBytes) png =
        intima_picture_encode(camera->picture, INTIMA_FORMAT_PNG, camera->size, error);
    if (!png || !intima_sequence_add(sequence, png, error))
      return FALSE;
  }
  return intima_sequence_commit(sequence, note, error);
}

gboolean intima_film_export(const IntimaFilm *film, const IntimaScene *scene, const char *path,
                            char **note, const IntimaMonitor *monitor, GError **error) {
  const gboolean gif = intima_path_has_extension(path, "gif");
  if (!gif && !intima_path_has_extension(path, "png"))
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("an animation needs a file name that ends in .gif or .png"));
  if (film->from >= film->to)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("an animation must end later than it starts"));
  if (MAX(film->size.width, film->size.height) > INTIMA_MAX_FILM_PIXELS)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("the limit for an animation is %d pixels a side"), INTIMA_MAX_FILM_PIXELS);
  g_autoptr(IntimaPicture) picture = intima_picture_of_scene(&(IntimaScene){scene->document});
  IntimaDocument *document = picture->scene->document;
  document->view.mode = INTIMA_MODE_LIVE;
  document->view.page = INTIMA_PAGE_LESION;
  picture->hides_caption = film->hides_caption;
  IntimaPartMonitor part;
  if (!intima_scene_solve_bands(picture->scene, film->to, intima_monitor_part(&part, monitor, 0, 0),
                                error))
    return FALSE;
  g_autoptr(IntimaTimeline) current =
      intima_timeline_new(INTIMA_METHOD_IMPLICIT, document->scenario);
  g_autoptr(IntimaTimeline) pinned =
      document->pinned ? intima_timeline_new(INTIMA_METHOD_IMPLICIT, document->pinned) : NULL;
  g_auto(IntimaCrowdSource) current_cells = {0};
  g_auto(IntimaCrowdSource) pinned_cells = {0};
  Camera camera = {film,           intima_page_size_complete(film->size, picture),
                   picture,        current,
                   pinned,         monitor,
                   &current_cells, &pinned_cells};
  if (!choose_axes(&camera, error))
    return FALSE;
  return gif ? write_gif(&camera, path, error) : write_frames(&camera, path, note, error);
}
