/* The names of parameters, and the words that numbers stand for. */
#include "library/boundary.h"

int intima_parameter_index(const char *name) {
  GError *error = NULL;
  IntimaParameterId id = 0;
  intima_check_name(name, &id, &error);
  return intima_return_status(error) == INTIMA_OK ? (int)id : -1;
}

const char *intima_parameter_info(int index, double *min, double *max, const char **meaning) {
  if (index < 0 || index >= INTIMA_N_PARAMETERS)
    return NULL;

  const IntimaParameter *row = &intima_parameter_table[index];
  if (min)
    *min = row->min;
  if (max)
    *max = row->max;
  if (meaning)
    *meaning = row->help;
  return row->name;
}

const char *intima_word(const char *name, int number) {
  if (!name || number < 0)
    return NULL;

  if (g_str_equal(name, intima_parameter_table[INTIMA_PARAM_mediators].name))
    return number < INTIMA_N_MEDIATORS ? intima_mediators_names[number] : NULL;
  if (g_str_equal(name, "M_shape") || g_str_equal(name, "L_tot_shape"))
    return number < INTIMA_N_SHAPES ? intima_shape_names[number] : NULL;
  return NULL;
}
