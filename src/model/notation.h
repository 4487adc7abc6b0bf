/* The model's unknowns, and the macros that let terms.h read like print. Changing a term needs no
 * change here.
 *
 * The equations and their derivatives in terms.h are one inline function. A caller says which of
 * the two it wants. The others are written to a variable that nobody reads, so the compiler leaves
 * them out. */
#pragma once

#include "base/simd.h"
#include "model/parameters.h"

/* The unknowns other than the cells. docs/architecture.md says what one more field would take. */
typedef enum {
  INTIMA_FIELD_LDL,
  INTIMA_FIELD_RETAINED,
  INTIMA_FIELD_APOPTOTIC,
  INTIMA_FIELD_NECROTIC,
  INTIMA_FIELD_HDL,
  INTIMA_FIELD_SIGNAL, /* It stays zero while the signal is quasi-steady. */
  INTIMA_N_FIELDS
} IntimaField;

/* The four fields that cells eat come first. */
#define INTIMA_N_FOODS 4

/* See intima_field_transport() in terms.h. */
typedef struct {
  double diffusivity;
  double P_0, P_1; /* The permeabilities of the endothelium and of the face towards the media. */
  double in_blood;
} IntimaTransport;

/* That transport on the grid, but for what enters from the blood:
 * rate[i] = left[i] v[i-1] − centre[i] v[i] + right[i] v[i+1]. */
typedef struct {
  double diffusivity;
  double *left, *centre, *right;
} IntimaStencil;

/* The coefficients of one lipid class ℓ. The solvers and the single cells know the laws of terms.h
 * only through a table of these. */
typedef struct {
  double fill;     /* f = ℓ/ℓmax */
  double mobility; /* μ */
  double death;    /* d */
  double free;     /* ℓmax − ℓ: the rate of moving up a class, per unit of uptake */
  double held;     /* ℓ: the rate of moving down, per unit of efflux */
  double from_below, from_above; /* the same rates of the neighbours, for cells that arrive */
} IntimaClass;

/* The links are the quantities through which cells and fields act on each other, at each node. */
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

/* The derivative of one field's rate with respect to one input, at each node. */
typedef struct {
  IntimaField field;
  int input;
  double *value;
} IntimaSlope;

typedef enum { INTIMA_WANT_RATES, INTIMA_WANT_SLOPES, INTIMA_WANT_SLOPE_LIST } IntimaWant;

/* The inputs and outputs of the reactions at one node. `state`, `links` and `results` point to that
 * node's place in the first of several rows. */
typedef struct {
  IntimaWant want;
  int stride;
  const double *state, *links;
  double K;
  double *results;
  IntimaSlope *list;
  int equation;   /* The field of the last EQUATION(). */
  int slopes;     /* The number of BY()s so far. */
  double dropped; /* It takes the results that are not wanted. */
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

/* Defines intima_reactions(), which returns the number of derivatives. The node is passed by value
 * so that it stays in registers. */
#define INTIMA_REACTIONS                                                                           \
  INTIMA_INLINE void intima_write_reactions(const IntimaParameters *parameters, IntimaNode *node); \
  INTIMA_INLINE int intima_reactions(const IntimaParameters *parameters, IntimaNode node) {        \
    intima_write_reactions(parameters, &node);                                                     \
    return node.slopes;                                                                            \
  }                                                                                                \
  INTIMA_INLINE void intima_write_reactions(const IntimaParameters *parameters, IntimaNode *node)

/* These declare a local constant for each parameter and each input. */
#define INTIMA_NAME_PARAMETER(name, ...) G_GNUC_UNUSED const double name = parameters->name;
#define INTIMA_NAME_INPUT(name, index)                                                             \
  G_GNUC_UNUSED const double name = intima_node_input(node, index);
#define INTIMA_NAME_EVERYTHING                                                                     \
  INTIMA_PARAMETER_TABLE(INTIMA_NAME_PARAMETER)                                                    \
  INTIMA_INPUTS(INTIMA_NAME_INPUT)                                                                 \
  const double K = node->K
