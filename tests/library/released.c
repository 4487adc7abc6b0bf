/* The library as it has been released. Add to this, and never change it: it fails to compile or to
 * link if a function goes or changes its type, or a constant its value. */
#include <intima.h>

_Static_assert(INTIMA_OK == 0 && INTIMA_FAILED == 1 && INTIMA_BAD_INPUT == 2 &&
                   INTIMA_RUNAWAY == 3 && INTIMA_CANCELLED == 4 && INTIMA_CANNOT_WRITE == 5,
               "statuses");
_Static_assert(INTIMA_KEEP_PROFILES == 1 && INTIMA_KEEP_DISTRIBUTION == 2 &&
                   INTIMA_IN_PHYSICAL_UNITS == 4 && INTIMA_USE_RK45 == 8 && INTIMA_MAX_AXES == 4,
               "flags");

typedef intima_scenario Scenario;
typedef int (*Progress)(double, void *);

#define RELEASED(type, name, ...) type (*const released_##name)(__VA_ARGS__) = name

RELEASED(const char *, intima_last_error, void);
RELEASED(const char *, intima_version, void);
RELEASED(int, intima_parameter_index, const char *);
RELEASED(const char *, intima_parameter_info, int, double *, double *, const char **);
RELEASED(const char *, intima_word, const char *, int);
RELEASED(Scenario *, intima_scenario_create, const Scenario *);
RELEASED(void, intima_scenario_destroy, Scenario *);
RELEASED(int, intima_scenario_load, const char *, Scenario **);
RELEASED(int, intima_scenario_save, const Scenario *, const char *);
RELEASED(int, intima_scenario_from_text, const char *, Scenario **);
RELEASED(size_t, intima_scenario_to_text, const Scenario *, char *, size_t);
RELEASED(int, intima_scenario_set, Scenario *, const char *, double);
RELEASED(int, intima_scenario_get, const Scenario *, const char *, double *);
RELEASED(int, intima_scenario_set_at, Scenario *, double, const char *, double);
RELEASED(const char *, intima_scenario_get_change, const Scenario *, size_t, double *, double *);
RELEASED(int, intima_scenario_set_title, Scenario *, const char *);
RELEASED(const char *, intima_scenario_get_title, const Scenario *);
RELEASED(int, intima_scenario_set_time, Scenario *, double);
RELEASED(double, intima_scenario_get_time, const Scenario *);
RELEASED(Scenario *, intima_scenario_create_pinned, const Scenario *);
RELEASED(int, intima_run, const Scenario *, const double *, size_t, unsigned, Progress, void *,
         intima_result **);
RELEASED(int, intima_steady, const Scenario *, unsigned, Progress, void *, intima_result **);
RELEASED(int, intima_batch_create, const Scenario *, size_t, intima_batch **);
RELEASED(void, intima_batch_destroy, intima_batch *);
RELEASED(int, intima_batch_set, intima_batch *, const char *, const double *);
RELEASED(int, intima_batch_set_at, intima_batch *, double, const char *, const double *);
RELEASED(int, intima_batch_run, const intima_batch *, const double *, size_t, unsigned, int,
         Progress, void *, intima_result **);
RELEASED(void, intima_result_destroy, intima_result *);
RELEASED(const char *, intima_result_name, const intima_result *, size_t);
RELEASED(const double *, intima_result_array, const intima_result *, const char *, size_t *);
RELEASED(const char *, intima_result_unit, const intima_result *, const char *);
