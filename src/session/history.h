/* The documents that undo and redo lead to. A run of edits of one kind counts as one. */
#pragma once

#include "files/document.h"

#define INTIMA_MAX_UNDO_STEPS 200
#define INTIMA_SINGLE_EDIT 0

/* All zero is an empty one. */
typedef struct {
  GQueue undo, redo;
  int kind; /* of the run that is open, or INTIMA_SINGLE_EDIT */
} IntimaHistory;

/* Takes the document as it was before an edit. */
void intima_history_record(IntimaHistory *self, IntimaDocument *before, int kind);
void intima_history_end_run(IntimaHistory *self);
/* These exchange *document for its neighbour, which gets its view but for the studies' settings,
 * and say whether there was one.
 */
gboolean intima_history_undo(IntimaHistory *self, IntimaDocument **document);
gboolean intima_history_redo(IntimaHistory *self, IntimaDocument **document);
void intima_history_clear(IntimaHistory *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaHistory, intima_history_clear)
