#include "study/cells/census.h"

#include "base/error.h"
#include "solver/steady.h"
#include "study/kit/runner.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_CELLS 1e7
/* About a quarter of an hour. */
#define MOST_EVENTS 5e10
/* Times share a habitat within this span, which bounds its memory. */
#define MONTHS_AT_ONCE 64.0

/* The part of the census that one habitat serves. */
typedef struct {
  const IntimaCensus *census;
  const IntimaHabitat *habitat;
  const double *times;
  guint count;
  double from, to, last;
  GPtrArray *found; /* a GArray for each section */
} Round;

static void note(const Round *self, int section, const IntimaLife *life, double time, double age) {
  const IntimaSighting sighting = {section + 1,
                                   life->load,
                                   life->fate,
                                   life->entrant.number,
                                   life->entrant.entry,
                                   time,
                                   intima_life_depth(life),
                                   age};
  g_array_append_val(self->found->pdata[section], sighting);
}

static void look_at_times(const Round *self, int section, IntimaLife *life) {
  for (guint k = 0; k < self->count; k++) {
    const double moment = isinf(self->times[k]) ? INTIMA_STEADY_MOMENT : self->times[k];
    if (moment < life->entrant.entry)
      continue;
    if (!intima_life_advance(life, moment))
      return;
    note(self, section, life, self->times[k], moment - life->entrant.entry);
  }
}

static void look_at_end(const Round *self, int section, IntimaLife *life) {
  if (life->entrant.entry < self->from)
    return;
  const gboolean lives = intima_life_advance(life, self->last);
  note(self, section, life, self->last, lives ? self->last - life->entrant.entry : life->age);
}

static void search_section(int section, const IntimaMonitor *monitor, gpointer data) {
  const Round *self = data;
  const IntimaCensus *census = self->census;
  g_autoptr(gsl_rng) random = intima_cell_random_new();
  g_autoptr(GArray) entrants = intima_entrants(
      self->habitat, (IntimaSection){census->seed, section, census->area}, self->from, self->to);
  for (guint i = 0;
       i < entrants->len && intima_monitor_report(monitor, (double)i / entrants->len, NULL); i++) {
    IntimaLife life =
        intima_life_begin(self->habitat, g_array_index(entrants, IntimaEntrant, i), random);
    (census->whole_lives ? look_at_end : look_at_times)(self, section, &life);
  }
}

static IntimaHabitat *habitat_for(const Round *self, IntimaTimeline *timeline,
                                  const IntimaMonitor *monitor, GError **error) {
  const double to =
      self->census->whole_lives ? fmin(self->last, self->to + INTIMA_LONGEST_LIFE) : self->to;
  if (isfinite(self->times[0]))
    return intima_habitat_new(timeline, self->from, to, fmax(1, self->census->fineness), monitor,
                              error);
  g_autoptr(IntimaFrame) end = intima_lesion_end(timeline, INFINITY, monitor, error);
  return end ? intima_habitat_new_steady(end) : NULL;
}

/* Moves on to the next round, if there is one. */
static gboolean next_round(Round *self, const double *end) {
  if (self->census->whole_lives) {
    const gboolean done = self->count > 0 && self->to == self->last;
    self->from = self->count > 0 ? nextafter(self->to, INFINITY) : 0;
    self->to = fmin(self->last, self->from + MONTHS_AT_ONCE);
    self->count = 1;
    return !done;
  }
  self->times += self->count;
  if (self->times == end)
    return FALSE;
  for (self->count = 1; self->times + self->count < end &&
                        self->times[self->count] - self->times[0] < MONTHS_AT_ONCE;)
    self->count++;
  self->from = isinf(self->times[0]) ? INTIMA_STEADY_MOMENT : self->times[0];
  self->to = isinf(self->times[0]) ? INTIMA_STEADY_MOMENT : self->times[self->count - 1];
  return TRUE;
}

static int earlier_first(gconstpointer a, gconstpointer b) {
  const IntimaSighting *first = a;
  const IntimaSighting *second = b;
  return (first->time > second->time) - (first->time < second->time);
}

static GArray *joined(GPtrArray *found) {
  GArray *all = g_array_new(FALSE, FALSE, sizeof(IntimaSighting));
  for (guint i = 0; i < found->len; i++) {
    GArray *section = found->pdata[i];
    g_array_sort(section, earlier_first);
    g_array_append_vals(all, section->data, section->len);
  }
  return all;
}

GArray *intima_census_take(const IntimaCensus *self, const IntimaScenario *scenario,
                           const double *times, guint count, int jobs, const IntimaMonitor *monitor,
                           GError **error) {
  const double last = times[count - 1];
  /* No more than one unit of density enters in a month, and none lives longer on average. */
  const double cells =
      self->sections * intima_section_scale(self->area) * (self->whole_lives ? last : count);
  if (self->whole_lives && isinf(last)) {
    g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT,
                _("whole lives are listed up to a finite time"));
    return NULL;
  }
  if (cells > MOST_CELLS) {
    g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT,
                _("the limit is ten million cells; ask for fewer sections or times, or less area"));
    return NULL;
  }
  g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_IMPLICIT, scenario);
  g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (int i = 0; i < self->sections; i++)
    g_ptr_array_add(found, g_array_new(FALSE, FALSE, sizeof(IntimaSighting)));
  for (Round round = {self, NULL, times, .last = last, found}; next_round(&round, times + count);) {
    const double done =
        self->whole_lives ? round.from / fmax(last, 1) : (double)(round.times - times) / count;
    const double next =
        self->whole_lives ? round.to / fmax(last, 1) : done + (double)round.count / count;
    IntimaPartMonitor part;
    g_autoptr(IntimaHabitat) habitat =
        habitat_for(&round, timeline, intima_monitor_part(&part, monitor, done, done), error);
    if (habitat && cells * intima_habitat_bustle(habitat) > MOST_EVENTS) {
      g_set_error(error, INTIMA_ERROR, INTIMA_ERROR_INPUT,
                  _("these cells take too many steps; ask for fewer, or use a coarser grid"));
      return NULL;
    }
    round.habitat = habitat;
    if (!habitat || !intima_tasks_run(&(IntimaTasks){self->sections, search_section, &round}, jobs,
                                      intima_monitor_part(&part, monitor, done, next), error))
      return NULL;
  }
  return joined(found);
}

static void write_row(const IntimaCensus *self, const IntimaSighting *cell, IntimaRows *rows) {
  rows->number(rows, "section", INTIMA_PURE, cell->section);
  if (!self->whole_lives)
    rows->number(rows, "t", INTIMA_TIME, cell->time);
  rows->number(rows, "cell", INTIMA_PURE, cell->number);
  if (self->whole_lives) {
    rows->number(rows, "entry", INTIMA_TIME, cell->entry);
    rows->number(rows, "end", INTIMA_TIME, cell->fate ? cell->entry + cell->age : NAN);
    rows->text(rows, "fate", intima_cell_fate_names[cell->fate]);
  }
  rows->number(rows, "x", INTIMA_DEPTH, cell->x);
  rows->number(rows, "l", INTIMA_PURE, cell->load);
  rows->number(rows, "age", INTIMA_TIME, cell->age);
  rows->end(rows);
}

void intima_census_write(const IntimaCensus *self, const GArray *sightings, IntimaRows *rows) {
  rows->is_dummy = TRUE;
  write_row(self, &(IntimaSighting){0}, rows);
  rows->is_dummy = FALSE;
  for (guint i = 0; i < sightings->len; i++)
    write_row(self, &g_array_index(sightings, IntimaSighting, i), rows);
}
