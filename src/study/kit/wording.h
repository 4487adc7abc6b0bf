/* Formats parameters, values and users' text for use in a sentence, either for a terminal or as
 * Pango markup. */
#pragma once

#include "model/scenario.h"

typedef struct {
  IntimaUnits units;
  gboolean markup;
} IntimaWording;

/* Returns the parameter's symbol in markup, and its name on a terminal. */
const char *intima_wording_parameter(IntimaWording wording, IntimaParameterId id);
char *intima_wording_value(IntimaWording wording, IntimaParameterId id, double value, int digits);
/* Shortens text that came from a user or a file, and escapes it for markup if need be. */
char *intima_wording_text(IntimaWording wording, const char *text);
/* Returns a sentence for each timed change whose value differs, or "" if none does. The two
 * scenarios must have the same changes otherwise. */
char *intima_wording_overwritten(IntimaWording wording, const IntimaScenario *before,
                                 const IntimaScenario *after);
/* Adds a sentence to an array that owns them. */
void intima_say(GPtrArray *sentences, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* The sentences with spaces between them. The array must end in NULL unless it is empty. */
char *intima_sentences_join(const GPtrArray *sentences);
