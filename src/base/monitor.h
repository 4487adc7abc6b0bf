/* A monitor lets long work report its progress, and lets the caller cancel it. */
#pragma once

#include <glib.h>

/* Long work calls this often, on the thread that started it, and stops when told to. */
typedef struct {
  gboolean (*keep_going)(double fraction_done, gpointer data);
  gpointer data;
} IntimaMonitor;

/* `self` may be NULL. Fails with INTIMA_ERROR_CANCELLED. */
gboolean intima_monitor_report(const IntimaMonitor *self, double fraction_done, GError **error);

/* Maps the progress of one part of a task onto its share of the whole. */
typedef struct {
  IntimaMonitor monitor;
  const IntimaMonitor *whole;
  double from, to;
} IntimaPartMonitor;

/* Fills in `part` and returns its monitor, which is valid for as long as `part` is. */
const IntimaMonitor *intima_monitor_part(IntimaPartMonitor *part, const IntimaMonitor *whole,
                                         double from, double to);
