/* The model explained: a diagram, and the equations with each term named. */
#pragma once

#include <adwaita.h>

#define INTIMA_TYPE_MODEL_PAGE (intima_model_page_get_type())
G_DECLARE_FINAL_TYPE(IntimaModelPage, intima_model_page, INTIMA, MODEL_PAGE, AdwBin)
