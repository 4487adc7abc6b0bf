#include "plot/web/invitation.h"

#include "base/number.h"
#include "plot/lesion/caption.h"

#include <glib/gi18n.h>
#include <math.h>

#define TIME INTIMA_N_PARAMETERS
/* From this ratio of its ends on, a slider of time is logarithmic. */
#define WIDE_SPAN 10

gboolean intima_step_invites(const IntimaLessonStep *step, IntimaInvitation *invitation) {
  const IntimaLessonScene *before = &step->before;
  const IntimaLessonScene *after = &step->after;
  int moved = 0;
  if (before->study || after->study)
    return FALSE;
  *invitation = (IntimaInvitation){TIME, before->time, after->time};
  for (IntimaParameterId id = 0; id < INTIMA_N_PARAMETERS; id++) {
    if (before->scenario->initial.value[id] == after->scenario->initial.value[id])
      continue;
    *invitation = (IntimaInvitation){id, before->scenario->initial.value[id],
                                     after->scenario->initial.value[id]};
    moved++;
  }
  if (moved == 0)
    return before->time != after->time && isfinite(before->time + after->time);
  return moved == 1 && intima_parameter_table[invitation->id].kind == INTIMA_KIND_REAL &&
         before->scenario->changes->len == after->scenario->changes->len;
}

void intima_invitation_apply(const IntimaInvitation *self, double share, IntimaDocument *document) {
  const double low = fmin(self->from, self->to);
  const double high = fmax(self->from, self->to);
  const gboolean logarithmic = self->id == TIME && low > 0 && high >= WIDE_SPAN * low;
  double value = logarithmic ? low * pow(high / low, share) : low + share * (high - low);
  /* Round, as far as the steps allow. */
  const int digits = 2 + (int)ceil(log10(high / (high - low)) + 0.01);
  value = share == 0 ? low : share == 1 ? high : intima_number_round(value, digits);
  *(self->id == TIME ? &document->view.time : &document->scenario->initial.value[self->id]) = value;
}

char *intima_invitation_label(const IntimaInvitation *self) {
  return g_markup_escape_text(
      self->id == TIME ? _("Time") : _(intima_parameter_table[self->id].title), -1);
}

char *intima_invitation_value(const IntimaInvitation *self, const IntimaDocument *document) {
  return self->id == TIME
             ? intima_caption_time(document->view.time)
             : intima_parameter_describe(self->id, document->scenario->initial.value[self->id],
                                         document->view.units);
}
