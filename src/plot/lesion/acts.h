/* The story of a lesion, in acts. Each is told by what the lesion is like, never by its age. */
#pragma once

#include "plot/lesion/scene.h"

typedef enum {
  INTIMA_ACT_EMPTY,
  INTIMA_ACT_NO_LDL,
  INTIMA_ACT_SEEPING,
  INTIMA_ACT_STICKING,
  INTIMA_ACT_STICKING_DEEP,
  INTIMA_ACT_ARRIVING,
  INTIMA_ACT_FILLING,
  INTIMA_ACT_DYING,
  INTIMA_ACT_PILING_UP,
  INTIMA_ACT_SHRINKING,
  INTIMA_ACT_RUNNING_AWAY,
  INTIMA_ACT_SETTLED,
  INTIMA_ACT_SETTLED_LEAN,
  INTIMA_ACT_SETTLED_HUMAN,
  INTIMA_N_ACTS
} IntimaAct;

IntimaAct intima_act_of(const IntimaFrame *frame, IntimaTrend trend);
const char *intima_act_line(IntimaAct act);
