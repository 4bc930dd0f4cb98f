/* Small counts, sketched in single precision, which has twice the lanes and half the terms.
 *
 * A sketch is used only where it is further from every step of the distribution function than its
 * own error can be. So it gives the very count that law.h would, and decides nothing but who has to
 * do the work. */
#ifndef POISIM_RANDOM_ROUGH_H
#define POISIM_RANDOM_ROUGH_H

#include "random/law.h"

#if POISIM_LANES == 2
#define FLOATS 4
#else
#define FLOATS 8
#endif

#if defined(SIMD_AVX2) || defined(SIMD_AVX512)
#define FLOATS_AVX2
#endif

enum { ALL_FLOATS = (1 << FLOATS) - 1 };

typedef float vfloat __attribute__((vector_size(4 * FLOATS)));
typedef int32_t vint __attribute__((vector_size(4 * FLOATS)));

INLINE vfloat same_floats(float x)
{
    return x - (vfloat){0};
}

INLINE vint load_ints(const void *from)
{
    vint v;
    memcpy(&v, from, sizeof v);
    return v;
}

INLINE void store_ints(void *to, vint v)
{
    memcpy(to, &v, sizeof v);
}

INLINE vfloat keep_floats(vint mask, vfloat x)
{
    return (vfloat)(mask & (vint)x);
}

INLINE vfloat narrowed(const double *from)
{
#if defined(FLOATS_AVX2)
    return _mm256_set_m128(_mm256_cvtpd_ps(_mm256_loadu_pd(from + 4)),
                           _mm256_cvtpd_ps(_mm256_loadu_pd(from)));
#elif defined(SIMD_SSE2)
    return _mm_movelh_ps(_mm_cvtpd_ps(_mm_loadu_pd(from)), _mm_cvtpd_ps(_mm_loadu_pd(from + 2)));
#else
    vfloat v = {0};
    for (unsigned i = 0; i < FLOATS; i++)
        v[i] = (float)from[i];
    return v;
#endif
}

/* Bit i is lane i of the mask. */
INLINE unsigned float_bits(vint mask)
{
#if defined(FLOATS_AVX2)
    return (unsigned)_mm256_movemask_ps((__m256)mask);
#elif defined(SIMD_SSE2)
    return (unsigned)_mm_movemask_ps((__m128)mask);
#else
    unsigned bits = 0;
    for (unsigned i = 0; i < FLOATS; i++)
        bits |= (unsigned)(mask[i] & 1) << i;
    return bits;
#endif
}

/* Stores the lanes of `v` whose bits are set in `chosen`, one after the other, and then anything.
 */
INLINE void store_chosen(void *to, unsigned chosen, vint v)
{
#if defined(FLOATS_AVX2)
    /* For each set of four lanes, their numbers in order, a byte each. */
    static const uint32_t orders[16] = {0,      0,        1,        0x0100,    2,      0x0200,
                                        0x0201, 0x020100, 3,        0x0300,    0x0301, 0x030100,
                                        0x0302, 0x030200, 0x030201, 0x03020100};
    uint64_t later = orders[chosen >> 4] + 0x04040404;
    uint64_t order = orders[chosen & 15] | later << 8 * __builtin_popcount(chosen & 15);
    store_ints(to, (vint)_mm256_permutevar8x32_epi32(
                       (__m256i)v, _mm256_cvtepu8_epi32(_mm_cvtsi64_si128((long long)order))));
#else
    char *next = to;
    for (; chosen; chosen &= chosen - 1, next += sizeof(int32_t))
        memcpy(next, &(int32_t){v[__builtin_ctz(chosen)]}, sizeof(int32_t));
#endif
}

INLINE unsigned count_floats(unsigned chosen)
{
    return FLOATS == 4 ? UINT64_C(0x4332322132212110) >> 4 * chosen & 15
                       : (unsigned)__builtin_popcount(chosen);
}

/* 128 + head / 2^16, which takes no conversion. */
INLINE vfloat lifted_float(vint head)
{
    return (vfloat)(head | (vint)same_floats(128));
}

/* As surely_zero, with room for the rounding of the mean. */
INLINE vint sketch_zero(vfloat mean, vint head)
{
    return mean * (1 + 0x1p-20F) <= (129 - (float)HEAD_WIDTH) - lifted_float(head);
}

/* For x from -80 to 0, to a relative error of 3e-7. */
INLINE vfloat sketch_exponential(vfloat x)
{
    vfloat rounded = x * (float)M_LOG2E + 0x1.8p23F;
    vfloat k = rounded - 0x1.8p23F;
    vfloat r = (x - k * 0x1.63p-1F) - k * (float)(M_LN2 - 0x1.63p-1);
    vfloat r2 = r * r;
    vfloat series =
        (1.F / 2 + r * (1.F / 6)) + r2 * ((1.F / 24 + r * (1.F / 120)) + r2 * (1.F / 720));
    return (vfloat)((vint)((1 + r) + r2 * series) +
                    ((vint)rounded - (vint)same_floats(0x1.8p23F)) * (1 << 23));
}

struct sketched {
    vint count, unsure;
};

/* P(0), and the factor that with (n - k) / (k + 1) leads from P(k) to P(k + 1). */
INLINE vfloat first_term(enum family family, vfloat n, vfloat p, vfloat *rise)
{
    if (family == POISSON) {
        *rise = n;
        return sketch_exponential(-n);
    }
    /* log(1 - p) = -2 atanh(s) */
    vfloat scaled = p / ((2 - p) * (1 - p));
    vfloat s = scaled * (1 - p), s2 = s * s, s4 = s2 * s2;
    vfloat series =
        (2 + s2 * (2.F / 3)) +
        s4 * ((2.F / 5 + s2 * (2.F / 7)) + s4 * ((2.F / 9 + s2 * (2.F / 11)) + s4 * (2.F / 13)));
    *rise = scaled * (2 - p);
    return sketch_exponential(-(n * s) * series);
}

/* The roundings of the arguments, the exponent and the terms add up to an error in the distribution
 * function that stays below a quarter of this. */
INLINE vfloat sketch_margin(vfloat mean)
{
    return (mean + 1) * 2e-6F;
}

/* The counts for the uniforms with these heads. NaN, large means and p above 1/2 are unsure. */
INLINE struct sketched sketch_counts(enum family family, vfloat n, vfloat p, vint head)
{
    vfloat mean = family == POISSON ? n : n * p;
    vfloat margin = sketch_margin(mean);
    vfloat low = (lifted_float(head) - 128) - margin;
    vfloat high = (lifted_float(head) - (128 - (float)HEAD_WIDTH)) + margin;
    vint sure = (mean < (float)SMALLEST_REJECTION_MEAN - 0.01F) & (high + margin < 1) &
                (p < 0.4999F) & (n < 0x1p52F);
    n = keep_floats(sure, n);
    high = keep_floats(sure, high);
    vfloat rise;
    vfloat term = first_term(family, n, keep_floats(sure, p), &rise);
    vfloat sum = term;
    vint below = {0}, within = {0}, further = {0};
    float k = 0;
    do {
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++) {
            further = sum < high;
            below -= sum <= low;
            within -= further;
            term *= (family == POISSON ? rise : rise * (n - k)) * (1 / (k + 1));
            sum += term;
            k++;
        }
        /* Terms that went on shrinking would turn denormal, which is slow. */
        term = keep_floats(further, term);
    } while (float_bits(further));
    return (struct sketched){below, ~sure | (below != within)};
}

/* 0, 1 or 2 if Bonferroni's inequalities settle the count, else -1. The uniform's interval ends
 * `above` below 1. With the binomial moments S_j, P(count >= k) lies between any two successive
 * partial sums of (-1)^(j - k) C(j - 1, k - 1) S_j, from j = k on. */
INLINE int count_by_bounds(enum family family, double mean, double p, double above)
{
    double step = family == POISSON ? 0 : p;
    if (!(mean < 1) || step > 0.5)
        return -1;
    double s2 = mean * (mean - step) * (1. / 2);
    double s3 = s2 * (mean - 2 * step) * (1. / 3);
    double s4 = s3 * (mean - 3 * step) * (1. / 4);
    double least = above - 1e-12, most = above + HEAD_WIDTH + 1e-12;
    if (mean - s2 + s3 < least)
        return 0;
    if (mean - s2 + s3 - s4 > most && s2 - 2 * s3 + 3 * s4 < least)
        return 1;
    return s2 - 2 * s3 > most && s3 < least ? 2 : -1;
}

#endif
