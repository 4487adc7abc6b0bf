#include "study/sweep/history-region.h"

#include "study/kit/runner.h"
#include "study/tipping/branch.h"

#include <math.h>

#define WIDENING 3.0

typedef struct {
  IntimaHistoryRegion *region;
  const IntimaSweep *map;
  IntimaParameterId along, across;
  double low, high; /* of the branches */
  gboolean settles[INTIMA_HISTORY_LINES];
  IntimaFrame *divide[INTIMA_HISTORY_LINES]; /* an unstable state on each line that has one */
} Search;

static void follow_line(int line, const IntimaMonitor *monitor, gpointer data) {
  Search *self = data;
  g_auto(IntimaBranch) branch = {self->map->base, self->along, self->low, self->high, TRUE};
  branch.base.value[self->across] = self->region->line[line].at;
  self->settles[line] = intima_branch_run(&branch, monitor, NULL);
  const IntimaRegion *found = intima_branch_region(&branch, INTIMA_REGION_HISTORY);
  self->region->line[line].from = found ? found->from : NAN;
  self->region->line[line].to = found ? found->to : NAN;
  self->divide[line] = g_steal_pointer(&branch.divide);
}

typedef struct {
  IntimaParameterId id;
  IntimaFrame *last;
  double least, most;
  gboolean folded; /* the states beyond a fold are stable */
} Trace;

static void note(const IntimaFrame *root, IntimaPointKind kind, IntimaEigenvalue leading,
                 gpointer data) {
  Trace *trace = data;
  if (trace->folded)
    return;
  trace->folded = kind == INTIMA_FOLD;
  intima_frame_set(&trace->last, (IntimaFrame *)root);
  trace->least = fmin(trace->least, root->p.value[trace->id]);
  trace->most = fmax(trace->most, root->p.value[trace->id]);
}

static gboolean is_unstable(const IntimaFrame *root) {
  g_autoptr(IntimaModel) model = intima_model_new(&root->p);
  intima_autorows double *shape = intima_state_new(model);
  return intima_slow_mode(root, shape).growth > 0;
}

/* Where the fold lies beyond the parameter's limits, a line's own branch never meets its unstable
 * states. They are then reached from those of the line beside it. */
static void carry_over(Search *self, int from, int to, const IntimaMonitor *monitor) {
  if (!self->divide[from] || !self->settles[to] || !isnan(self->region->line[to].from))
    return;
  const double ends[] = {self->region->line[MIN(from, to)].at,
                         self->region->line[MAX(from, to)].at};
  Trace trace = {self->along, NULL, NAN, NAN};
  intima_follow(&(IntimaFollower){self->across, ends[0], ends[1], TRUE, note, &trace, monitor},
                self->divide[from], to - from);
  if (trace.last->p.value[self->across] == self->region->line[to].at && is_unstable(trace.last)) {
    self->divide[to] = intima_frame_ref(trace.last);
    for (int direction = -1; direction <= 1; direction += 2) {
      trace.folded = FALSE;
      intima_follow(
          &(IntimaFollower){self->along, self->low, self->high, TRUE, note, &trace, monitor},
          self->divide[to], direction);
    }
    self->region->line[to].from = trace.least;
    self->region->line[to].to = trace.most;
  }
  intima_frame_unref(trace.last);
}

gboolean intima_history_region_find(IntimaHistoryRegion *self, const IntimaSweep *map, int jobs,
                                    const IntimaMonitor *monitor, GError **error) {
  *self = (IntimaHistoryRegion){map->range[0].id != INTIMA_PARAM_H_star};
  const IntimaRange *along = &map->range[self->along];
  const IntimaRange *across = &map->range[1 - self->along];
  const IntimaParameter *row = &intima_parameter_table[along->id];
  Search search = {self,
                   map,
                   along->id,
                   across->id,
                   along->id == INTIMA_PARAM_H_star
                       ? 0
                       : fmax(row->min, fmin(along->from, along->to) / WIDENING),
                   fmin(row->max, fmax(along->from, along->to) *
                                      (along->id == INTIMA_PARAM_H_star ? 1 : WIDENING))};
  if (!intima_range_check_real(along, NULL) || !intima_range_check_real(across, NULL) ||
      search.low >= search.high)
    return TRUE;
  self->count = MIN(across->count, INTIMA_HISTORY_LINES);
  for (int line = 0; line < self->count; line++) {
    const int index = line * (across->count - 1) / MAX(self->count - 1, 1);
    self->line[line].at =
        across->values[across->from <= across->to ? index : across->count - 1 - index];
  }
  IntimaPartMonitor part;
  gboolean done = intima_tasks_run(&(IntimaTasks){self->count, follow_line, &search}, jobs,
                                   intima_monitor_part(&part, monitor, 0, 0.7), error);
  for (int line = 1; done && line < self->count; line++)
    carry_over(&search, line - 1, line, intima_monitor_part(&part, monitor, 0.7, 0.7));
  for (int line = self->count - 1; done && line > 0; line--)
    carry_over(&search, line, line - 1, intima_monitor_part(&part, monitor, 0.85, 0.85));
  for (int line = 0; line < self->count; line++)
    intima_frame_unref(search.divide[line]);
  return done && intima_monitor_report(monitor, 1, error);
}

gboolean intima_history_region_exists(const IntimaHistoryRegion *self) {
  for (int line = 0; line < self->count; line++)
    if (!isnan(self->line[line].from))
      return TRUE;
  return FALSE;
}

gboolean intima_history_region_holds(const IntimaHistoryRegion *self, const double point[2]) {
  const double at = point[1 - self->along];
  int above = 0;
  if (self->count == 0)
    return FALSE;
  while (above < self->count - 1 && self->line[above].at < at)
    above++;
  const int below = self->line[above].at > at ? MAX(above - 1, 0) : above;
  const double share =
      below < above ? (at - self->line[below].at) / (self->line[above].at - self->line[below].at)
                    : 0;
  return point[self->along] >=
             (1 - share) * self->line[below].from + share * self->line[above].from &&
         point[self->along] <= (1 - share) * self->line[below].to + share * self->line[above].to;
}
