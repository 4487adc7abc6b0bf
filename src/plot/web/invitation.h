/* On a lesson's web page, an answer may have a slider that leads from the step's scene to its own.
 * An IntimaInvitation says what that slider changes, and over which range. */
#pragma once

#include "files/lesson.h"

typedef struct {
  IntimaParameterId id; /* INTIMA_N_PARAMETERS for the time */
  double from, to;
} IntimaInvitation;

/* Finds the step's slider. It has one if the answer changes a single starting value, or else the
 * time. */
gboolean intima_step_invites(const IntimaLessonStep *step, IntimaInvitation *invitation);
/* Sets the answer's document to a place from 0 to 1 along the slider. */
void intima_invitation_apply(const IntimaInvitation *self, double share, IntimaDocument *document);
/* What the slider is called, and its value in that document; both as markup. */
char *intima_invitation_label(const IntimaInvitation *self);
char *intima_invitation_value(const IntimaInvitation *self, const IntimaDocument *document);
