/* This module steps along a curve of steady states by pseudo-arclength continuation (Keller, 1977).
 * Length is measured in the plane of the parameter and the mean lipid, both logarithmic, so a fold
 * is a bend like any other. */
#pragma once

#include "base/monitor.h"
#include "model/frame.h"

enum { INTIMA_ARC_PARAMETER, INTIMA_ARC_LIPID };

typedef struct {
  IntimaParameterId id;
  IntimaFrame *root;
  double at[2];      /* Its position in that plane. */
  double tangent[2]; /* The unit tangent there. */
  double *slope;     /* The derivative of the state along the tangent. */
  int iterations;    /* How many corrections it took to find. */
} IntimaArcPoint;

/* Starts a curve at a root. It heads towards a rising parameter if `direction` is 1, or a falling
 * one if it is −1. */
IntimaArcPoint *intima_arc_begin(const IntimaFrame *root, IntimaParameterId id, int direction,
                                 const IntimaMonitor *monitor);

/* These step by a length, or to a value of the parameter. They return NULL if there is no root
 * close to where the tangent leads. */
IntimaArcPoint *intima_arc_step(const IntimaArcPoint *from, double length,
                                const IntimaMonitor *monitor);
IntimaArcPoint *intima_arc_step_to(const IntimaArcPoint *from, double value,
                                   const IntimaMonitor *monitor);

/* Accepts NULL. */
void intima_arc_point_free(IntimaArcPoint *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaArcPoint, intima_arc_point_free)

static inline double intima_arc_value(const IntimaArcPoint *self) {
  return self->root->p.value[self->id];
}
