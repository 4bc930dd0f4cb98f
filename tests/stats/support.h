/* Assertions and data that the tests of the statistics share. */
#ifndef POISIM_TESTS_STATS_SUPPORT_H
#define POISIM_TESTS_STATS_SUPPORT_H

#include "support/suite.h"

#include <poisim/stats.h>

#include <gsl/gsl_randist.h>
#include <string.h>

#define assert_ok(call) ck_assert_int_eq(call, POISIM_OK)

#define assert_close(value, truth, relative)                                   \
    ck_assert_msg(fabs((value) - (truth)) <= (relative)*fabs((double)(truth)), \
                  "%s is %.17g, not %.17g", #value, (double)(value), (double)(truth))

/* Open ends must be equal; closed ones agree to 1e-8, which is what SciPy's inverses give. */
#define assert_ends(interval, true_low, true_high) \
    do {                                           \
        assert_end((interval).low, true_low);      \
        assert_end((interval).high, true_high);    \
    } while (0)
#define assert_end(end, truth)                                                                    \
    ck_assert_msg(isinf((double)(truth)) ? (end) == (truth)                                       \
                                         : fabs((end) - (truth)) <= 1e-8 * fabs((double)(truth)), \
                  "%s is %.17g, not %.17g", #end, end, (double)(truth))

#define assert_mentions(sentence, words) \
    ck_assert_msg(strstr(sentence, words), "\"%s\" lacks \"%s\"", sentence, words)

#define assert_fails(call, status, sample, words)            \
    do {                                                     \
        ck_assert_int_eq(call, status);                      \
        assert_mentions(poisim_sample_error(sample), words); \
    } while (0)

#define SAMPLE_OF(array) poisim_sample_new(array, COUNT(array))

static inline gsl_rng *seeded(void)
{
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(rng, 1);
    return rng;
}

/* A statistic of one number that must succeed. */
static inline double get(poisim_status (*statistic)(poisim_sample *, double *),
                         poisim_sample *sample)
{
    double value;
    ck_assert_msg(!statistic(sample, &value), "%s", poisim_sample_error(sample));
    return value;
}

/* Either kind of sample, for tests that loop over both. */
static inline poisim_sample *make_sample(int streaming, const double *values, size_t count)
{
    poisim_sample *sample = streaming ? poisim_sample_new_streaming() : poisim_sample_new(NULL, 0);
    assert_ok(poisim_sample_add(sample, values, count));
    return sample;
}

/* `count` evenly spaced values. */
static inline poisim_sample *ramp(int streaming, double first, double step, int count)
{
    poisim_sample *sample = make_sample(streaming, NULL, 0);
    for (int i = 0; i < count; i++)
        poisim_sample_add_repeated(sample, first + step * i, 1);
    return sample;
}

/* Student's sleep data (Biometrika 6, 1908), as R has them: extra hours under two drugs. */
static const double SLEEP_1[] = {0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0};
static const double SLEEP_2[] = {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4};

#endif
