#include "base/heap.h"

#include <glib.h>
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { SHRINK_AFTER_MILLISECONDS = 100 };

static guint timer;

void intima_heap_tune(void) {
#ifdef __GLIBC__
  /* GTK allocates and frees a whole window's pixels for each frame, and a fine grid needs as much
   * for each solve. If malloc returns that to the kernel every time, page faults cost more than the
   * work. */
  mallopt(M_TRIM_THRESHOLD, 48 << 20);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);

  /* Threads seldom allocate, and with a heap for each the reserve would be kept many times. */
  mallopt(M_ARENA_MAX, 1);
#endif
}

static gboolean shrink(gpointer data) {
  timer = 0;
#ifdef __GLIBC__
  malloc_trim(0);
#endif
  return G_SOURCE_REMOVE;
}

void intima_heap_shrink_soon(void) {
  g_clear_handle_id(&timer, g_source_remove);
  timer = g_timeout_add(SHRINK_AFTER_MILLISECONDS, shrink, NULL);
}
