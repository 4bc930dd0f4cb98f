/* Assertions and data that the tests of the statistics share. */
#ifndef POISIM_TESTS_STATS_SUPPORT_H
#define POISIM_TESTS_STATS_SUPPORT_H

#include "support/suite.h"

#include <poisim/stats.h>

#include <gsl/gsl_randist.h>
#include <string.h>

#define assert_ok(call) ck_assert_int_eq(call, POISIM_OK)

#define assert_close(value, truth, relative)                                                   \
    ck_assert_msg(fabs((value) - (truth)) <= (relative)*fabs(truth), "%s is %.17g, not %.17g", \
                  #value, (double)(value), (double)(truth))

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

/* Student's sleep data (Biometrika 6, 1908), as R has them: extra hours under two drugs. */
static const double SLEEP_1[] = {0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0};
static const double SLEEP_2[] = {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4};

#endif
