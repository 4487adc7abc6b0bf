/* Writes the intima-cli command that draws a given picture again. */
#pragma once

#include "plot/export/picture.h"

/* Whether it shows what no option can express, such as measurements or a comparison. */
gboolean intima_picture_needs_file(const IntimaPicture *picture);
/* One line, quoted for a POSIX shell. `file` is the saved scenario if the picture needs one, and
 * else NULL. */
char *intima_picture_command(const IntimaPicture *picture, const char *file);
