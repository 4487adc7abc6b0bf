#include "solver/cells/life.h"

#include "model/units.h"

#include <math.h>

/* More than can enter the largest section in a month. */
#define NUMBERS_A_MONTH 1e6

const char *const intima_cell_fate_names[INTIMA_N_CELL_FATES] = {"alive", "died", "left_for_blood",
                                                                 "left_for_media"};

/* It is quick to seed. Its numbers have 32 bits, which bounds a vitality by INTIMA_LONGEST_LIFE. */
gsl_rng *intima_cell_random_new(void) {
  return gsl_rng_alloc(gsl_rng_taus2);
}

static double exponential(gsl_rng *random) {
  return -log(gsl_rng_uniform_pos(random));
}

/* GSL seeds linearly, so neighbouring seeds would give related streams. */
static guint32 stirred(guint64 a, guint64 b) {
  guint64 bits = a << 32 ^ b;
  for (int round = 0; round < 3; round++)
    bits = (bits ^ (bits >> 29)) * 0xbf58476d1ce4e5b9ULL + 1;
  return bits >> 32;
}

double intima_section_scale(double area) {
  return area * intima_unit_scale(INTIMA_CELLS, INTIMA_UNITS_PHYSICAL) *
         intima_unit_scale(INTIMA_DEPTH, INTIMA_UNITS_PHYSICAL);
}

double intima_cell_month(double number) {
  return floor(number / NUMBERS_A_MONTH);
}

/* Monocytes knock at the greatest rate there is, month by month, and are let in with the chance R.
 * So the same ones knock in every lesion. */
GArray *intima_entrants(const IntimaHabitat *habitat, IntimaSection section, double from,
                        double to) {
  GArray *entrants = g_array_new(FALSE, FALSE, sizeof(IntimaEntrant));
  g_autoptr(gsl_rng) random = intima_cell_random_new();
  const double rate = intima_section_scale(section.area);
  for (int month = (int)fmax(0, from - INTIMA_LONGEST_LIFE); month <= to; month++) {
    gsl_rng_set(random, stirred(stirred(section.seed, section.index), month));
    IntimaEntrant next = {month * NUMBERS_A_MONTH, month + exponential(random) / rate};
    while (next.entry < month + 1 && next.entry <= to) {
      const double knock = gsl_rng_uniform(random);
      next.number++;
      next.vitality = exponential(random);
      next.seed = stirred(gsl_rng_get(random), month);
      if (next.entry + next.vitality >= from &&
          knock < intima_habitat_at(habitat, next.entry)->recruitment)
        g_array_append_val(entrants, next);
      next.entry += exponential(random) / rate;
    }
  }
  return entrants;
}

IntimaLife intima_life_begin(const IntimaHabitat *habitat, IntimaEntrant entrant, gsl_rng *random) {
  gsl_rng_set(random, entrant.seed);
  return (IntimaLife){entrant, intima_habitat_at(habitat, entrant.entry), random,
                      .vitality = entrant.vitality, .patience = exponential(random)};
}

enum { DEEPER, SHALLOWER, FULLER, EMPTIER, OUT, N_MOVES };

static void make_move(IntimaLife *self, const double *rate, double total) {
  double choice = total * gsl_rng_uniform(self->random);
  int move = 0;
  for (; move < OUT && choice >= rate[move]; move++)
    choice -= rate[move];
  self->node += (move == DEEPER) - (move == SHALLOWER);
  self->load += (move == FULLER) - (move == EMPTIER);
  self->patience = exponential(self->random);
  if (move == OUT && rate[OUT] > 0)
    self->fate = self->node == 0 ? INTIMA_CELL_LEFT_FOR_BLOOD : INTIMA_CELL_LEFT_FOR_MEDIA;
}

/* FALSE, with nothing changed, if the next event comes after this age. */
static gboolean take_event(IntimaLife *self, double age) {
  const IntimaSpell *spell = self->spell;
  const IntimaModel *model = spell->model;
  const IntimaClass *class = &model->class[self->load];
  const int i = self->node;
  const gboolean at_edge = i == 0 || i == model->nodes - 1;
  const double rate[N_MOVES] = {class->mobility * model->cells.right[i],
                                class->mobility * model->cells.left[i],
                                class->free * spell->uptake[i], class->held * spell->efflux[i],
                                at_edge ? class->mobility * model->p.gamma / model->weight[i] : 0};
  const double total = rate[DEEPER] + rate[SHALLOWER] + rate[FULLER] + rate[EMPTIER] + rate[OUT];
  const double to_move = total > 0 ? self->patience / total : INFINITY;
  const double to_death =
      model->instant_death && class->free == 0 ? 0 : self->vitality / class->death;
  const double to_spell = spell->end - self->entrant.entry - self->age;
  const double wait = MIN(MIN(to_move, to_death), to_spell);
  if (self->age + wait > age || (wait == to_spell && spell->end - self->entrant.entry >= age))
    return FALSE;
  self->age += wait;
  self->node_months += wait * i;
  self->vitality -= wait * class->death;
  self->patience -= wait * total;
  if (wait == to_death)
    self->fate = INTIMA_CELL_DIED;
  else if (wait == to_move)
    make_move(self, rate, total);
  else
    self->spell++;
  return TRUE;
}

gboolean intima_life_advance(IntimaLife *self, double time) {
  while (self->fate == INTIMA_CELL_ALIVE && take_event(self, time - self->entrant.entry))
    continue;
  return self->fate == INTIMA_CELL_ALIVE;
}
