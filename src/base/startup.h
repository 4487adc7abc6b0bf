/* Both programs do this first. It changes the whole process, so the library never calls it. */
#pragma once

/* Sets the locale, finds the translations, and tunes the allocator. It takes argv[0]. */
void intima_startup(const char *invoked_as);

/* Where data lies for the running program: `built` in the build tree if it runs from there, and
 * otherwise `installed`, which is relative to the programs' folder so that a prefix can move. */
char *intima_data_folder(const char *built, const char *installed);
