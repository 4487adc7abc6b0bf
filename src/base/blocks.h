/* Zeroed blocks of doubles, aligned for vector loads. */
#pragma once

#include <stddef.h>

double *intima_block_new(size_t doubles);
/* Accepts NULL. */
void intima_block_free(void *block);
