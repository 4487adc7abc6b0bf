/* The public intima_scenario wraps a whole document, so that saving keeps all of its file. */
#include "library/boundary.h"

#include "base/error.h"
#include "base/text.h"
#include "files/io/input.h"
#include "files/io/output.h"

#include <math.h>
#include <string.h>

/* Takes ownership of the document. Returns NULL if that is NULL. */
static intima_scenario *wrap(IntimaDocument *document) {
  if (!document)
    return NULL;

  intima_scenario *self = g_new(intima_scenario, 1);
  self->document = document;
  return self;
}

intima_scenario *intima_scenario_create(const intima_scenario *base) {
  return wrap(base ? intima_document_copy(base->document) : intima_document_new());
}

intima_scenario *intima_scenario_create_pinned(const intima_scenario *scenario) {
  if (!scenario || !scenario->document->pinned)
    return NULL;

  IntimaDocument *document = intima_document_copy(scenario->document);
  intima_scenario_free(document->scenario);
  document->scenario = g_steal_pointer(&document->pinned);
  return wrap(document);
}

void intima_scenario_destroy(intima_scenario *scenario) {
  if (scenario)
    intima_document_free(scenario->document);
  g_free(scenario);
}

int intima_scenario_load(const char *path, intima_scenario **scenario) {
  GError *error = NULL;
  if (!INTIMA_GIVEN(scenario, &error))
    return intima_return_status(error);

  *scenario = NULL;
  if (INTIMA_GIVEN(path, &error))
    *scenario = wrap(intima_document_load(path, &error));
  return intima_return_status(error);
}

static IntimaDocument *parse(const char *text, GError **error) {
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  return intima_document_parse(bytes, "text", error);
}

int intima_scenario_from_text(const char *text, intima_scenario **scenario) {
  GError *error = NULL;
  if (!INTIMA_GIVEN(scenario, &error))
    return intima_return_status(error);

  *scenario = NULL;
  if (INTIMA_GIVEN(text, &error))
    *scenario = wrap(parse(text, &error));
  return intima_return_status(error);
}

/* Without this check, text could be written over the PNG that the scenario came from. */
static gboolean check_ending(const char *path, GError **error) {
  if (intima_path_has_extension(path, "intima"))
    return TRUE;

  g_autofree char *shown = intima_path_shown(path);
  return intima_fail(error, INTIMA_ERROR_INPUT, "%s: the name of a scenario must end in .intima",
                     shown);
}

int intima_scenario_save(const intima_scenario *scenario, const char *path) {
  GError *error = NULL;
  if (!INTIMA_GIVEN(scenario, &error) || !INTIMA_GIVEN(path, &error))
    return intima_return_status(error);

  if (check_ending(path, &error) &&
      intima_parameters_check(&scenario->document->scenario->initial, &error))
    intima_document_save(scenario->document, path, &error);
  return intima_return_status(error);
}

size_t intima_scenario_to_text(const intima_scenario *scenario, char *text, size_t size) {
  g_autofree char *whole = scenario ? intima_document_to_text(scenario->document) : g_strdup("");
  return text ? g_strlcpy(text, whole, size) : strlen(whole);
}

int intima_scenario_set(intima_scenario *scenario, const char *name, double value) {
  GError *error = NULL;
  IntimaParameterId id = 0;
  if (INTIMA_GIVEN(scenario, &error) && intima_check_name(name, &id, &error) &&
      intima_check_value(id, value, &error))
    scenario->document->scenario->initial.value[id] = value;
  return intima_return_status(error);
}

int intima_scenario_get(const intima_scenario *scenario, const char *name, double *value) {
  GError *error = NULL;
  IntimaParameterId id = 0;
  if (INTIMA_GIVEN(scenario, &error) && INTIMA_GIVEN(value, &error) &&
      intima_check_name(name, &id, &error))
    *value = scenario->document->scenario->initial.value[id];
  return intima_return_status(error);
}

int intima_scenario_set_at(intima_scenario *scenario, double time, const char *name, double value) {
  GError *error = NULL;
  if (!INTIMA_GIVEN(scenario, &error) || !intima_check_time(time, FALSE, &error))
    return intima_return_status(error);

  IntimaChange change = {.time = time, .value = value};
  if (intima_check_name(name, &change.id, &error) && intima_check_value(change.id, value, &error))
    intima_scenario_schedule(scenario->document->scenario, change, &error);
  return intima_return_status(error);
}

const char *intima_scenario_get_change(const intima_scenario *scenario, size_t index, double *time,
                                       double *value) {
  if (!scenario || index >= scenario->document->scenario->changes->len)
    return NULL;

  const IntimaChange *change = intima_scenario_change(scenario->document->scenario, index);
  if (time)
    *time = change->time;
  if (value)
    *value = change->value;
  return intima_parameter_table[change->id].name;
}

int intima_scenario_set_title(intima_scenario *scenario, const char *title) {
  GError *error = NULL;
  if (INTIMA_GIVEN(scenario, &error) && INTIMA_GIVEN(title, &error)) {
    /* The old title is freed last, since `title` may point into it. */
    char *old = scenario->document->title;
    scenario->document->title = intima_text_one_line(title);
    g_free(old);
  }
  return intima_return_status(error);
}

const char *intima_scenario_get_title(const intima_scenario *scenario) {
  return scenario ? scenario->document->title : "";
}

int intima_scenario_set_time(intima_scenario *scenario, double time) {
  GError *error = NULL;
  if (INTIMA_GIVEN(scenario, &error) && intima_check_time(time, TRUE, &error))
    scenario->document->view.time = time;
  return intima_return_status(error);
}

double intima_scenario_get_time(const intima_scenario *scenario) {
  return scenario ? scenario->document->view.time : NAN;
}
