/* Exports the growth of a lesion as an animation. Time passes logarithmically, as it does in the
 * window. */
#pragma once

#include "plot/export/export.h"

#define INTIMA_MAX_FILM_FRAMES 9999
#define INTIMA_MAX_FILM_PIXELS 4000

typedef struct {
  double from, to;
  int frames, frames_per_second;
  IntimaPageSize size;
  gboolean hides_caption;
} IntimaFilm;

IntimaFilm intima_film_default(void);

/* A path that ends in .gif gets an animated GIF. One that ends in .png, such as run.png, gets
 * run-0001.png, run-0002.png and so on; see files/io/sequence.h, also for `note`. */
gboolean intima_film_export(const IntimaFilm *film, const IntimaScene *scene, const char *path,
                            char **note, const IntimaMonitor *monitor, GError **error);
