/* The job that writes what is on screen: as a figure, a film or tables. */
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
  char *path;      /* NULL gives a PNG in `bytes`, for the clipboard */
  IntimaFilm film; /* its size serves still figures too */
  int table;       /* of the picture's; their count gives all, each in a file named after it */
  gboolean all_times, semicolons;
  gboolean with_scenario; /* in a file beside the tables */
  GBytes *bytes;
  char *note; /* what else to tell, or NULL */
} IntimaExportJob;

/* Takes the picture. The caller fills in the rest, and `job.finish`. */
IntimaExportJob *intima_export_job_new(IntimaExportKind kind, IntimaPicture *picture,
                                       const char *path);
const char *intima_export_extension(IntimaExportKind kind);
