/* The computed figures of Chambers, Myerscough, Watson and Byrne (arXiv:2502.05039), as recipes.
 * Where a caption does not list the values of a family, they are chosen here. */
#include "study/study.h"

#include <glib/gi18n.h>

static const double steepnesses[] = {0, 5, 10, 50};
static const double doublings[] = {1, 2, 4};

#define SPAN(name, from, to, count)                                                                \
  { INTIMA_PARAM_##name, from, to, count, NULL }
#define LDL_AXIS SPAN(L_star, 0.2, 10, 50)
#define DOUBLINGS(name)                                                                            \
  { INTIMA_PARAM_##name, 1, 4, 3, doublings }

/* clang-format off */
const IntimaPaperFigure intima_paper_figures[] = {
    {"retention", N_("The wall’s capacity to retain LDL"),
     INTIMA_LAYOUT_CAPACITY, 1, 0.1, 0.5, .x = {INTIMA_PARAM_theta, 0, 50, 4, steepnesses}},
    {"evolution-independent", N_("A lesion grows: cells unaffected by lipid"),
     INTIMA_LAYOUT_EVOLUTION, 0, 0, 0.5, .x = {0}},
    {"composition-independent", N_("Steady composition: cells unaffected by lipid"),
     INTIMA_LAYOUT_COMPOSITION, 0, 0, 1, .x = DOUBLINGS(L_star)},
    {"statistics-independent", N_("Steady means: cells unaffected by lipid"),
     INTIMA_LAYOUT_MEANS, 0, 0, 1, LDL_AXIS, DOUBLINGS(H_star), FALSE},
    {"composition-lifespan", N_("Steady composition: lipid shortens life"),
     INTIMA_LAYOUT_COMPOSITION, 0, 1, 1, .x = SPAN(psi_beta, 0, 1, 3)},
    {"statistics-lifespan", N_("Steady means: lipid shortens life"),
     INTIMA_LAYOUT_MEANS, 0, 1, 1, LDL_AXIS, DOUBLINGS(H_star), TRUE},
    {"composition-mobility", N_("Steady composition: lipid slows cells"),
     INTIMA_LAYOUT_COMPOSITION, 1, 0, 1, .x = SPAN(psi_D, 0, 1, 3)},
    {"statistics-mobility", N_("Steady means: lipid slows cells"),
     INTIMA_LAYOUT_MEANS, 1, 0, 1, LDL_AXIS, DOUBLINGS(H_star), TRUE},
    {"evolution-dependent", N_("A lesion grows: lipid slows cells and shortens life"),
     INTIMA_LAYOUT_EVOLUTION, 1, 0.1, 0.5, .x = {0}},
    {"psi-map", N_("Shapes by mobility and lifespan loss, H* = 0.5"),
     INTIMA_LAYOUT_SHAPE_MAPS, 1, 0.1, 0.5, SPAN(psi_D, 0.5, 1, 6), SPAN(psi_beta, 0, 1, 11), FALSE},
    {"psi-map-H1", N_("Shapes by mobility and lifespan loss, H* = 1"),
     INTIMA_LAYOUT_SHAPE_MAPS, 1, 0.1, 1, SPAN(psi_D, 0.5, 1, 6), SPAN(psi_beta, 0, 1, 11), FALSE},
    {"blood-map", N_("Shapes by blood LDL and HDL"),
     INTIMA_LAYOUT_SHAPE_MAPS, 1, 0.1, 0.5, LDL_AXIS, SPAN(H_star, 0.1, 5, 50), FALSE},
    {"peaks", N_("Depth and height of the peaks"),
     INTIMA_LAYOUT_PEAKS, 1, 0.1, 0.5, LDL_AXIS, SPAN(H_star, 0.5, 2, 2), FALSE},
};
/* clang-format on */
