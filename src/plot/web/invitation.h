/* The slider that a lesson's step invites: one that leads from the step's scene to its answer's. */
#pragma once

#include "files/lesson.h"

typedef struct {
  IntimaParameterId id; /* INTIMA_N_PARAMETERS for the time */
  double from, to;
} IntimaInvitation;

/* There is one if the answer moves a single starting value, or else the time. */
gboolean intima_step_invites(const IntimaLessonStep *step, IntimaInvitation *invitation);
/* Sets the answer's document to a place from 0 to 1 along the slider. */
void intima_invitation_apply(const IntimaInvitation *self, double share, IntimaDocument *document);
/* What the slider is called, and its value in that document; both as markup. */
char *intima_invitation_label(const IntimaInvitation *self);
char *intima_invitation_value(const IntimaInvitation *self, const IntimaDocument *document);
