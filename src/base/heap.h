/* How the programs use glibc's allocator. It acts on the whole process, so the library never does.
 */
#pragma once

void intima_heap_tune(void);
/* Has the main loop hand the gaps in the heap back to the system. That can cost a frame, so it is
 * for moments when the picture jumps anyway. */
void intima_heap_shrink_soon(void);
