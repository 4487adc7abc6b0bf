#include "base/monitor.h"

#include "base/error.h"

#include <glib/gi18n.h>

gboolean intima_monitor_report(const IntimaMonitor *self, double fraction_done, GError **error) {
  if (self && !self->keep_going(CLAMP(fraction_done, 0, 1), self->data))
    return intima_fail(error, INTIMA_ERROR_CANCELLED, _("cancelled"));
  return TRUE;
}

static gboolean report_part(double fraction_done, gpointer data) {
  const IntimaPartMonitor *self = data;
  const double of_whole = self->from + fraction_done * (self->to - self->from);

  return intima_monitor_report(self->whole, of_whole, NULL);
}

const IntimaMonitor *intima_monitor_part(IntimaPartMonitor *part, const IntimaMonitor *whole,
                                         double from, double to) {
  *part = (IntimaPartMonitor){{report_part, part}, whole, from, to};
  return &part->monitor;
}
