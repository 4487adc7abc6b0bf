#include "study/tipping/branch.h"

#include "base/error.h"
#include "solver/steady.h"

#include <glib/gi18n.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>

/* In lipid, against the stable states. */
#define WELL_BEYOND 3

/* Where a start is looked for, as shares of the way from `from` to `to`. */
static const double start_places[] = {0, 1, 0.5, 0.25, 0.75, 0.1, 0.9};

const char *intima_region_title(IntimaRegionKind kind) {
  const char *const titles[] = {_("New lesions settle"), _("History decides"), _("Runaway"),
                                _("No rest"), _("They settle elsewhere")};
  return titles[kind];
}

static void point_clear(gpointer data) {
  g_free(((IntimaBranchPoint *)data)->lipid);
  g_free(((IntimaBranchPoint *)data)->cells);
}

/* NAN if no point is stable. */
static double most_stable_lipid(const IntimaBranch *self) {
  double most = NAN;
  for (guint i = 0; i < self->points->len; i++)
    if (intima_branch_point(self, i)->stable)
      most = fmax(most, intima_branch_point(self, i)->summary.value[INTIMA_MEAN_LIPID]);
  return most;
}

static void add_point(const IntimaFrame *root, IntimaPointKind kind, IntimaEigenvalue leading,
                      gpointer data) {
  IntimaBranch *self = data;
  IntimaBranchPoint point = {
      root->p.value[self->id],
      kind,
      leading,
      kind == INTIMA_ORDINARY_POINT && leading.growth < 0,
      root->summary,
      g_memdup2(root->profile[INTIMA_PROFILE_L_TOT], root->nodes * sizeof(double)),
      g_memdup2(root->profile[INTIMA_PROFILE_M], root->nodes * sizeof(double))};
  if (self->sketch) {
    int folds = 0;
    for (guint i = 0; i < self->points->len; i++)
      folds += intima_branch_point(self, i)->kind == INTIMA_FOLD;
    point.stable = kind == INTIMA_ORDINARY_POINT && folds % 2 == 0;
  }
  if (!self->divide && !point.stable &&
      root->summary.value[INTIMA_MEAN_LIPID] > WELL_BEYOND * most_stable_lipid(self))
    intima_frame_set(&self->divide, (IntimaFrame *)root);
  g_array_append_val(self->points, point);
}

static IntimaFrame *settle_at(const IntimaBranch *self, double value, const IntimaMonitor *monitor,
                              GError **error) {
  IntimaParameters parameters = self->base;
  IntimaPartMonitor part;
  parameters.value[self->id] = value;
  return intima_steady_state(&parameters, intima_monitor_part(&part, monitor, 0, 0), error);
}

static double value_between(const IntimaBranch *self, double from, double to, double share) {
  const double start = intima_parameter_to_log(self->id, from);
  if (share == 0 || share == 1)
    return share == 0 ? from : to;
  return intima_parameter_from_log(self->id,
                                   start + share * (intima_parameter_to_log(self->id, to) - start));
}

/* The points that were found going backwards come first, in reverse; the start follows again. */
static void turn_round(GArray *points) {
  for (guint i = 0; i < points->len / 2; i++) {
    const IntimaBranchPoint first = g_array_index(points, IntimaBranchPoint, i);
    g_array_index(points, IntimaBranchPoint, i) =
        g_array_index(points, IntimaBranchPoint, points->len - 1 - i);
    g_array_index(points, IntimaBranchPoint, points->len - 1 - i) = first;
  }
  g_array_set_size(points, points->len - 1);
}

/* Says whether it got anywhere. */
static gboolean follow_from(IntimaBranch *self, double share, const IntimaMonitor *monitor) {
  const IntimaFollower follower = {self->id,
                                   fmin(self->from, self->to),
                                   fmax(self->from, self->to),
                                   self->sketch,
                                   add_point,
                                   self,
                                   monitor};
  const int forwards = self->to > self->from ? 1 : -1;
  g_autoptr(IntimaFrame) start =
      settle_at(self, value_between(self, self->from, self->to, share), monitor, NULL);
  g_array_set_size(self->points, 0);
  if (!start)
    return FALSE;
  self->stop[0] = INTIMA_STOP_AT_RANGE_END;
  if (share > 0 && share < 1) {
    self->stop[0] = intima_follow(&follower, start, -forwards);
    turn_round(self->points);
  }
  self->stop[1] = intima_follow(&follower, start, share < 1 ? forwards : -forwards);
  return self->points->len > 2;
}

static IntimaRegionKind fate_at(const IntimaBranch *self, double value,
                                const IntimaMonitor *monitor) {
  g_autoptr(GError) error = NULL;
  g_autoptr(IntimaFrame) end = settle_at(self, value, monitor, &error);
  if (end)
    return INTIMA_REGION_ELSEWHERE;
  return error->code == INTIMA_ERROR_RUNAWAY ? INTIMA_REGION_RUNAWAY : INTIMA_REGION_OSCILLATES;
}

static void add_region(IntimaBranch *self, double from, double to, const IntimaMonitor *monitor) {
  const double middle = value_between(self, from, to, 0.5);
  int crossings[2] = {0};
  for (guint i = 1; i < self->points->len; i++) {
    const IntimaBranchPoint *point = intima_branch_point(self, i);
    if ((point[-1].value < middle) != (point->value < middle))
      crossings[point->stable || point[-1].stable]++;
  }
  if (self->sketch && crossings[TRUE] == 0)
    return;
  IntimaRegion region = {from, to,
                         crossings[FALSE] ? INTIMA_REGION_HISTORY : INTIMA_REGION_SETTLES};
  if (crossings[TRUE] == 0)
    region.kind = fate_at(self, middle, monitor);
  IntimaRegion *last = self->regions->len
                           ? &g_array_index(self->regions, IntimaRegion, self->regions->len - 1)
                           : NULL;
  if (last && last->kind == region.kind && last->to == from)
    last->to = to;
  else
    g_array_append_val(self->regions, region);
}

static void find_regions(IntimaBranch *self, const IntimaMonitor *monitor) {
  g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(double));
  g_array_append_vals(edges, (double[]){self->from, self->to}, 2);
  for (guint i = 0; i < self->points->len; i++)
    if (i == 0 || i + 1 == self->points->len ||
        intima_branch_point(self, i)->kind != INTIMA_ORDINARY_POINT)
      g_array_append_val(edges, intima_branch_point(self, i)->value);
  double *edge = (double *)edges->data;
  gsl_sort(edge, 1, edges->len);
  for (guint i = 1; i < edges->len; i++)
    if (edge[i] - edge[i - 1] > 1e-4 * fabs(self->to - self->from))
      add_region(self, edge[i - 1], edge[i], monitor);
}

gboolean intima_branch_run(IntimaBranch *self, const IntimaMonitor *monitor, GError **error) {
  gboolean found = FALSE;
  self->points = g_array_new(FALSE, FALSE, sizeof(IntimaBranchPoint));
  self->regions = g_array_new(FALSE, FALSE, sizeof(IntimaRegion));
  g_array_set_clear_func(self->points, point_clear);
  for (size_t i = 0; i < G_N_ELEMENTS(start_places) && !found; i++)
    found = follow_from(self, start_places[i], monitor);
  if (found)
    find_regions(self, monitor);
  if (!intima_monitor_report(monitor, 1, error))
    return FALSE;
  if (!found && fate_at(self, self->from, monitor) != INTIMA_REGION_RUNAWAY)
    return intima_fail(error, INTIMA_ERROR_SOLVER,
                       _("no steady state in this range can be followed; try another range"));
  return found || intima_fail(error, INTIMA_ERROR_RUNAWAY,
                              _("runaway: no new lesion was found to settle in this range, so "
                                "there is no branch; widen the range"));
}

void intima_branch_clear(IntimaBranch *self) {
  g_clear_pointer(&self->points, g_array_unref);
  g_clear_pointer(&self->regions, g_array_unref);
  g_clear_pointer(&self->divide, intima_frame_unref);
}

const IntimaRegion *intima_branch_region(const IntimaBranch *self, IntimaRegionKind kind) {
  for (guint i = 0; i < self->regions->len; i++)
    if (g_array_index(self->regions, IntimaRegion, i).kind == kind)
      return &g_array_index(self->regions, IntimaRegion, i);
  return NULL;
}
