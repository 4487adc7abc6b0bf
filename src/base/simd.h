#pragma once

#include "config.h"

/* Rows of the state are padded to a multiple of this many doubles: one AVX-512 register. */
#define INTIMA_LANES 8

/* Compiles a static function once for each instruction set; the loader picks one at run time.
 * The thread sanitizer cannot run the code that picks, which comes before its own start. */
#if defined(INTIMA_SIMD_TARGETS) && !defined(__SANITIZE_THREAD__) && !defined(__clang__)
#define INTIMA_VECTORISED __attribute__((target_clones(INTIMA_SIMD_TARGETS)))
#else
#define INTIMA_VECTORISED
#endif

/* For helpers of vectorised functions, which must be compiled into each copy. */
#define INTIMA_INLINE static inline __attribute__((always_inline))

/* Before a loop whose rounds touch different memory. Unlike `omp simd`, it lets a structure within
 * the loop dissolve into registers. */
#ifdef __clang__
#define INTIMA_INDEPENDENT _Pragma("clang loop vectorize(assume_safety)")
#else
#define INTIMA_INDEPENDENT _Pragma("GCC ivdep")
#endif
