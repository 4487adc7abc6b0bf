#include "session/history.h"

void intima_history_record(IntimaHistory *self, IntimaDocument *before, int kind) {
  /* Only the document from before the first edit of a run is kept. */
  const gboolean continues_run = kind != INTIMA_SINGLE_EDIT && kind == self->kind;
  if (continues_run)
    intima_document_free(before);
  else
    g_queue_push_head(&self->undo, before);

  if (self->undo.length > INTIMA_MAX_UNDO_STEPS)
    intima_document_free(g_queue_pop_tail(&self->undo));

  g_queue_clear_full(&self->redo, (GDestroyNotify)intima_document_free);
  self->kind = kind;
}

void intima_history_end_run(IntimaHistory *self) {
  self->kind = INTIMA_SINGLE_EDIT;
}

static gboolean move_to_neighbour(IntimaHistory *self, GQueue *from, GQueue *to,
                                  IntimaDocument **document) {
  IntimaDocument *neighbour = g_queue_pop_head(from);
  if (!neighbour)
    return FALSE;

  intima_history_end_run(self);

  /* The view stays, unless a study's settings change: then that study is shown. */
  const IntimaQuestion question = neighbour->view.question;
  neighbour->view = (*document)->view;
  if (!intima_question_same_settings(&question, &neighbour->view.question))
    neighbour->view.question = question;

  g_queue_push_head(to, *document);
  *document = neighbour;
  return TRUE;
}

gboolean intima_history_undo(IntimaHistory *self, IntimaDocument **document) {
  return move_to_neighbour(self, &self->undo, &self->redo, document);
}

gboolean intima_history_redo(IntimaHistory *self, IntimaDocument **document) {
  return move_to_neighbour(self, &self->redo, &self->undo, document);
}

void intima_history_clear(IntimaHistory *self) {
  g_queue_clear_full(&self->undo, (GDestroyNotify)intima_document_free);
  g_queue_clear_full(&self->redo, (GDestroyNotify)intima_document_free);
  intima_history_end_run(self);
}
