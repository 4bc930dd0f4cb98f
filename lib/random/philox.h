/* Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011) in every lane, and how its counter is laid
 * out. Changing anything here changes what every seed gives. */
#ifndef POISIM_RANDOM_PHILOX_H
#define POISIM_RANDOM_PHILOX_H

#include "random/simd.h"

/* The low half of the counter is the replication. The high half is the step, with the purpose of
 * the call in the 24 bits above it. */
enum {
    STEP_BITS = 40,
    PURPOSE_HEADS = 0, /* here the step's place holds step / 8 */
    PURPOSE_TAIL = 1,
    PURPOSE_TRIAL = 2,        /* plus the number of the trial */
    PURPOSE_STREAM = 1 << 23, /* plus the number of the call, modulo 2^23 */
};

struct block {
    vword low, high;
};

INLINE vword same_words(uint64_t word)
{
    return word + (vword){0};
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
#else
    return (a & UINT32_MAX) * (b & UINT32_MAX);
#endif
}

/* Each 32-bit word has a lane to itself. What gathers in the lane's upper half is never used. */
INLINE struct block philox(vword key, struct block counter)
{
    vword c0 = counter.low, c1 = counter.low >> 32, c2 = counter.high, c3 = counter.high >> 32;
    vword k0 = key, k1 = key >> 32;
#pragma GCC unroll 10
    for (int round = 0; round < 10; round++) {
        vword first = multiply_halves(c0, same_words(0xD2511F53));
        vword second = multiply_halves(c2, same_words(0xCD9E8D57));
        c0 = (second >> 32) ^ (c1 ^ k0);
        c2 = (first >> 32) ^ (c3 ^ k1);
        c1 = second;
        c3 = first;
        k0 += 0x9E3779B9;
        k1 += 0xBB67AE85;
    }
    return (struct block){(c0 & UINT32_MAX) | c1 << 32, (c2 & UINT32_MAX) | c3 << 32};
}

INLINE struct block random_block(vword key, vword replication, vword step, vword purpose)
{
    return philox(key, (struct block){replication, step | purpose << STEP_BITS});
}

/* The middle of the cell of width 2^-52 that the leading 52 bits name. So it is never 0 or 1, and
 * inverting the bits gives exactly 1 - u. */
INLINE vdouble uniform_of(vword bits)
{
    return (vdouble)(bits >> 12 | (vword)vsplat(1)) - (1 - 0x1p-53);
}

#endif
