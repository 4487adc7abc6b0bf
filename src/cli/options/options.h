/* The command line, read and checked. Each command brings the options that it takes. */
#pragma once

#include "files/tables.h"
#include "plot/export/export.h"

typedef enum {
  INTIMA_AS_CSV = 1 << 0,
  INTIMA_AS_FIGURE = 1 << 1,
  INTIMA_AS_SCENARIO = 1 << 2,
  INTIMA_AS_GIF = 1 << 3,
  INTIMA_AS_FRAMES = 1 << 4,
  INTIMA_AS_WEB_PAGE = 1 << 5,
} IntimaDestination;

#define INTIMA_AS_PICTURES (INTIMA_AS_FIGURE | INTIMA_AS_GIF | INTIMA_AS_FRAMES)

typedef struct IntimaCommand IntimaCommand;
typedef struct IntimaOption IntimaOption;

typedef struct {
  const char *name;
  char *value; /* NULL for a flag */
} IntimaOptionWord;

typedef struct {
  const IntimaCommand *command;
  char *argument; /* the one word that is not an option, or NULL */
  char *output;
  IntimaDestination destination;
  IntimaDocument *document;
  const IntimaStudyKind *saved_kind; /* the study that the scenario opens on, or NULL */
  GArray *times;                     /* rising, without repeats */
  IntimaMethod method;
  int table; /* an IntimaTable, or one of the study's own */
  IntimaCsvStyle csv;
  IntimaPageSize size;
  int jobs;
  GArray *accepted; /* IntimaOption: all that the command takes */
  GArray *words;    /* IntimaOptionWord: those that were given, in their order */
  const IntimaOption *applying;
  GHashTable *given;
  GHashTable *idle;    /* the names that have had a warning */
  GPtrArray *warnings; /* printed once the command has succeeded */
} IntimaOptions;

typedef enum { INTIMA_READS_NO_FILE, INTIMA_READS_SCENARIO, INTIMA_READS_DATA } IntimaReads;

struct IntimaOption {
  const char *name;
  const char *value_name; /* NULL for a flag */
  const char *help;       /* untranslated */
  /* Gets the option's values in the order given. NULL leaves them to the command. */
  gboolean (*apply)(IntimaOptions *self, GStrv values, GError **error);
  IntimaDestination acts_on; /* 0 for any */
  gboolean repeatable;
  IntimaReads reads;
  char letter;
};

#define INTIMA_MOST_OPTION_GROUPS 12

struct IntimaCommand {
  const char *name, *argument;
  const char *summary; /* untranslated */
  IntimaReads reads;   /* what its argument names */
  IntimaDestination writes;
  gboolean (*run)(IntimaOptions *options, const IntimaMonitor *monitor, GError **error);
  /* Each ends in an option without a name. They are applied in this order, whatever that of the
   * words. */
  const IntimaOption *groups[INTIMA_MOST_OPTION_GROUPS];
  const IntimaStudyKind *kind; /* that it asks, if any; the kind's main choice is an option too */
};

/* `argv` starts with the command's name. Prints the help and exits if that is asked for. */
gboolean intima_options_parse(IntimaOptions *self, const IntimaCommand *command, char **argv,
                              GError **error);
/* An option's values as they were typed; none for a flag; NULL if it was not given. */
GStrv intima_options_given(const IntimaOptions *self, const char *name);
/* The last of them, or NULL. */
const char *intima_options_last(const IntimaOptions *self, const char *name);
gboolean intima_options_accepts(const IntimaOptions *self, const char *name);
void intima_options_warn(IntimaOptions *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
void intima_options_clear(IntimaOptions *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaOptions, intima_options_clear)

static inline const char *intima_last_value(GStrv values) {
  return values[g_strv_length(values) - 1];
}

/* An `apply` for the option that a setting of the command's kind of study goes by. The values of a
 * repeatable one are joined by spaces. */
gboolean intima_option_apply_setting(IntimaOptions *self, GStrv values, GError **error);
/* An `apply` for --time: the study is of the scenario's own lesion at that time. */
gboolean intima_option_apply_time(IntimaOptions *self, GStrv values, GError **error);
/* Sets the int at `choice` to the index of the last value among `names`. */
gboolean intima_option_choose(const char *option, GStrv values, const char *const *names, int count,
                              void *choice, GError **error);
