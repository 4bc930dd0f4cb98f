/* A floating-point mode that differs from the default in every way it can. */
#ifndef POISIM_TESTS_MODE_H
#define POISIM_TESTS_MODE_H

#include "support/suite.h"

#include <fenv.h>
#ifdef __x86_64__
#include <pmmintrin.h>
#endif

enum { TRAPS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW };

/* Some processors have no traps. */
static inline void enter_odd_mode(void)
{
    feclearexcept(FE_ALL_EXCEPT);
    fesetround(FE_UPWARD);
    feenableexcept(TRAPS);
#ifdef __x86_64__
    _mm_setcsr(_mm_getcsr() | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
#endif
}

static inline void leave_odd_mode(void)
{
    int kept = fegetround() == FE_UPWARD;
#ifdef __x86_64__
    kept = kept && fegetexcept() == TRAPS && _MM_GET_FLUSH_ZERO_MODE() == _MM_FLUSH_ZERO_ON;
#endif
    fesetenv(FE_DFL_ENV);
    ck_assert_msg(kept, "the host's floating-point mode was not put back");
}

#endif
