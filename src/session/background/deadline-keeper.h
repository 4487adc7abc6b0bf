/* Finds, in the background, the deadline of a lesion's last timed change: the latest month at which
 * that change would still make the lesion settle. It searches again when the scenario changes. */
#pragma once

#include "model/scenario.h"
#include "solver/refinement.h"

typedef struct IntimaDeadlineKeeper IntimaDeadlineKeeper;

/* `changed` is called when a deadline has been found. */
IntimaDeadlineKeeper *intima_deadline_keeper_new(void (*changed)(gpointer owner), gpointer owner);
void intima_deadline_keeper_free(IntimaDeadlineKeeper *self);

void intima_deadline_keeper_follow(IntimaDeadlineKeeper *self, const IntimaScenario *scenario);
/* Both values are NAN until it is known. Until it is checked, they are the same. */
IntimaGridCheck intima_deadline_keeper_get(const IntimaDeadlineKeeper *self);
