#pragma once

#include <adwaita.h>

#define INTIMA_TYPE_APPLICATION (intima_application_get_type())
G_DECLARE_FINAL_TYPE(IntimaApplication, intima_application, INTIMA, APPLICATION, AdwApplication)

IntimaApplication *intima_application_new(void);
