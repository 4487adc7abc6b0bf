/* A document is all that a scenario file holds: a title, one or two scenarios, the view and the
 * measured profiles. This module reads and writes its text, which docs/formats.md describes. */
#pragma once

#include "files/view.h"
#include "model/measured.h"

#define INTIMA_DOCUMENT_FORMAT 1

typedef struct {
  char *title; /* never NULL */
  IntimaScenario *scenario;
  IntimaScenario *pinned; /* the other side of a comparison, or NULL */
  IntimaView view;
  IntimaMeasurements measured;
} IntimaDocument;

IntimaDocument *intima_document_new(void);
IntimaDocument *intima_document_copy(const IntimaDocument *self);
void intima_document_free(IntimaDocument *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaDocument, intima_document_free)

/* The part that a study needs. The result points into the document. */
static inline IntimaSubject intima_document_subject(const IntimaDocument *self) {
  return (IntimaSubject){self->scenario, &self->measured};
}

/* Whether the two have the same scenarios, and so the same solutions. */
gboolean intima_document_same_lesions(const IntimaDocument *a, const IntimaDocument *b);
/* Whether they agree in all that counts as the user's work: the title, the scenarios, the measured
 * profiles and the settings of the studies. The rest of the view is ignored. */
gboolean intima_document_same_content(const IntimaDocument *a, const IntimaDocument *b);

/* Takes a scenario file or an exported PNG. `path` names it in errors. */
IntimaDocument *intima_document_parse(GBytes *bytes, const char *path, GError **error);
IntimaDocument *intima_document_load(const char *path, GError **error);
char *intima_document_to_text(const IntimaDocument *self);
gboolean intima_document_save(const IntimaDocument *self, const char *path, GError **error);
