/* A setting describes a member of a structure that users can set, and converts it to and from text.
 * One description serves the scenario file, the command line and the window. */
#pragma once

#include <glib.h>

typedef struct IntimaSetting IntimaSetting;

typedef struct {
  /* `what` names the setting in an error. */
  gboolean (*parse)(const IntimaSetting *self, const char *what, const char *text, void *member,
                    GError **error);
  char *(*to_text)(const IntimaSetting *self, const void *member);
} IntimaSettingType;

/* The named alternatives that an int from 0 to count − 1 stands for. */
typedef struct {
  int count;
  const char *const *names; /* If this is NULL, `name` is called instead. */
  const char *(*name)(int choice);
  const char *(*title)(int choice); /* Translated, for the window. */
  int (*offered_as)(int choice); /* The choice that the window offers in its place. May be NULL. */
} IntimaChoices;

struct IntimaSetting {
  const char *key; /* Its key in the [view] group of a scenario file. */
  size_t offset;
  const IntimaSettingType *type;
  const IntimaChoices *choices;
  gboolean affects_drawing_only;    /* It changes the drawing, and not the results. */
  const char *label;                /* For the window; untranslated. */
  const char *option, *option_help; /* For the command line; untranslated. */
  double min, max;                  /* The limits of a number. */
  gboolean omitted_at_default;      /* Releases that lack it can then still open the file. */
};

extern const IntimaSettingType intima_flag_setting;    /* A gboolean. */
extern const IntimaSettingType intima_choice_setting;  /* An int with `choices`. */
extern const IntimaSettingType intima_time_setting;    /* A double that may be INFINITY. */
extern const IntimaSettingType intima_range_setting;   /* An IntimaRange. */
extern const IntimaSettingType intima_integer_setting; /* An int from `min` to `max`. */
extern const IntimaSettingType intima_number_setting;  /* A double from `min` to `max`. */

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
/* Returns −1 and sets the error if no choice has this name. */
int intima_choice_find(const IntimaChoices *choices, const char *what, const char *name,
                       GError **error);
