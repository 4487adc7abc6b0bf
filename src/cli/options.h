/* The command line, read and checked. */
#pragma once

#include "files/measured.h"
#include "files/tables.h"
#include "plot/export/animation.h"

/* Groups of options. Each command accepts some of them. */
typedef enum {
  INTIMA_TAKES_SCENARIO = 1 << 0,
  INTIMA_TAKES_TIMES = 1 << 1,
  INTIMA_TAKES_TABLE = 1 << 2,
  INTIMA_TAKES_CSV = 1 << 3,
  INTIMA_TAKES_SIZE = 1 << 4,
  INTIMA_TAKES_PLOTS = 1 << 5,
  INTIMA_TAKES_SWEEP = 1 << 6,
  INTIMA_TAKES_JOBS = 1 << 7,
  INTIMA_TAKES_MEASURE = 1 << 8,
  INTIMA_TAKES_FILM = 1 << 9,
  INTIMA_TAKES_MEASURED = 1 << 10,
  INTIMA_TAKES_UNITS = 1 << 11,
  INTIMA_TAKES_OUTPUT = 1 << 12,
} IntimaOptionGroups;

typedef enum {
  INTIMA_AS_CSV = 1 << 0,
  INTIMA_AS_FIGURE = 1 << 1,
  INTIMA_AS_SCENARIO = 1 << 2,
  INTIMA_AS_GIF = 1 << 3,
  INTIMA_AS_FRAMES = 1 << 4,
} IntimaDestination;

typedef struct {
  char *argument; /* the one word that is not an option, or NULL */
  char *output;
  IntimaDestination destination;
  IntimaDocument *document;
  GArray *times; /* rising, without repeats */
  IntimaMethod method;
  IntimaTable table;
  IntimaCsvStyle csv;
  IntimaPageSize size;
  IntimaFilm film;
  int jobs;
  GHashTable *given;
  GPtrArray *warnings; /* printed once the command has succeeded */
} IntimaOptions;

/* `argv` starts with the command's name. Prints the help and exits if that is asked for. */
gboolean intima_options_parse(IntimaOptions *self, IntimaOptionGroups groups,
                              const char *argument_name, const char *summary, char **argv,
                              GError **error);
/* An option's values as they were typed; none for a flag; NULL if it was not given. */
GStrv intima_options_given(const IntimaOptions *self, const char *name);
void intima_options_warn(IntimaOptions *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
void intima_options_clear(IntimaOptions *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaOptions, intima_options_clear)
