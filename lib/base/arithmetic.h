/* The floating-point mode that the library computes in, whatever the host's is: rounding to
 * nearest, with subnormal numbers, and without traps, since idle lanes compute 0 / 0. */
#ifndef POISIM_BASE_ARITHMETIC_H
#define POISIM_BASE_ARITHMETIC_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __x86_64__

/* The C library reads the x87's word for its rounding, and uses that unit for long doubles. */
struct arithmetic {
    uint32_t sse;
    uint16_t x87;
};

enum { USUAL_SSE = 0x1f80, SSE_FLAGS = 0x3f, USUAL_X87 = 0x37f };

static inline bool is_usual_arithmetic(struct arithmetic mode)
{
    return (mode.sse & ~(uint32_t)SSE_FLAGS) == USUAL_SSE && mode.x87 == USUAL_X87;
}

/* The x87 would trap at once on a flag that was raised while its trap was off. */
static inline void set_arithmetic(struct arithmetic mode)
{
    __asm__ volatile("ldmxcsr %0; fnclex; fldcw %1" : : "m"(mode.sse), "m"(mode.x87) : "memory");
}

static inline struct arithmetic enter_arithmetic(void)
{
    struct arithmetic host;
    __asm__ volatile("stmxcsr %0; fnstcw %1" : "=m"(host.sse), "=m"(host.x87));
    if (__builtin_expect(!is_usual_arithmetic(host), 0))
        set_arithmetic((struct arithmetic){USUAL_SSE, USUAL_X87});
    return host;
}

static inline void leave_arithmetic(const struct arithmetic *host)
{
    if (__builtin_expect(!is_usual_arithmetic(*host), 0))
        set_arithmetic(*host);
}

#else

#include <fenv.h>

struct arithmetic {
    fenv_t environment;
};

static inline struct arithmetic enter_arithmetic(void)
{
    struct arithmetic host;
    fegetenv(&host.environment);
    fesetenv(FE_DFL_ENV);
    return host;
}

static inline void leave_arithmetic(const struct arithmetic *host)
{
    fesetenv(&host->environment);
}

#endif

/* Opens a public function that computes or compares doubles. The host's mode is back when it
 * returns. Threads that it starts inherit the mode. */
#define USUAL_ARITHMETIC                                                                         \
    const struct arithmetic host_arithmetic __attribute__((cleanup(leave_arithmetic), unused)) = \
        enter_arithmetic()

#endif
