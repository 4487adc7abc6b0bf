/* A member of a structure that people can set. One description serves the scenario file, the
 * command line and the window. */
#pragma once

#include <glib.h>

typedef struct IntimaSetting IntimaSetting;

typedef struct {
  /* `what` names the setting in an error. */
  gboolean (*parse)(const IntimaSetting *self, const char *what, const char *text, void *member,
                    GError **error);
  char *(*to_text)(const IntimaSetting *self, const void *member);
} IntimaSettingType;

/* What an int may stand for. */
typedef struct {
  int count;
  const char *const *names;         /* or, if this is NULL, */
  const char *(*name)(int choice);  /* this */
  const char *(*title)(int choice); /* translated; for the window */
  int (*offered_as)(int choice);    /* another that the window offers in its place; may be NULL */
} IntimaChoices;

struct IntimaSetting {
  const char *key; /* under [view] */
  size_t offset;
  const IntimaSettingType *type;
  const IntimaChoices *choices;
  gboolean of_look;                 /* it changes the drawing, and not the results */
  const char *label;                /* untranslated, like the next; for the window */
  const char *option, *option_help; /* for the command line */
  double min, max;                  /* of a number */
  gboolean omitted_at_default;      /* so that releases without it can open the file */
};

/* For a gboolean, an int with `choices`, a double that may be INFINITY, an IntimaRange, and an int
 * and a double with `min` and `max`. */
extern const IntimaSettingType intima_flag_setting, intima_choice_setting, intima_time_setting,
    intima_range_setting, intima_integer_setting, intima_number_setting;
#define INTIMA_USUAL_SEED 1
/* The summary figures, as IntimaMeasures. */
extern const IntimaChoices intima_measure_choices;

gboolean intima_setting_parse(const IntimaSetting *self, const char *what, const char *text,
                              void *owner, GError **error);
char *intima_setting_to_text(const IntimaSetting *self, const void *owner);

/* The items of a list, between spaces or commas; some may be empty. A comma before a digit is a
 * decimal sign. */
GStrv intima_setting_words(const char *text);

const char *intima_choice_name(const IntimaChoices *choices, int choice);
/* -1 and an error if there is none of this name. */
int intima_choice_find(const IntimaChoices *choices, const char *what, const char *name,
                       GError **error);
