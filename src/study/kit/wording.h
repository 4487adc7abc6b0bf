/* Parameters, values and users' text within a sentence, for a terminal or as Pango markup. */
#pragma once

#include "model/scenario.h"

typedef struct {
  IntimaUnits units;
  gboolean markup;
} IntimaWording;

/* Its symbol, or its name on a terminal. */
const char *intima_wording_parameter(IntimaWording wording, IntimaParameterId id);
char *intima_wording_value(IntimaWording wording, IntimaParameterId id, double value, int digits);
/* Foreign text, shortened, and escaped if need be. */
char *intima_wording_text(IntimaWording wording, const char *text);
/* Says which timed changes have other values in `after`, which has the same changes; or "". */
char *intima_wording_overwritten(IntimaWording wording, const IntimaScenario *before,
                                 const IntimaScenario *after);
/* Adds a sentence to an array that owns them. */
void intima_say(GPtrArray *sentences, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* The sentences with spaces between them. The array must end in NULL unless it is empty. */
char *intima_sentences_join(const GPtrArray *sentences);
