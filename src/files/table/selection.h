/* The steps by which an import narrows a workbook down to the cells of one profile. Each adds its
 * offers, and fails if one stays open. */
#pragma once

#include "files/table/offers.h"
#include "files/table/workbook.h"

typedef struct {
  GPtrArray *offers;       /* IntimaOffer */
  const IntimaOffer *open; /* the one that stopped it, or NULL */
  const IntimaSheet *sheet;
  const IntimaBlock *block;
  gboolean is_own;      /* one of Intima's own tables */
  int depth, value, sd; /* columns; −1 if unknown or none */
  GArray *rows;         /* guint: those of the block that were chosen */
  GString *name;
} IntimaSelection;

/* `self` must be cleared even after a failure. */
gboolean intima_select(IntimaSelection *self, const IntimaWorkbook *workbook,
                       const IntimaAnswers *answers, GError **error);
/* Adds an empty offer, which the selection keeps. */
IntimaOffer *intima_selection_offer(IntimaSelection *self, IntimaTopic topic, const char *subject);
/* Fails, and becomes the open one, unless the offer has a chosen answer. */
gboolean intima_selection_settle(IntimaSelection *self, const IntimaOffer *offer,
                                 const char *wanted, GError **error);
void intima_selection_clear(IntimaSelection *self);
