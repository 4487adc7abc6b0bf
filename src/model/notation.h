/* The unknowns, and what lets terms.h read like print. Its reactions are one inline function, which
 * the right-hand side and the Jacobian both call: each gives the other's results a place to be
 * dropped in, and the compiler leaves out the work for them. */
#pragma once

#include "base/simd.h"
#include "model/parameters.h"

typedef enum {
  INTIMA_FIELD_LDL,
  INTIMA_FIELD_RETAINED,
  INTIMA_FIELD_APOPTOTIC,
  INTIMA_FIELD_NECROTIC,
  INTIMA_FIELD_HDL,
  INTIMA_FIELD_SIGNAL, /* stays zero when the mediators are quasi-steady */
  INTIMA_N_FIELDS
} IntimaField;

/* The four fields that cells eat come first. */
#define INTIMA_N_FOODS 4

/* Diffusion with leaky ends: rate[i] = left[i] v[i-1] − centre[i] v[i] + right[i] v[i+1]. */
typedef struct {
  double diffusivity;
  double *left, *centre, *right;
} IntimaStencil;

typedef struct {
  double fill;     /* f = ℓ/ℓmax */
  double mobility; /* μ */
  double death;    /* d */
  double free;     /* ℓmax − ℓ: the rate of moving up a class, per unit of uptake */
  double held;     /* ℓ: the rate of moving down, per unit of efflux */
  double from_below, from_above; /* the same rates of the neighbours, for cells that arrive */
} IntimaClass;

/* All that cells and fields see of each other, at each node. */
typedef enum {
  INTIMA_LINK_ROOM,   /* κ Σ (1 − f) m */
  INTIMA_LINK_LOAD,   /* κ Σ f m */
  INTIMA_LINK_DEBRIS, /* Σ d (1 + κ f) m */
  INTIMA_LINK_BRINK,  /* with instant death, the cells one step from full; else 0 */
  INTIMA_LINK_UPTAKE, /* u */
  INTIMA_LINK_EFFLUX, /* k_H H */
  INTIMA_N_LINKS
} IntimaLink;

/* A reaction depends on the fields and the links at its own node: these are its inputs. */
#define INTIMA_LINK_INPUT(link) (INTIMA_N_FIELDS + (link))
/* clang-format off */
#define INTIMA_INPUTS(X) \
  X(L_LDL, INTIMA_FIELD_LDL) \
  X(L_r, INTIMA_FIELD_RETAINED) \
  X(L_ap, INTIMA_FIELD_APOPTOTIC) \
  X(L_n, INTIMA_FIELD_NECROTIC) \
  X(H, INTIMA_FIELD_HDL) \
  X(S, INTIMA_FIELD_SIGNAL) \
  X(room, INTIMA_LINK_INPUT(INTIMA_LINK_ROOM)) \
  X(load, INTIMA_LINK_INPUT(INTIMA_LINK_LOAD)) \
  X(debris, INTIMA_LINK_INPUT(INTIMA_LINK_DEBRIS)) \
  X(brink, INTIMA_LINK_INPUT(INTIMA_LINK_BRINK)) \
  X(u, INTIMA_LINK_INPUT(INTIMA_LINK_UPTAKE))
/* clang-format on */

#define INTIMA_AS_INPUT(name, index) INTIMA_INPUT_##name = (index),
enum { INTIMA_INPUTS(INTIMA_AS_INPUT) };

#define INTIMA_MAX_SLOPES 32

/* ∂ rate of a field / ∂ an input, at each node. */
typedef struct {
  IntimaField field;
  int input;
  double *value;
} IntimaSlope;

typedef enum { INTIMA_WANT_RATES, INTIMA_WANT_SLOPES, INTIMA_WANT_SLOPE_LIST } IntimaWant;

/* One call's inputs and outputs. All but `list` are blocks of rows, entered at the node. */
typedef struct {
  IntimaWant want;
  int stride;
  const double *state, *links;
  double K;
  double *results;
  IntimaSlope *list;
  int equation, slopes;
  double dropped;
} IntimaNode;

INTIMA_INLINE double intima_node_input(const IntimaNode *node, int input) {
  return input < INTIMA_N_FIELDS ? node->state[input * node->stride]
                                 : node->links[(input - INTIMA_N_FIELDS) * node->stride];
}

INTIMA_INLINE double *intima_node_equation(IntimaNode *node, int field) {
  node->equation = field;
  return node->want == INTIMA_WANT_RATES ? &node->results[field * node->stride] : &node->dropped;
}

INTIMA_INLINE double *intima_node_slope(IntimaNode *node, int input) {
  const int slope = node->slopes++;
  if (node->want == INTIMA_WANT_SLOPE_LIST && slope < INTIMA_MAX_SLOPES)
    node->list[slope] = (IntimaSlope){node->equation, input, NULL};
  return node->want == INTIMA_WANT_SLOPES ? &node->results[slope * node->stride] : &node->dropped;
}

/* The node is passed by value so that it stays in registers. Returns how many slopes there are. */
#define INTIMA_REACTIONS                                                                           \
  INTIMA_INLINE void intima_write_reactions(const IntimaParameters *parameters, IntimaNode *node); \
  INTIMA_INLINE int intima_reactions(const IntimaParameters *parameters, IntimaNode node) {        \
    intima_write_reactions(parameters, &node);                                                     \
    return node.slopes;                                                                            \
  }                                                                                                \
  INTIMA_INLINE void intima_write_reactions(const IntimaParameters *parameters, IntimaNode *node)

#define INTIMA_NAME_PARAMETER(name, ...) G_GNUC_UNUSED const double name = parameters->name;
#define INTIMA_NAME_INPUT(name, index)                                                             \
  G_GNUC_UNUSED const double name = intima_node_input(node, index);
#define INTIMA_NAME_EVERYTHING                                                                     \
  INTIMA_PARAMETER_TABLE(INTIMA_NAME_PARAMETER)                                                    \
  INTIMA_INPUTS(INTIMA_NAME_INPUT)                                                                 \
  const double K = node->K
