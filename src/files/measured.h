/* A density profile measured across a stained section, to lay over the model's. */
#pragma once

#include "model/frame.h"

typedef struct {
  double depth; /* in the file's unit */
  double density;
} IntimaReading;

typedef struct {
  char *name;
  GArray *readings;      /* IntimaReading */
  double depth_unit;     /* in model depths; 0 if the file names no unit of length */
  gboolean stretch;      /* spread the readings over the whole wall, whatever their unit */
  IntimaProfile profile; /* what it is compared with: M or L_tot */
} IntimaMeasured;

typedef struct {
  double scale;  /* turns the file's densities into the model's, by least squares */
  double misfit; /* root mean square of what is left, over that of the model; NAN if undefined */
} IntimaFit;

IntimaMeasured *intima_measured_parse(GBytes *bytes, const char *path, GError **error);
IntimaMeasured *intima_measured_load(const char *path, GError **error);
IntimaMeasured *intima_measured_copy(const IntimaMeasured *self);
/* Either may be NULL. */
gboolean intima_measured_equal(const IntimaMeasured *a, const IntimaMeasured *b);
void intima_measured_free(IntimaMeasured *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaMeasured, intima_measured_free)

/* A reading with its depth in model units. Those outside 0 to 1 are left out of the fit. */
IntimaReading intima_measured_reading(const IntimaMeasured *self, guint index);
IntimaFit intima_measured_fit(const IntimaMeasured *self, const IntimaFrame *frame);
