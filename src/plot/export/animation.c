#include "plot/export/animation.h"

#include "base/error.h"
#include "files/io/output.h"
#include "files/io/sequence.h"
#include "plot/export/gif.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum { PALETTE_SAMPLES = 5, LAST_FRAME_HUNDREDTHS = 200 };

/* The state of one export: the picture, and the solvers that move its scene through time. */
typedef struct {
  const IntimaFilm *film;
  IntimaPageSize size;
  IntimaPicture *picture;
  IntimaTimeline *current, *pinned;
  const IntimaMonitor *monitor;
  IntimaCrowdSource *current_cells, *pinned_cells;
} Recorder;

IntimaFilm intima_film_default(void) {
  return (IntimaFilm){.from = INTIMA_FIRST_TIME,
                      .to = 100,
                      .frames = 150,
                      .frames_per_second = 20,
                      .size.width = 1280};
}

static double time_of(const IntimaFilm *film, int frame) {
  if (frame == film->frames - 1)
    return film->to;
  return film->from * pow(film->to / film->from, frame / (film->frames - 1.0));
}

static gboolean advance(Recorder *recorder, double time, const IntimaMonitor *monitor,
                        GError **error) {
  IntimaScene *scene = recorder->picture->scene;
  const double end = recorder->film->to;

  if (!intima_solution_advance(&scene->current, recorder->current, time, end, monitor, error))
    return FALSE;
  if (!recorder->pinned)
    return TRUE;
  return intima_solution_advance(&scene->pinned, recorder->pinned, time, end, monitor, error);
}

/* One set of axes holds every frame, since an axis that grows makes the lesion seem to collapse. */
static gboolean choose_axes(Recorder *recorder, GError **error) {
  IntimaPartMonitor part;
  const IntimaMonitor *monitor = intima_monitor_part(&part, recorder->monitor, 0, 0);
  IntimaScene *scene = recorder->picture->scene;
  IntimaView *view = &scene->document->view;
  const IntimaView given = *view;

  view->lock_axes = FALSE;
  intima_scene_forget_limits(scene);
  for (int frame = 0; frame < recorder->film->frames; frame++) {
    if (!intima_monitor_report(monitor, 0, error) ||
        !advance(recorder, time_of(recorder->film, frame), monitor, error))
      return FALSE;
    intima_scene_fit_limits(scene);
  }

  view->lock_axes = given.lock_axes;
  for (int k = 0; k < INTIMA_N_LIMITS; k++)
    if (given.lock_axes && given.limit[k] > 0)
      view->limit[k] = given.limit[k];
  return TRUE;
}

/* The last and longest time step decides, so that a film keeps to one kind of cells throughout. */
static gboolean is_slow_enough_for_cells(const IntimaFilm *film) {
  const double last_step = film->to * log(film->to / film->from) / film->frames;
  return last_step * intima_film_default().frames_per_second <= INTIMA_FOLLOWABLE_PACE;
}

/* Solves the scene for a frame, and reports the fraction `done` as the progress. */
static gboolean go_to_frame(Recorder *recorder, int frame, double done, GError **error) {
  IntimaScene *scene = recorder->picture->scene;
  const double time = time_of(recorder->film, frame);
  IntimaPartMonitor part;
  const IntimaMonitor *monitor = intima_monitor_part(&part, recorder->monitor, done, done);

  if (!intima_monitor_report(monitor, 0, error) || !advance(recorder, time, monitor, error))
    return FALSE;
  if (!intima_fate_update(&scene->current.fate, recorder->current, time, monitor, error))
    return FALSE;

  const gboolean shows_cells =
      is_slow_enough_for_cells(recorder->film) && intima_view_shows_cells(&scene->document->view);
  if (shows_cells && !intima_scene_gather_cells(scene, recorder->current_cells,
                                                recorder->pinned_cells, monitor, error))
    return FALSE;

  scene->document->view.time = time;
  return TRUE;
}

static cairo_surface_t *render_frame(Recorder *recorder, IntimaPainter *painter, int frame,
                                     double done, GError **error) {
  if (!go_to_frame(recorder, frame, done, error))
    return NULL;
  return intima_picture_render(recorder->picture, painter, recorder->size, error);
}

static gboolean sample_colours(Recorder *recorder, IntimaPainter *painter, IntimaGif *gif,
                               GError **error) {
  for (int i = 1; i <= PALETTE_SAMPLES; i++) {
    const int frame = (recorder->film->frames - 1) * i / PALETTE_SAMPLES;
    cairo_surface_t *image = render_frame(recorder, painter, frame, 0, error);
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

/* It stops early if the output fails. That error is reported when the output is committed. */
static gboolean draw_gif(Recorder *recorder, IntimaGif *gif, IntimaOutput *output, GError **error) {
  const IntimaFilm *film = recorder->film;
  g_autoptr(IntimaPainter) painter = intima_painter_new();
  if (!sample_colours(recorder, painter, gif, error))
    return FALSE;

  for (int frame = 0; frame < film->frames; frame++) {
    if (intima_output_failed(output))
      break;

    cairo_surface_t *image =
        render_frame(recorder, painter, frame, (double)frame / film->frames, error);
    if (!image)
      return FALSE;

    intima_gif_add(gif, image, hundredths_of(film, frame));
    cairo_surface_destroy(image);
  }
  return TRUE;
}

static gboolean fail_to_encode(GError **error) {
  return intima_fail(error, INTIMA_ERROR_OUTPUT,
                     _("cannot encode the animation; try a smaller size"));
}

static gboolean write_gif(Recorder *recorder, const char *path, GError **error) {
  g_autoptr(IntimaOutput) output = intima_output_open(path, error);
  if (!output)
    return FALSE;

  IntimaGif *gif = intima_gif_new((IntimaGifWriter)intima_output_write, output,
                                  recorder->size.width, recorder->size.height);
  if (!gif)
    return fail_to_encode(error);

  /* Finishing frees the encoder, so it is needed even if drawing fails. */
  const gboolean drawn = draw_gif(recorder, gif, output, error);
  const gboolean encoded = intima_gif_finish(gif);
  if (!drawn)
    return FALSE;
  if (!encoded)
    return fail_to_encode(error);

  return intima_output_commit(output, error);
}

static gboolean write_frames(Recorder *recorder, const char *path, char **note, GError **error) {
  g_autoptr(IntimaSequence) sequence = intima_sequence_new(path);
  for (int frame = 0; frame < recorder->film->frames; frame++) {
    if (!go_to_frame(recorder, frame, (double)frame / recorder->film->frames, error))
      return FALSE;

    g_autoptr(GBytes) png =
        intima_picture_encode(recorder->picture, INTIMA_FORMAT_PNG, recorder->size, error);
    if (!png || !intima_sequence_add(sequence, png, error))
      return FALSE;
  }

  return intima_sequence_commit(sequence, note, error);
}

static gboolean check_film(const IntimaFilm *film, const char *path, GError **error) {
  if (!intima_path_has_extension(path, "gif") && !intima_path_has_extension(path, "png"))
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("an animation needs a file name that ends in .gif or .png"));
  if (film->from >= film->to)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("an animation must end later than it starts"));
  if (MAX(film->size.width, film->size.height) > INTIMA_MAX_FILM_PIXELS)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("the limit for an animation is %d pixels a side"), INTIMA_MAX_FILM_PIXELS);
  return TRUE;
}

gboolean intima_film_export(const IntimaFilm *film, const IntimaScene *scene, const char *path,
                            char **note, const IntimaMonitor *monitor, GError **error) {
  g_return_val_if_fail(film != NULL, FALSE);
  g_return_val_if_fail(path != NULL, FALSE);

  if (!check_film(film, path, error))
    return FALSE;

  /* Only the scene's document is used, since every frame is solved afresh. */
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
  Recorder recorder = {
      .film = film,
      .size = intima_page_size_complete(film->size, picture),
      .picture = picture,
      .current = current,
      .pinned = pinned,
      .monitor = monitor,
      .current_cells = &current_cells,
      .pinned_cells = &pinned_cells,
  };

  if (!choose_axes(&recorder, error))
    return FALSE;
  if (intima_path_has_extension(path, "gif"))
    return write_gif(&recorder, path, error);
  return write_frames(&recorder, path, note, error);
}
