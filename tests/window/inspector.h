/* Finds what a person would object to in a window's layout. */
#pragma once

#include <gtk/gtk.h>

/* Waits for the next frame, and adds a line for each fault: text that is cut short, in a label or
 * a plot, or lies over other text; and anything beyond a screen of this size that scrolling down
 * would not bring into view. With INTIMA_SHOTS set, it saves a screenshot in that folder. */
void inspect(gpointer window, int width, int height, const char *scene, GString *faults);
