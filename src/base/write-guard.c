#include "base/write-guard.h"

#include <signal.h>
#include <stdatomic.h>

enum { NOT_WRITING = -1, WRITING = 0 };

static GMutex lock;
/* It is one of the two above, or the number of a signal that came during the writing. */
static atomic_int state = NOT_WRITING;
#ifdef G_OS_UNIX
static sigset_t usual_mask;
#endif

void intima_write_guard_take(void) {
  g_mutex_lock(&lock);
  atomic_store(&state, WRITING);

#ifdef G_OS_UNIX
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &usual_mask);
#endif
}

void intima_write_guard_release(void) {
  const int deferred = atomic_exchange(&state, NOT_WRITING);
#ifdef G_OS_UNIX
  pthread_sigmask(SIG_SETMASK, &usual_mask, NULL);
#endif

  if (deferred != WRITING)
    (void)raise(deferred);
  g_mutex_unlock(&lock);
}

gboolean intima_write_guard_defer(int signal_number) {
  /* If the exchange fails, it leaves the actual state in `found`. */
  int found = WRITING;
  atomic_compare_exchange_strong(&state, &found, signal_number);
  return found != NOT_WRITING;
}

void intima_write_guard_close(void) {
  g_mutex_lock(&lock);
}
