/* The values that a study gives a parameter, or the time of a treatment. */
#pragma once

#include "model/scenario.h"

#define INTIMA_MAX_SWEEP_POINTS 1000000
#define INTIMA_MOST_LISTED 64

/* Stands where a parameter's id does, for the time of the scenario's last timed changes. */
#define INTIMA_TREATMENT_TIME INTIMA_N_PARAMETERS
/* The row of a parameter, or one like it for that time. */
const IntimaParameter *intima_axis_row(IntimaParameterId id);
/* "Plain name symbol", as Pango markup. */
char *intima_axis_label(IntimaParameterId id);
/* Sets a starting value, or moves the treatment. */
void intima_axis_set(IntimaScenario *scenario, IntimaParameterId id, double value);

typedef enum { INTIMA_SPACING_EVEN, INTIMA_SPACING_LOG, INTIMA_SPACING_LIST } IntimaSpacing;

/* `count` values from `from` to `to`, which for a list are its least and its greatest. */
typedef struct {
  IntimaParameterId id;
  double from, to;
  int count;
  const double *values; /* if set, they are these */
  IntimaSpacing spacing;
  double listed[INTIMA_MOST_LISTED];
} IntimaRange;

/* Reads NAME=FROM:TO:COUNT, perhaps with ":log", or NAME=V,V,… */
gboolean intima_range_parse(const char *text, IntimaRange *range, GError **error);
/* Reads V,V,… for the range's parameter, each `scale` times its value in model units. */
gboolean intima_range_parse_list(const char *text, double scale, IntimaRange *range,
                                 GError **error);
char *intima_range_to_text(const IntimaRange *range);
/* Fails unless it is of a real parameter. */
gboolean intima_range_check_real(const IntimaRange *range, GError **error);
double intima_range_value(const IntimaRange *range, int index);
/* All its values, from `from` to `to`. */
double *intima_range_sorted(const IntimaRange *range);
/* Gives an even range of ψ_D that ends at 1 steps of 0.01 from 0.9 on, where the shapes change. */
IntimaRange intima_range_refine(IntimaRange range);
