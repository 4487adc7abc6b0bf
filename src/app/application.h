/* The application. It loads the settings, opens the window, and keeps unsaved work when the process
 * is told to end. */
#pragma once

#include <adwaita.h>

#define INTIMA_TYPE_APPLICATION (intima_application_get_type())
G_DECLARE_FINAL_TYPE(IntimaApplication, intima_application, INTIMA, APPLICATION, AdwApplication)

IntimaApplication *intima_application_new(void);
