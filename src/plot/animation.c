#include "plot/animation.h"

#include "model/error.h"
#include "plot/gif.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

enum { PALETTE_SAMPLES = 5, LAST_FRAME_HUNDREDTHS = 200 };

typedef struct {
  const IntimaFilm *film;
  IntimaPageSize size;
  IntimaPicture *picture;
  IntimaTimeline *current, *pinned;
  const IntimaMonitor *monitor;
  int note_until; /* the frame from which the axes no longer say that they grew */
} Camera;

IntimaFilm intima_film_default(void) {
  return (IntimaFilm){INTIMA_FIRST_TIME, 100, 150, 20, .size.width = 1280};
}

static gboolean go_to(Camera *camera, int frame, double done, GError **error) {
  const IntimaFilm *film = camera->film;
  IntimaScene *scene = camera->picture->scene;
  double time = frame == film->frames - 1
                    ? film->to
                    : film->from * pow(film->to / film->from, frame / (film->frames - 1.0));
  IntimaPartMonitor part;
  const IntimaMonitor *monitor = intima_monitor_part(&part, camera->monitor, done, done);
  if (!intima_monitor_report(monitor, 0, error) ||
      !intima_solution_advance(&scene->current, camera->current, time, film->to, monitor, error) ||
      (camera->pinned &&
       !intima_solution_advance(&scene->pinned, camera->pinned, time, film->to, monitor, error)) ||
      !intima_fate_update(&scene->current.fate, camera->current, time, monitor, error))
    return FALSE;
  scene->document->view.time = time;
  if (frame >= camera->note_until)
    memset(scene->stretched, 0, sizeof scene->stretched);
  if (intima_scene_follow_limits(scene, TRUE))
    camera->note_until = frame + MIN(film->frames_per_second, film->frames - 1 - frame);
  if (frame == film->frames - 1) /* which is held for a while */
    memset(scene->stretched, 0, sizeof scene->stretched);
  return TRUE;
}

static IntimaGif *start_gif(Camera *camera, IntimaPainter *painter, IntimaOutput *output,
                            GError **error) {
  g_autoptr(GPtrArray) samples =
      g_ptr_array_new_with_free_func((GDestroyNotify)cairo_surface_destroy);
  IntimaView *view = &camera->picture->scene->document->view;
  const IntimaView start = *view;
  for (int i = 1; i <= PALETTE_SAMPLES; i++) {
    if (!go_to(camera, (camera->film->frames - 1) * i / PALETTE_SAMPLES, 0, error))
      return NULL;
    g_ptr_array_add(samples, intima_picture_render(camera->picture, painter, camera->size));
  }
  *view = start;
  camera->note_until = 0;
  return intima_gif_new(output, (cairo_surface_t **)samples->pdata, PALETTE_SAMPLES);
}

static gboolean write_gif(Camera *camera, const char *path, GError **error) {
  const IntimaFilm *film = camera->film;
  g_autoptr(IntimaPainter) painter = intima_painter_new();
  g_autoptr(IntimaOutput) output = intima_output_open(path, error);
  IntimaGif *gif = output ? start_gif(camera, painter, output, error) : NULL;
  if (!gif)
    return FALSE;
  gboolean solved = TRUE;
  for (int frame = 0; frame < film->frames && !intima_output_failed(output); frame++) {
    solved = go_to(camera, frame, (double)frame / film->frames, error);
    if (!solved)
      break;
    cairo_surface_t *image = intima_picture_render(camera->picture, painter, camera->size);
    intima_gif_add(gif, image,
                   frame == film->frames - 1 ? LAST_FRAME_HUNDREDTHS
                                             : (int)lround(100.0 / film->frames_per_second));
    cairo_surface_destroy(image);
  }
  if (!intima_gif_finish(gif) && solved)
    return intima_fail(error, INTIMA_ERROR_OUTPUT,
                       _("cannot encode the animation; try a smaller size"));
  return solved && intima_output_commit(output, error);
}

static char *frame_path(const char *path, int frame, const char *ending) {
  return g_strdup_printf("%.*s-%04d.png%s", (int)(strrchr(path, '.') - path), path, frame + 1,
                         ending);
}

static gboolean write_frames(Camera *camera, const char *path, GError **error) {
  gboolean complete = TRUE;
  int drawn = 0;
  for (; complete && drawn < camera->film->frames; drawn++) {
    g_autofree char *waiting = frame_path(path, drawn, ".part");
    complete =
        go_to(camera, drawn, (double)drawn / camera->film->frames, error) &&
        intima_picture_export(camera->picture, waiting, INTIMA_FORMAT_PNG, camera->size, error);
  }
  for (int frame = 0; frame < drawn; frame++) {
    g_autofree char *waiting = frame_path(path, frame, ".part");
    g_autofree char *final = frame_path(path, frame, "");
    if (complete && g_rename(waiting, final) != 0)
      complete = intima_fail(error, INTIMA_ERROR_OUTPUT, _("cannot write %s (%s); %s"), final,
                             g_strerror(errno), _("choose another name or folder"));
    g_unlink(waiting);
  }
  return complete;
}

gboolean intima_film_export(const IntimaFilm *film, const IntimaScene *scene, const char *path,
                            const IntimaMonitor *monitor, GError **error) {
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
  if (!document->view.lock_axes)
    intima_scene_forget_limits(picture->scene);
  g_autoptr(IntimaTimeline) current =
      intima_timeline_new(INTIMA_METHOD_IMPLICIT, document->scenario);
  g_autoptr(IntimaTimeline) pinned =
      document->pinned ? intima_timeline_new(INTIMA_METHOD_IMPLICIT, document->pinned) : NULL;
  Camera camera = {film,   intima_page_size_complete(film->size, picture), picture, current, pinned,
                   monitor};
  return gif ? write_gif(&camera, path, error) : write_frames(&camera, path, error);
}
