/* Keeps a lesion's uncertainty bands in step with its document. After each change it solves a few
 * members of the ensemble at once, and then more for as long as nothing changes. */
#pragma once

#include "files/document.h"
#include "study/ensemble/bands.h"

typedef struct IntimaBandKeeper IntimaBandKeeper;

/* The bands are borrowed. NULL withdraws those that came before. */
typedef void (*IntimaBandsFunc)(gpointer owner, IntimaBands *bands);

IntimaBandKeeper *intima_band_keeper_new(IntimaBandsFunc arrived, gpointer owner);
void intima_band_keeper_free(IntimaBandKeeper *self);

void intima_band_keeper_follow(IntimaBandKeeper *self, const IntimaDocument *document,
                               double horizon);
/* Drops the run when an unrelated lesion is loaded. The owner drops its own bands. */
void intima_band_keeper_forget(IntimaBandKeeper *self);
/* Whether none are wanted, or all members are in. */
gboolean intima_band_keeper_is_done(const IntimaBandKeeper *self);
/* Whether the first members are awaited. */
gboolean intima_band_keeper_is_starting(const IntimaBandKeeper *self);
