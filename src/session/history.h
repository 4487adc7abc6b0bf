/* The undo history keeps whole documents on two stacks, one for undo and one for redo. A run of
 * edits of one kind counts as one step. */
#pragma once

#include "files/document.h"

#define INTIMA_MAX_UNDO_STEPS 200
#define INTIMA_SINGLE_EDIT 0

/* A zeroed struct is an empty history. */
typedef struct {
  GQueue undo, redo;
  int kind; /* The kind of the run of edits in progress, or INTIMA_SINGLE_EDIT. */
} IntimaHistory;

/* Takes the document as it was before an edit. */
void intima_history_record(IntimaHistory *self, IntimaDocument *before, int kind);
void intima_history_end_run(IntimaHistory *self);

/* These replace *document by the previous or the next one, and return FALSE if there is none. The
 * view is carried over, except for the studies' settings. */
gboolean intima_history_undo(IntimaHistory *self, IntimaDocument **document);
gboolean intima_history_redo(IntimaHistory *self, IntimaDocument **document);

void intima_history_clear(IntimaHistory *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IntimaHistory, intima_history_clear)
