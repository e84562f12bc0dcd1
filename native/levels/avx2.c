/* The level kernel for x86-64 with AVX2 and BMI2. Only levels.c calls it, after asking the
 * processor. */
#include "levels/levels.h"

#ifdef __x86_64__
#include <immintrin.h>
#include <string.h>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,bmi,bmi2,popcnt"))), apply_to = function)
#else
#pragma GCC target("avx2,bmi,bmi2,popcnt")
#endif

#define squeeze(ring, value, mask) ((void)(ring), _pext_u32(value, mask))
#define spread(ring, value, mask) _pdep_u32(value, mask)
#define STEP levels_step_avx2
#include "levels/kernel.h"

#ifdef __clang__
#pragma clang attribute pop
#endif
#endif
