/* Keeps the process alive while a file is overwritten in place, whichever thread does the writing.
 *
 * Blocking signals on that thread is not enough, since the kernel then delivers them to another. So
 * the programs have a handler (see startup.c) that asks this guard before it lets a signal act. A
 * library must install no handler, so in libintima only the writing thread is protected. */
#pragma once

#include <glib.h>

/* Only one thread at a time holds the guard. */
void intima_write_guard_take(void);
/* A signal that was deferred is now raised again. */
void intima_write_guard_release(void);

/* For a signal handler. Returns TRUE if a file is being written, and then keeps the signal. */
gboolean intima_write_guard_defer(int signal_number);
/* Waits until no thread holds the guard, and lets none take it again. A program whose workers may
 * still be writing calls this before it exits. */
void intima_write_guard_close(void);
