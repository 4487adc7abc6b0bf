/* This module tunes glibc's allocator for the programs. That affects the whole process, so the
 * library never calls it. */
#pragma once

void intima_heap_tune(void);

/* Has the main loop hand the gaps in the heap back to the system. That can cost a frame, so it is
 * for moments when the picture jumps anyway. */
void intima_heap_shrink_soon(void);
