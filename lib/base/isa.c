/* Which instruction sets this processor can run. */
#include <poisim/base.h>

int poisim_isa_available(poisim_isa isa)
{
#ifdef POISIM_X86_64
    if (isa == POISIM_ISA_AVX2)
        return __builtin_cpu_supports("avx2") != 0;
    if (isa == POISIM_ISA_AVX512)
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
#endif
    return isa == POISIM_ISA_AUTO || isa == POISIM_ISA_BASELINE;
}

poisim_isa poisim_isa_best(void)
{
    if (poisim_isa_available(POISIM_ISA_AVX512))
        return POISIM_ISA_AVX512;
    return poisim_isa_available(POISIM_ISA_AVX2) ? POISIM_ISA_AVX2 : POISIM_ISA_BASELINE;
}

const char *poisim_isa_name(poisim_isa isa)
{
    static const char *const names[] = {"auto", "baseline", "AVX2", "AVX-512"};
    return (unsigned)isa <= POISIM_ISA_AVX512 ? names[isa] : "unknown";
}
