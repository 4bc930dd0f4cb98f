/* The sojourn times that cost a logarithm or an exponential, for a batch of random words. A queue
 * would otherwise spend most of its time on these. */
#ifndef POISIM_RANDOM_BATCH_SOJOURNS_H
#define POISIM_RANDOM_BATCH_SOJOURNS_H

#include "random/elementary.h"
#include "random/philox.h"
#include "random/sampler.h"
#include "random/wait.h"

/* Beyond the range of exponential(), a time is as good as 0 or as never. */
INLINE vdouble bounded_exponential(vdouble x)
{
    return exponential(vselect(x < 700, vselect(x > -700, x, vsplat(-700)), vsplat(700)));
}

/* Two independent standard normals (Box and Muller, 1958). Taylor's series gives the sine of a
 * quarter of the angle, which is then doubled twice. */
INLINE void normal_pair(vdouble u, vdouble v, vdouble normals[2])
{
    static const double series[12] = {
        1,           -1. / 6,        1. / 120,        -1. / 5040,
        1. / 362880, -1. / 39916800, 1. / 6227020800, -1. / 1307674368000,
    };
    vdouble quarter = (v - 0.5) * M_PI_2;
    vdouble sine = quarter * polynomial(series, quarter * quarter), cosine = vsqrt(1 - sine * sine);
    for (int i = 0; i < 2; i++) {
        vdouble doubled = 2 * sine * cosine;
        cosine = (cosine - sine) * (cosine + sine);
        sine = doubled;
    }
    vdouble radius = vsqrt(-2 * logarithm_of(u));
    normals[0] = radius * sine;
    normals[1] = radius * cosine;
}

/* An antithetic replication has the opposite normals. */
static void sample_lognormals(const double *args, const uint64_t *words, uint64_t flip,
                              double *times)
{
    enum { HALF = WORD_BATCH / 2 };
    double log_mean = args[0], log_sd = flip ? -args[1] : args[1];
    for (size_t i = 0; i < HALF; i += LANES) {
        vdouble normals[2];
        normal_pair(uniform_of(vload_words(words + i)), uniform_of(vload_words(words + HALF + i)),
                    normals);
        vstore(times + i, bounded_exponential(log_mean + log_sd * normals[0]));
        vstore(times + HALF + i, bounded_exponential(log_mean + log_sd * normals[1]));
    }
}

INLINE vdouble unit_exponential(const uint64_t *words, uint64_t flip)
{
    return wait_of(uniform_of(vload_words(words) ^ flip));
}

static void sample_exponentials(const double *args, const uint64_t *words, uint64_t flip,
                                double *times)
{
    for (size_t i = 0; i < WORD_BATCH; i += LANES)
        vstore(times + i, args[0] * unit_exponential(words + i, flip));
}

static void sample_weibulls(const double *args, const uint64_t *words, uint64_t flip, double *times)
{
    double shape = args[0], scale = args[1];
    for (size_t i = 0; i < WORD_BATCH; i += LANES)
        vstore(times + i, scale * bounded_exponential(
                                      logarithm_of(unit_exponential(words + i, flip)) / shape));
}

#endif
