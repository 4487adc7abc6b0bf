/* Checks the arguments of the public functions, and turns GErrors into their status codes.
 *
 * Only this folder's files include it. They must do so before intima.h, since it defines INTIMA_API
 * so that the public functions are exported. */
#pragma once

#ifdef _WIN32
#define INTIMA_API __declspec(dllexport)
#else
#define INTIMA_API __attribute__((visibility("default")))
#endif

#include "files/document.h"
#include "library/intima.h"

struct intima_scenario {
  IntimaDocument *document;
};

int intima_status_of(const GError *error);

/* Ends a public function by returning its status, which is INTIMA_OK if `error` is NULL. It frees
 * the error, and keeps its text for intima_last_error(). */
int intima_return_status(GError *error);

/* Refuses a NULL pointer. The macro names the argument in the message. It tests the pointer again
 * so that static analysers see the check. */
gboolean intima_check_given(const void *pointer, const char *what, GError **error);
#define INTIMA_GIVEN(pointer, error) (intima_check_given(pointer, #pointer, error) && (pointer))

gboolean intima_check_name(const char *name, IntimaParameterId *id, GError **error);
/* These refuse what the command line would, in the same words. */
gboolean intima_check_value(IntimaParameterId id, double value, GError **error);
gboolean intima_check_time(double time, gboolean may_be_endless, GError **error);
