/* Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011) in every lane, and how its counter is laid
 * out. Changing anything here changes what every seed gives. */
#ifndef POISIM_RANDOM_PHILOX_H
#define POISIM_RANDOM_PHILOX_H

#include "random/simd.h"

/* The low half of the counter is the replication. The high half is the step, with the purpose of
 * the call in the 24 bits above it. */
enum {
    STEP_BITS = 40,
    PURPOSE_PREFIXES = 0, /* these calls count step / 8 instead of the step */
    PURPOSE_SUFFIX = 1,
    PURPOSE_TRIAL = 2,        /* plus the number of the trial */
    PURPOSE_STREAM = 1 << 23, /* plus the number of the call, modulo 2^23 */
};

enum { PHILOX_ROUNDS = 10 };

struct output {
    vword low, high;
};

INLINE vword same_words(uint64_t word)
{
    return word + (vword){0};
}

INLINE vword step_words(vdouble steps)
{
    return (vword)(steps + 0x1p52) & ((UINT64_C(1) << STEP_BITS) - 1);
}

/* The product of the low 32 bits of each. */
INLINE vword multiply_halves(vword a, vword b)
{
#if defined(SIMD_AVX512)
    return (vword)_mm512_mul_epu32((__m512i)a, (__m512i)b);
#elif defined(SIMD_AVX2)
    return (vword)_mm256_mul_epu32((__m256i)a, (__m256i)b);
#elif defined(SIMD_SSE2)
    return (vword)_mm_mul_epu32((__m128i)a, (__m128i)b);
#elif defined(SIMD_NEON)
    return (vword)vmull_u32(vmovn_u64((uint64x2_t)a), vmovn_u64((uint64x2_t)b));
#else
    return (a & UINT32_MAX) * (b & UINT32_MAX);
#endif
}

/* The state of one evaluation of Philox: four counter words and two key words. Each 32-bit word has
 * a 64-bit lane to itself, whose upper half is ignored. */
struct call {
    vword c0, c1, c2, c3, k0, k1;
};

INLINE struct call begin_call(vword key, struct output counter)
{
    return (struct call){counter.low, counter.low >> 32, counter.high, counter.high >> 32,
                         key,         key >> 32};
}

INLINE struct call call_for(vword key, vword replication, vword step, vword purpose)
{
    return begin_call(key, (struct output){replication, step | purpose << STEP_BITS});
}

INLINE struct call next_round(struct call call)
{
    vword first = multiply_halves(call.c0, same_words(0xD2511F53));
    vword second = multiply_halves(call.c2, same_words(0xCD9E8D57));
    return (struct call){.c0 = (second >> 32) ^ (call.c1 ^ call.k0),
                         .c1 = second,
                         .c2 = (first >> 32) ^ (call.c3 ^ call.k1),
                         .c3 = first,
                         .k0 = call.k0 + 0x9E3779B9,
                         .k1 = call.k1 + 0xBB67AE85};
}

INLINE struct output end_call(struct call call)
{
    return (struct output){(call.c0 & UINT32_MAX) | call.c1 << 32,
                           (call.c2 & UINT32_MAX) | call.c3 << 32};
}

/* Each round depends on the one before it, so two independent calls, interleaved, take little
 * longer than one. */
INLINE void philox_all(struct call *calls, size_t count)
{
#pragma GCC unroll 10
    for (int round = 0; round < PHILOX_ROUNDS; round++) {
#pragma GCC unroll 4
        for (size_t i = 0; i < count; i++)
            calls[i] = next_round(calls[i]);
    }
}

INLINE void philox_rounds(struct call calls[2])
{
    philox_all(calls, 2);
}

INLINE void philox_pair(struct call a, struct call b, struct output blocks[2])
{
    struct call calls[2] = {a, b};
    philox_rounds(calls);
    blocks[0] = end_call(calls[0]);
    blocks[1] = end_call(calls[1]);
}

/* One call. The compiler removes the second of the pair, whose result is not used. */
INLINE struct output philox(struct call call)
{
    struct output blocks[2];
    philox_pair(call, call, blocks);
    return blocks[0];
}

/* A uniform from the leading 52 bits: the midpoint of their interval of width 2^-52. So it is never
 * 0 or 1, and inverting the bits gives exactly 1 - u. */
INLINE vdouble uniform_of(vword bits)
{
    return (vdouble)(bits >> 12 | (vword)vsplat(1)) - (1 - 0x1p-53);
}

#endif
