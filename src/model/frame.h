/* The lesion at one time, with everything that is observed of it. A frame never changes once it is
 * made, so threads can share it. */
#pragma once

#include "model/model.h"
#include "model/summary.h"

typedef enum {
  INTIMA_PROFILE_L_LDL,
  INTIMA_PROFILE_L_R,
  INTIMA_PROFILE_L_M,
  INTIMA_PROFILE_L_AP,
  INTIMA_PROFILE_L_N,
  INTIMA_PROFILE_L_TOT,
  INTIMA_PROFILE_M,
  INTIMA_PROFILE_H,
  INTIMA_PROFILE_S,
  INTIMA_PROFILE_K,
  INTIMA_PROFILE_FILL_MEAN, /* These two are NAN where there are hardly any cells. */
  INTIMA_PROFILE_FILL_SD,
  INTIMA_N_PROFILES
} IntimaProfile;

extern const IntimaQuantity intima_profiles[INTIMA_N_PROFILES];

typedef struct {
  double time; /* It is INFINITY for a steady state. */
  IntimaParameters p;
  int nodes, classes, stride;
  double *x;
  double *profile[INTIMA_N_PROFILES];
  double *state; /* The solver's own rows; see model.h. */
  IntimaSummary summary;
  double flow[INTIMA_N_FLOWS];
} IntimaFrame;

IntimaFrame *intima_frame_new(const IntimaModel *model, double time, const double *state);
IntimaFrame *intima_frame_ref(IntimaFrame *self);
/* Accepts NULL. */
void intima_frame_unref(IntimaFrame *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaFrame, intima_frame_unref)

/* Makes *slot hold a reference to `frame`, which may be NULL. */
void intima_frame_set(IntimaFrame **slot, IntimaFrame *frame);

/* Returns m_ℓ at a node. Like the profiles, it is 0 where the solver's error made it negative. */
static inline double intima_frame_cells(const IntimaFrame *self, int l, int node) {
  double m = INTIMA_CLASS_ROW(self, self->state, l)[node];
  return m > 0 ? m : 0;
}

/* A profile at any depth from 0 to 1, by linear interpolation. */
double intima_frame_interpolate(const IntimaFrame *self, IntimaProfile profile, double x);
double intima_frame_largest(const IntimaFrame *self, IntimaProfile profile);
