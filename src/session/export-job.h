/* An export job writes what is on screen as a figure, a film or tables, on a worker's thread. */
#pragma once

#include "files/tables.h"
#include "plot/export/animation.h"
#include "session/background/worker.h"

/* The first three are the IntimaFormats. */
typedef enum {
  INTIMA_EXPORT_PNG,
  INTIMA_EXPORT_SVG,
  INTIMA_EXPORT_PDF,
  INTIMA_EXPORT_CSV,
  INTIMA_EXPORT_GIF,
  INTIMA_EXPORT_FRAMES,
  INTIMA_N_EXPORTS
} IntimaExportKind;

typedef struct {
  IntimaJob job;
  IntimaExportKind kind;
  IntimaPicture *picture;
  char *path;      /* If it is NULL, the figure is only left in `bytes`, for the clipboard. */
  IntimaFilm film; /* Its size serves still figures too. */
  /* An index into the picture's tables. One past the last means all, each in a file of its own. */
  int table;
  gboolean all_times, semicolons;
  gboolean with_scenario; /* The scenario is saved in a file beside the tables. */

  /* The job fills these in. */
  GBytes *bytes;
  char *note; /* A remark for the user, or NULL. */
} IntimaExportJob;

/* Takes the picture. The caller fills in the rest, and `job.finish`. */
IntimaExportJob *intima_export_job_new(IntimaExportKind kind, IntimaPicture *picture,
                                       const char *path);
const char *intima_export_extension(IntimaExportKind kind);
