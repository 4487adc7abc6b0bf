/* The far tail of the lipid distribution underflows, and many processors are a hundred times slower
 * on denormal numbers. INTIMA_FLUSH_DENORMALS treats them as zero until the end of the block. */
#pragma once

#ifdef __SSE2__
#include <xmmintrin.h>

static inline unsigned intima_denormals_flush(void) {
  enum { FLUSH_RESULTS = 0x8000, FLUSH_INPUTS = 0x0040 };
  unsigned saved = _mm_getcsr();
  _mm_setcsr(saved | FLUSH_RESULTS | FLUSH_INPUTS);
  return saved;
}

static inline void intima_denormals_restore(const unsigned *saved) {
  _mm_setcsr(*saved);
}

#define INTIMA_FLUSH_DENORMALS                                                                     \
  __attribute__((cleanup(intima_denormals_restore), unused)) unsigned saved_float_mode =           \
      intima_denormals_flush()
#else
#define INTIMA_FLUSH_DENORMALS (void)0
#endif
