#include "files/lesson.h"

#include "base/error.h"
#include "base/number.h"
#include "files/io/input.h"
#include "study/kinds.h"

#include <glib/gi18n.h>
#include <string.h>

enum { MAX_STEPS = 200, MAX_CHOICES = 8, MAX_TEXT_LENGTH = 4000, DEFAULT_MONTH = 100 };

typedef enum { IN_LESSON, IN_STEP, IN_ANSWER } Place;

typedef struct {
  IntimaLesson *lesson;
  gboolean translate;
  Place place;
  IntimaSeenKeys *seen; /* under the current heading */
  GArray *step_lines;
} Reader;

static void step_free(gpointer data) {
  IntimaLessonStep *step = data;
  intima_scenario_free(step->before.scenario);
  intima_scenario_free(step->after.scenario);
  g_free(step->before.text);
  g_free(step->after.text);
  g_free(step->question);
  g_ptr_array_unref(step->choices);
  g_free(step);
}

static void lesson_clear(gpointer data) {
  IntimaLesson *self = data;
  g_free(self->title);
  g_free(self->summary);
  g_ptr_array_unref(self->steps);
}

IntimaLesson *intima_lesson_ref(IntimaLesson *self) {
  return g_atomic_rc_box_acquire(self);
}

void intima_lesson_unref(IntimaLesson *self) {
  if (self)
    g_atomic_rc_box_release_full(self, lesson_clear);
}

static IntimaLessonStep *last_step(const Reader *self) {
  return intima_lesson_step(self->lesson, self->lesson->steps->len - 1);
}

/* A heading may carry a number, as in [step 2]. */
static gboolean heading_is(const char *group, const char *word) {
  if (!g_str_has_prefix(group, word))
    return FALSE;

  const char *rest = group + strlen(word);
  return rest[strspn(rest, " 0123456789")] == '\0';
}

static gboolean begin_step(Reader *self, const IntimaEntry *entry, GError **error) {
  if (self->lesson->steps->len == MAX_STEPS)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("the limit is %d steps; split the lesson"),
                       MAX_STEPS);

  IntimaLessonStep *step = g_new0(IntimaLessonStep, 1);
  step->before.scenario = intima_scenario_new();
  step->before.time = DEFAULT_MONTH;
  step->before.plot = INTIMA_PANEL_WALL;
  step->choices = g_ptr_array_new_with_free_func(g_free);
  step->correct = -1;

  g_ptr_array_add(self->lesson->steps, step);
  g_array_append_val(self->step_lines, entry->line);
  self->place = IN_STEP;
  return TRUE;
}

/* An answer starts from the scene of its step, without the text. */
static gboolean begin_answer(Reader *self, GError **error) {
  if (self->place != IN_STEP)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("an [answer] must follow a [step]"));

  IntimaLessonStep *step = last_step(self);
  step->after = step->before;
  step->after.scenario = intima_scenario_copy(step->before.scenario);
  step->after.text = NULL;

  self->place = IN_ANSWER;
  return TRUE;
}

static gboolean read_heading(Reader *self, const IntimaEntry *entry, GError **error) {
  static const char *const groups[] = {"lesson", "step", "answer"};
  g_hash_table_remove_all(self->seen);

  if (heading_is(entry->group, "step"))
    return begin_step(self, entry, error);
  if (heading_is(entry->group, "answer"))
    return begin_answer(self, error);
  if (g_str_equal(entry->group, "lesson")) {
    self->place = IN_LESSON;
    return TRUE;
  }

  g_autofree char *shown = intima_excerpt(entry->group);
  return intima_fail(error, INTIMA_ERROR_INPUT, _("there is no group [%s]; did you mean [%s]?"),
                     shown,
                     groups[intima_nearest_name(entry->group, groups, G_N_ELEMENTS(groups))]);
}

static gboolean read_prose(const Reader *self, const IntimaEntry *entry, char **prose,
                           GError **error) {
  if (!*entry->text || g_utf8_strlen(entry->text, -1) > MAX_TEXT_LENGTH)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("%s needs from 1 to %d characters"), entry->key,
                       MAX_TEXT_LENGTH);

  GString *text = g_string_new(self->translate ? _(entry->text) : entry->text);
  g_string_replace(text, "\\n", "\n", 0);

  g_free(*prose);
  *prose = g_string_free(text, FALSE);
  return TRUE;
}

/* Refuses a key that already has another value under this heading. */
static gboolean record_value(const Reader *self, const IntimaEntry *entry, const char *value,
                             GError **error) {
  return intima_seen_keys_add(self->seen, "", entry, value, error);
}

static gboolean read_prose_once(const Reader *self, const IntimaEntry *entry, char **prose,
                                GError **error) {
  if (!record_value(self, entry, entry->text, error))
    return FALSE;
  return read_prose(self, entry, prose, error);
}

static gboolean read_metadata(const Reader *self, const IntimaEntry *entry, GError **error) {
  enum { FORMAT, TITLE, SUMMARY };
  static const char *const keys[] = {"format", "title", "summary"};

  switch (intima_entry_choose(entry, keys, G_N_ELEMENTS(keys), error)) {
  case FORMAT:
    /* intima_keyfile_read() has checked it. */
    return TRUE;
  case TITLE:
    return read_prose_once(self, entry, &self->lesson->title, error);
  case SUMMARY:
    return read_prose_once(self, entry, &self->lesson->summary, error);
  default:
    return FALSE;
  }
}

static gboolean read_choice(const Reader *self, const IntimaEntry *entry, gboolean correct,
                            GError **error) {
  IntimaLessonStep *step = last_step(self);
  char *choice = NULL;
  if (step->choices->len == MAX_CHOICES || (correct && step->correct >= 0))
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("a step has one right choice, and at most %d in all"), MAX_CHOICES);

  if (!read_prose(self, entry, &choice, error))
    return FALSE;

  if (correct)
    step->correct = (int)step->choices->len;
  g_ptr_array_add(step->choices, choice);
  return TRUE;
}

static gboolean record_number(const Reader *self, const IntimaEntry *entry, double value,
                              GError **error) {
  return record_value(self, entry, intima_number_rounded(value, 17).text, error);
}

typedef enum {
  COMPARE,
  TEXT,
  TIME,
  PLOT,
  BANDS,
  EXPLORE,
  FOLLOW,
  AT,
  QUESTION,
  RIGHT,
  WRONG,
  N_KEYS
} Key;

/* Returns a Key, or N_KEYS plus the id of a parameter, or −1 on failure. */
static int find_key(const Reader *self, const IntimaEntry *entry, GError **error) {
  const char *keys[N_KEYS + INTIMA_N_PARAMETERS] = {"compare",  "text",    "time",   "plot",
                                                    "bands",    "explore", "follow", "at",
                                                    "question", "right",   "wrong"};
  for (int id = 0; id < INTIMA_N_PARAMETERS; id++)
    keys[N_KEYS + id] = intima_parameter_table[id].name;

  int key = intima_entry_choose(entry, keys, G_N_ELEMENTS(keys), error);
  const gboolean is_for_step = key == QUESTION || key == RIGHT || key == WRONG;
  const gboolean is_for_answer = key == COMPARE;
  const gboolean misplaced = self->place == IN_STEP ? is_for_answer : is_for_step;
  if (!misplaced)
    return key;

  g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT, _("%s belongs under the heading [%s]"),
              keys[key], self->place == IN_STEP ? "answer" : "step");
  return -1;
}

static gboolean read_flag(const Reader *self, const IntimaEntry *entry, gboolean *flag,
                          GError **error) {
  if (!intima_flag_parse(entry->key, entry->value, flag, error))
    return FALSE;
  return record_number(self, entry, *flag, error);
}

static gboolean read_plot(const Reader *self, const IntimaEntry *entry, IntimaLessonScene *scene,
                          GError **error) {
  const int plot = intima_choose("plot", entry->value, intima_panel_names, INTIMA_N_PANELS, error);
  if (plot < 0)
    return FALSE;

  scene->plot = plot;
  return record_number(self, entry, plot, error);
}

static gboolean read_parameter(const Reader *self, const IntimaEntry *entry, IntimaParameterId id,
                               IntimaScenario *scenario, GError **error) {
  double *value = &scenario->initial.value[id];
  if (!intima_parameter_parse(id, entry->value, value, error))
    return FALSE;
  return record_number(self, entry, *value, error);
}

static gboolean read_timed_change(const IntimaEntry *entry, IntimaScenario *scenario,
                                  GError **error) {
  IntimaChange change;
  if (!intima_change_parse(entry->value, &change, error))
    return FALSE;
  return intima_scenario_schedule(scenario, change, error);
}

static gboolean read_scene(const Reader *self, const IntimaEntry *entry, GError **error) {
  IntimaLessonStep *step = last_step(self);
  IntimaLessonScene *scene = self->place == IN_STEP ? &step->before : &step->after;
  const int key = find_key(self, entry, error);
  if (key < 0)
    return FALSE;

  switch (key) {
  case COMPARE:
    return read_flag(self, entry, &step->compare, error);
  case BANDS:
    return read_flag(self, entry, &scene->bands, error);
  case EXPLORE:
    scene->study = intima_study_kind_find(entry->key, entry->value, error);
    if (!scene->study)
      return FALSE;
    return record_value(self, entry, scene->study->name, error);
  case FOLLOW:
    if (!intima_cell_name_parse(entry->key, entry->value, &scene->followed, error))
      return FALSE;
    return record_value(self, entry, entry->value, error);
  case TEXT:
    return read_prose_once(self, entry, &scene->text, error);
  case QUESTION:
    return read_prose_once(self, entry, &step->question, error);
  case RIGHT:
  case WRONG:
    return read_choice(self, entry, key == RIGHT, error);
  case TIME:
    if (!intima_time_parse("time", entry->value, &scene->time, error))
      return FALSE;
    return record_number(self, entry, scene->time, error);
  case PLOT:
    return read_plot(self, entry, scene, error);
  case AT:
    return read_timed_change(entry, scene->scenario, error);
  default:
    return read_parameter(self, entry, key - N_KEYS, scene->scenario, error);
  }
}

static gboolean read_entry(const IntimaEntry *entry, gpointer data, GError **error) {
  Reader *self = data;
  if (!entry->key)
    return read_heading(self, entry, error);
  if (self->place == IN_LESSON)
    return read_metadata(self, entry, error);

  const IntimaEntry named = intima_entry_with_name(entry);
  return read_scene(self, &named, error);
}

static gboolean check_step(const IntimaLessonStep *step, GError **error) {
  if (!step->question || step->correct < 0 || step->choices->len < 2)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("this step needs a question=, a right= and at least one wrong="));
  if (!step->after.text)
    return intima_fail(error, INTIMA_ERROR_INPUT, _("this step needs an [answer] with a text="));

  return intima_parameters_check(&step->before.scenario->initial, error) &&
         intima_parameters_check(&step->after.scenario->initial, error);
}

static gboolean check_lesson(const Reader *self, const char *path, GError **error) {
  if (!self->lesson->title || self->lesson->steps->len == 0) {
    g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT,
                _("a lesson needs a title= under [lesson], and at least one [step]"));
    return intima_error_locate(error, path, 1);
  }

  for (guint i = 0; i < self->lesson->steps->len; i++)
    if (!check_step(intima_lesson_step(self->lesson, i), error))
      return intima_error_locate(error, path, g_array_index(self->step_lines, int, i));
  return TRUE;
}

IntimaLesson *intima_lesson_parse(GBytes *bytes, const char *path, gboolean translate,
                                  GError **error) {
  g_autoptr(IntimaLesson) self = g_atomic_rc_box_new0(IntimaLesson);
  g_autoptr(GHashTable) seen = intima_seen_keys_new();
  g_autoptr(GArray) step_lines = g_array_new(FALSE, FALSE, sizeof(int));
  self->steps = g_ptr_array_new_with_free_func(step_free);

  Reader reader = {self, translate, IN_LESSON, seen, step_lines};
  if (!intima_keyfile_read(bytes, path, INTIMA_LESSON_FORMAT, read_entry, &reader, error) ||
      !check_lesson(&reader, path, error))
    return NULL;
  return g_steal_pointer(&self);
}

IntimaLesson *intima_lesson_load(const char *path, GError **error) {
  g_autoptr(GBytes) bytes = intima_input_read(path, error);
  return bytes ? intima_lesson_parse(bytes, path, FALSE, error) : NULL;
}

IntimaDocument *intima_lesson_document(const IntimaLesson *self, const IntimaLessonStep *step,
                                       gboolean answered, IntimaUnits units) {
  g_return_val_if_fail(self != NULL, NULL);
  g_return_val_if_fail(step != NULL, NULL);

  const IntimaLessonScene *scene = answered ? &step->after : &step->before;
  IntimaScenario *pinned = answered && step->compare ? step->before.scenario : NULL;
  IntimaDocument document = {self->title, scene->scenario, pinned, intima_view_default()};

  IntimaView *view = &document.view;
  view->mode = INTIMA_MODE_WHAT_IF;
  view->units = units;
  view->time = scene->time;
  view->bands = scene->bands;
  view->followed = scene->followed;
  view->cell_pace = scene->followed.section > 0;

  if (scene->study) {
    view->page = INTIMA_PAGE_EXPLORE;
    intima_question_use_initial_settings(&view->question, FALSE);
    view->question.kind = scene->study;
    intima_question_use_initial_settings(&view->question, TRUE);
  }

  /* The outline and the time course would give the answer away. */
  view->steady_outline = FALSE;
  if (!answered)
    view->panels &= ~INTIMA_PANEL_BIT(INTIMA_PANEL_COURSE);
  view->panels |= INTIMA_PANEL_BIT(scene->plot);

  return intima_document_copy(&document);
}
