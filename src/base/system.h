/* These are the short constants that differ between operating systems. */
#pragma once

#include <glib.h>

/* In the mode of g_fopen(): the file is not handed on to child processes. */
#ifdef G_OS_WIN32
#define INTIMA_OWN_FILE "N"
#else
#define INTIMA_OWN_FILE "e"
#endif

/* The modifier of shortcuts, as GTK spells it. */
#ifdef __APPLE__
#define INTIMA_COMMAND_KEY "<Meta>"
#else
#define INTIMA_COMMAND_KEY "<Control>"
#endif
