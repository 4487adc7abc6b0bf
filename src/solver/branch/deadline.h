/* The latest month at which a treatment still makes a lesion settle. */
#pragma once

#include "base/monitor.h"
#include "model/scenario.h"

/* INFINITY if the latest time of all will do, and NAN if none does. A treatment holds from its time
 * on. The search takes it that a later one is never better than an earlier. */
gboolean intima_deadline_find(const IntimaScenario *untreated, const IntimaTreatment *treatment,
                              double *deadline, const IntimaMonitor *monitor, GError **error);
