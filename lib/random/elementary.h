/* The samplers' exponential and logarithms. They use the four basic operations alone, so unlike
 * those of libm they give the same bits on every machine. Each is good to a few ulp. */
#ifndef POISIM_RANDOM_ELEMENTARY_H
#define POISIM_RANDOM_ELEMENTARY_H

#include "random/simd.h"

/* log 2 in two parts, the first so short that its product with an exponent is exact. */
#define LOG2_LEAD 0x1.62e42feep-1
#define LOG2_REST 0x1.a39ef35793c76p-33

/* Adding this rounds a small number to a whole one, which then stands in the low bits. */
#define ROUNDER 0x1.8p52

/* c[0] + c[1] x + ... + c[11] x^11, as a tree (Estrin's scheme) to keep the latency short. */
INLINE vdouble polynomial(const double c[12], vdouble x)
{
    vdouble x2 = x * x, x4 = x2 * x2;
    vdouble low = (c[0] + c[1] * x) + (c[2] + c[3] * x) * x2;
    vdouble middle = (c[4] + c[5] * x) + (c[6] + c[7] * x) * x2;
    vdouble high = (c[8] + c[9] * x) + (c[10] + c[11] * x) * x2;
    return (low + middle * x4) + high * (x4 * x4);
}

/* (exp(r) - 1 - r) / r^2 by Taylor's series, for |r| up to log(2) / 2. */
INLINE vdouble exponential_remainder(vdouble r)
{
    static const double series[12] = {
        1. / 2,     1. / 6,      1. / 24,      1. / 120,      1. / 720,       1. / 5040,
        1. / 40320, 1. / 362880, 1. / 3628800, 1. / 39916800, 1. / 479001600, 1. / 6227020800,
    };
    return polynomial(series, r);
}

/* For |x| <= 700. With x = k log 2 + r, it is 2^k exp(r). */
INLINE vdouble exponential(vdouble x)
{
    vdouble rounded = x * M_LOG2E + ROUNDER;
    vdouble k = rounded - ROUNDER;
    vdouble r = (x - k * LOG2_LEAD) - k * LOG2_REST;
    vdouble near_one = 1 + (r + r * r * exponential_remainder(r));
    return (vdouble)((vword)near_one + ((vword)rounded << 52));
}

/* log(x / m) = twos log 2 + 2 atanh(s) = twos log 2 + 2 s + rest, with |s| < 0.21. */
struct logarithm {
    vdouble twos, s, rest;
};

/* For positive x and m within a factor of 2^1000. `excess` is x - m, which the caller may know
 * better than it knows x. */
INLINE struct logarithm log_ratio(vdouble x, vdouble m, vdouble excess)
{
    static const double series[12] = {2. / 3,  2. / 5,  2. / 7,  2. / 9,  2. / 11, 2. / 13,
                                      2. / 15, 2. / 17, 2. / 19, 2. / 21, 2. / 23, 2. / 25};
    /* The bits of a double, read as an integer, are its binary logarithm to within 0.09. */
    const uint64_t bias = 1024;
    vword biased = ((vword)x - (vword)m + (bias << 52) + (UINT64_C(1) << 51)) >> 52;
    vdouble twos = (vdouble)(biased + (vword)vsplat(ROUNDER)) - (ROUNDER + (double)bias);
    vdouble near_x = (vdouble)((vword)m + ((biased - bias) << 52));
    vdouble s = vselect(twos == 0, excess, x - near_x) / (x + near_x);
    return (struct logarithm){twos, s, s * (s * s) * polynomial(series, s * s)};
}

INLINE vdouble log_value(struct logarithm parts)
{
    return (parts.twos * M_LN2 + 2 * parts.s) + parts.rest;
}

/* For a positive, normal x. Write x = 2^twos y, with y within a factor of sqrt(2) of 1; then
 * log y = 2 atanh(s), where s = (y - 1) / (y + 1). That leaves s smaller than log_ratio() does, so
 * a shorter polynomial serves, which matters because every event takes a logarithm. */
INLINE vdouble logarithm_of(vdouble x)
{
    /* 2 atanh(s) / s in powers of s^2. The coefficients after the first come from interpolation
     * at Chebyshev's nodes, which is good to 5e-18 for |s| up to 3 - 2 sqrt(2). */
    static const double c[8] = {2,
                                0.666666666666667,
                                0.3999999999989945,
                                0.28571428626001427,
                                0.22222211130560726,
                                0.18182889433757515,
                                0.15331711346672997,
                                0.14616576421644387};
    const vword root_half = (vword)vsplat(M_SQRT1_2);
    vword shifted = (vword)x + ((vword)vsplat(1) - root_half);
    vdouble twos = (vdouble)((shifted >> 52) + (vword)vsplat(ROUNDER)) - (ROUNDER + 1023);
    vdouble y = (vdouble)((shifted & ((UINT64_C(1) << 52) - 1)) + root_half);
    vdouble s = (y - 1) / (y + 1), z = s * s, z2 = z * z;
    vdouble low = (c[0] + c[1] * z) + (c[2] + c[3] * z) * z2;
    vdouble high = (c[4] + c[5] * z) + (c[6] + c[7] * z) * z2;
    return twos * M_LN2 + s * (low + high * (z2 * z2));
}

/* log(1 + x), for x > -1. */
INLINE vdouble log_one_plus(vdouble x)
{
    return log_value(log_ratio(1 + x, vsplat(1), x));
}

/* x log(x / m) - (x - m). Near m the two terms cancel, so there 2 x s - (x - m) is taken as
 * (x - m) s. */
INLINE vdouble deviance(vdouble x, vdouble m, vdouble excess)
{
    struct logarithm parts = log_ratio(x, m, excess);
    return vselect(parts.twos == 0, excess * parts.s + x * parts.rest,
                   x * log_value(parts) - excess);
}

/* log x! - log(sqrt(2 pi x) (x / e)^x), for whole x from 1 on. */
INLINE vdouble stirling_error(vdouble x)
{
    enum { TABULATED = 15 };
    static const double table[TABULATED] = {
        0.08106146679532726,  0.0413406959554093,    0.02767792568499834,  0.020790672103765093,
        0.016644691189821193, 0.013876128823070748,  0.01189670994589177,  0.010411265261972096,
        0.009255462182712733, 0.00833056343336287,   0.007573675487951841, 0.00694284010720953,
        0.006408994188004207, 0.0059513701127588475, 0.005554733551962801,
    };
    vdouble r = 1 / x, r2 = r * r;
    vdouble error = r * ((1. / 12 - r2 * (1. / 360)) +
                         r2 * r2 * ((1. / 1260 - r2 * (1. / 1680)) + r2 * r2 * (1. / 1188)));
    vmask early = x <= (double)TABULATED;
    if (!vbits(early))
        return error;
    vword row = (vword)(vkeep(early, x - 1) + ROUNDER) & 15;
    vdouble listed = {0};
    for (unsigned i = 0; i < LANES; i++)
        listed[i] = table[row[i]];
    return vselect(early, listed, error);
}

#endif
