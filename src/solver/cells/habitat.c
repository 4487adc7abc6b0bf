#include "solver/cells/habitat.h"

#include "base/error.h"
#include "model/terms.h"

#include <glib/gi18n.h>

/* A spell lasts a share of the time since the last change, within these bounds. */
#define SHORTEST_SPELL 1e-4
#define SPELL_SHARE 0.05
#define LONGEST_SPELL (1.0 / 16)
#define MOST_VALUES 2e7

double intima_habitat_read(const IntimaModel *model, const double *state, double *uptake,
                           double *efflux) {
  double signal = 0;
  for (int i = 0; i < model->nodes; i++) {
    uptake[i] = 0;
    for (int food = 0; food < INTIMA_N_FOODS; food++)
      uptake[i] += model->appetite[food] * fmax(0, INTIMA_ROW(model, state, food)[i]);
    efflux[i] = model->p.k_H * fmax(0, INTIMA_ROW(model, state, INTIMA_FIELD_HDL)[i]);
    signal += model->signal_weight[i] * INTIMA_ROW(model, state, model->signal_source)[i];
  }
  return intima_recruitment(fmax(0, signal));
}

static void spell_clear(gpointer data) {
  g_free(((IntimaSpell *)data)->uptake);
}

static IntimaSpell spell_of(const IntimaModel *model, const IntimaFrame *frame, double start,
                            double end) {
  IntimaSpell spell = {start, end, model, .uptake = g_new(double, 2 * (gsize)model->nodes)};
  spell.efflux = spell.uptake + model->nodes;
  spell.recruitment = intima_habitat_read(model, frame->state, spell.uptake, spell.efflux);
  return spell;
}

static IntimaHabitat *habitat_new(void) {
  IntimaHabitat *self = g_new(IntimaHabitat, 1);
  *self = (IntimaHabitat){g_array_new(FALSE, FALSE, sizeof(IntimaSpell)),
                          g_ptr_array_new_with_free_func((GDestroyNotify)intima_model_free)};
  g_array_set_clear_func(self->spells, spell_clear);
  return self;
}

/* The spells between one change and the next. */
typedef struct {
  double origin, fineness;
  double age;
} Ruler;

static double ruler_width(const Ruler *self) {
  return CLAMP(SPELL_SHARE * self->age, SHORTEST_SPELL, LONGEST_SPELL) / self->fineness;
}

/* The even spells lie on multiples of their width, so that any of them is reached in one leap. */
static double ruler_next(const Ruler *self) {
  const double width = ruler_width(self);
  return SPELL_SHARE * self->age < LONGEST_SPELL ? self->age + width
                                                 : (floor(self->age / width + 0.5) + 1) * width;
}

/* Stops a few spells early. */
static void ruler_approach(Ruler *self, double time) {
  const double width = LONGEST_SPELL / self->fineness;
  const double age = (floor((time - self->origin) / width) - 2) * width;
  self->age = SPELL_SHARE * age > 2 * LONGEST_SPELL ? age : 0;
}

/* Turns the values at the spell's start into those at its middle, and keeps the former in `last`.
 */
static void look_ahead(IntimaSpell *spell, IntimaSpell *last, double width) {
  const double lead = width / 2 / (spell->start - last->start);
  for (int i = 0; i < 2 * spell->model->nodes; i++) {
    const double now = spell->uptake[i];
    spell->uptake[i] = fmax(0, now + lead * (now - last->uptake[i]));
    last->uptake[i] = now;
  }
  const double now = spell->recruitment;
  spell->recruitment = fmin(1, fmax(0, now + lead * (now - last->recruitment)));
  last->recruitment = now;
  last->start = spell->start;
}

static gboolean add_spells(IntimaHabitat *self, IntimaTimeline *timeline, Ruler ruler, double to,
                           const IntimaMonitor *monitor, GError **error) {
  const IntimaScenario *scenario = intima_timeline_scenario(timeline);
  const IntimaParameters parameters = intima_scenario_at(scenario, ruler.origin);
  const double change = intima_scenario_next_change(scenario, ruler.origin);
  IntimaModel *model = intima_model_new(&parameters);
  g_autofree double *last_values = g_new0(double, 2 * (gsize)model->nodes);
  IntimaSpell last = {-INFINITY, .uptake = last_values};
  g_ptr_array_add(self->models, model);
  while (ruler.origin + ruler.age < change && ruler.origin + ruler.age <= to) {
    const double start = ruler.origin + ruler.age;
    const double next = ruler_next(&ruler);
    if ((double)self->spells->len * model->nodes > MOST_VALUES)
      return intima_fail(error, INTIMA_ERROR_INPUT,
                         _("this history has too many timed changes to follow single cells"));
    g_autoptr(IntimaFrame) frame = intima_monitor_report(monitor, 0, error)
                                       ? intima_timeline_frame(timeline, start, monitor, error)
                                       : NULL;
    if (!frame)
      return FALSE;
    IntimaSpell spell = spell_of(model, frame, start, fmin(ruler.origin + next, change));
    look_ahead(&spell, &last, next - ruler.age);
    g_array_append_val(self->spells, spell);
    ruler.age = next;
  }
  return TRUE;
}

IntimaHabitat *intima_habitat_new(IntimaTimeline *timeline, double from, double to, double fineness,
                                  const IntimaMonitor *monitor, GError **error) {
  const IntimaScenario *scenario = intima_timeline_scenario(timeline);
  const double first = fmax(0, from - INTIMA_LONGEST_LIFE);
  g_autoptr(IntimaHabitat) self = habitat_new();
  IntimaPartMonitor part;
  Ruler ruler = {intima_scenario_last_change(scenario, first), fineness};
  ruler_approach(&ruler, first);
  while (ruler.origin <= to) {
    if (!add_spells(self, timeline, ruler, to, intima_monitor_part(&part, monitor, 0, 0), error))
      return NULL;
    ruler = (Ruler){intima_scenario_next_change(scenario, ruler.origin), fineness};
  }
  return g_steal_pointer(&self);
}

IntimaHabitat *intima_habitat_new_steady(const IntimaFrame *steady) {
  IntimaHabitat *self = habitat_new();
  IntimaModel *model = intima_model_new(&steady->p);
  const IntimaSpell spell = spell_of(model, steady, 0, INFINITY);
  g_ptr_array_add(self->models, model);
  g_array_append_val(self->spells, spell);
  return self;
}

void intima_habitat_free(IntimaHabitat *self) {
  if (!self)
    return;
  g_array_unref(self->spells);
  g_ptr_array_unref(self->models);
  g_free(self);
}

const IntimaSpell *intima_habitat_at(const IntimaHabitat *self, double time) {
  const IntimaSpell *spells = (const IntimaSpell *)self->spells->data;
  guint low = 0;
  for (guint high = self->spells->len; high - low > 1;) {
    const guint middle = (low + high) / 2;
    *(spells[middle].start <= time ? &low : &high) = middle;
  }
  return &spells[low];
}

double intima_habitat_bustle(const IntimaHabitat *self) {
  double most = 0;
  for (guint k = 0; k < self->spells->len; k++) {
    const IntimaSpell *spell = &g_array_index(self->spells, IntimaSpell, k);
    const IntimaModel *model = spell->model;
    double exchange = 0;
    for (int i = 0; i < model->nodes; i++)
      exchange = MAX(exchange, MIN(spell->uptake[i], spell->efflux[i]));
    most = fmax(most, model->cells.centre[1] + model->classes * (1 + 2 * exchange));
  }
  return most;
}
