/* Two samples. Expected values are SciPy 1.10's and NumPy's unless a test says otherwise. */
#include "stats/support.h"

static poisim_sample *first, *second;

static void use(poisim_sample *a, poisim_sample *b)
{
    poisim_sample_free(first);
    poisim_sample_free(second);
    first = a;
    second = b;
}

static void set_up(void)
{
    use(SAMPLE_OF(SLEEP_1), SAMPLE_OF(SLEEP_2));
}

static void tear_down(void)
{
    use(NULL, NULL);
}

/* The ends of the ratios were found with brentq, as the r at which the t test of a - r b has a
 * p-value of 0.05. */
START_TEST(paired_scenarios_leave_out_broken_pairs)
{
    poisim_sample_add(first, (double[]){NAN, 50}, 2);
    poisim_sample_add(second, (double[]){70, NAN}, 2);
    uint64_t pairs;
    ck_assert(!poisim_sample_pair_count(first, second, &pairs) && pairs == 10);
    poisim_interval found;
    assert_ok(poisim_sample_difference_interval(first, second, POISIM_PAIRED, 0.95,
                                                POISIM_TWO_SIDED, &found));
    assert_ends(found, -2.459885763254729, -0.7001142367452712);
    assert_ok(
        poisim_sample_ratio_interval(first, second, POISIM_PAIRED, 0.95, POISIM_TWO_SIDED, &found));
    assert_close(found.estimate, 0.75 / 2.33, 1e-15);
    assert_ends(found, -0.4849197753719175, 0.6565966852861802);
    poisim_test test;
    assert_ok(poisim_sample_test_means(first, second, POISIM_PAIRED, POISIM_LESS, &test));
    assert_close(test.p_value, 0.00283289019738427 / 2, 1e-13);
    double value;
    assert_ok(poisim_sample_covariance(first, second, &value));
    assert_close(value, 2.848333333333333, 1e-14);
    assert_ok(poisim_sample_correlation(first, second, &value));
    assert_close(value, 0.7951702058335777, 1e-14);
}
END_TEST

START_TEST(unpaired_scenarios)
{
    use(make_sample(_i, SLEEP_1, 10), make_sample(_i, SLEEP_2, 10));
    poisim_interval found;
    assert_ok(poisim_sample_difference_interval(first, second, POISIM_UNPAIRED, 0.95,
                                                POISIM_TWO_SIDED, &found));
    assert_ends(found, -3.365483230711636, 0.20548323071163588);
    assert_ok(poisim_sample_ratio_interval(first, second, POISIM_UNPAIRED, 0.95, POISIM_TWO_SIDED,
                                           &found));
    assert_ends(found, -0.22785812150283738, 1.2266506233918428);
    poisim_test test;
    assert_ok(poisim_sample_test_means(first, second, POISIM_UNPAIRED, POISIM_TWO_SIDED, &test));
    assert_close(test.degrees_of_freedom, 17.77647351617849, 1e-14);
    assert_close(test.p_value, 0.07939414018735823, 1e-13);
    const double p_values[] = {0.06932757543362658, 0.9707516686072744, 0.03466378771681329};
    for (poisim_side side = POISIM_TWO_SIDED; side <= POISIM_LESS; side++) {
        assert_ok(poisim_sample_test_ranks(first, second, side, &test));
        assert_close(test.statistic, 0.255, 1e-15);
        assert_close(test.p_value, p_values[side - 1], 1e-13);
    }
}
END_TEST

/* The differences are 0, 1, 2 times 2^-20, whose standard error is 2^-20 / sqrt(3). */
START_TEST(a_tiny_difference_between_wide_scenarios)
{
    use(ramp(0, 1e9, 1e8 + 0x1p-20, 3), ramp(0, 1e9, 1e8, 3));
    poisim_test test;
    assert_ok(poisim_sample_test_means(first, second, POISIM_PAIRED, POISIM_TWO_SIDED, &test));
    assert_close(test.statistic, sqrt(3), 1e-14);
    use(ramp(0, 1e9, 0x1p-20, 101), ramp(0, 1e12, -0.5, 101));
    double covariance;
    assert_ok(poisim_sample_covariance(first, second, &covariance));
    assert_close(covariance, -0x1p-21 * 101 * 102 / 12, 1e-14);
}
END_TEST

START_TEST(equal_values)
{
    use(ramp(0, 4, 0, 5), ramp(0, 4, 0, 5));
    poisim_test test;
    poisim_interval ratio;
    for (poisim_pairing pairing = POISIM_UNPAIRED; pairing <= POISIM_PAIRED; pairing++) {
        assert_ok(poisim_sample_test_means(first, second, pairing, POISIM_TWO_SIDED, &test));
        assert_ok(
            poisim_sample_ratio_interval(first, second, pairing, 0.95, POISIM_TWO_SIDED, &ratio));
        ck_assert(test.p_value == 1 && ratio.low == 1 && ratio.high == 1);
    }
    ck_assert(!poisim_sample_test_ranks(first, second, POISIM_LESS, &test) && test.p_value == 1);
    ck_assert(!poisim_sample_test_distributions(first, second, POISIM_TWO_SIDED, &test) &&
              test.p_value == 1);
    assert_fails(poisim_sample_correlation(first, second, NULL), POISIM_ERROR_DATA, first,
                 "does not vary");
}
END_TEST

START_TEST(what_cannot_be_compared_is_refused)
{
    assert_fails(
        poisim_sample_ratio_interval(second, first, POISIM_PAIRED, 0.95, POISIM_TWO_SIDED, NULL),
        POISIM_ERROR_DATA, second, "told from 0");
    assert_fails(poisim_sample_test_means(first, second, 0, POISIM_LESS, NULL),
                 POISIM_ERROR_ARGUMENT, first, "pairing");
    assert_fails(poisim_sample_test_ranks(first, NULL, POISIM_LESS, NULL), POISIM_ERROR_ARGUMENT,
                 first, "second sample is NULL");
    ck_assert_int_eq(
        poisim_sample_ratio_interval(NULL, NULL, POISIM_PAIRED, 0.95, POISIM_LESS, NULL),
        POISIM_ERROR_ARGUMENT);
    poisim_sample_add_repeated(second, 1, 1);
    assert_fails(poisim_sample_covariance(first, second, NULL), POISIM_ERROR_ARGUMENT, first,
                 "10 and 11");
    poisim_sample_add_repeated(second, INFINITY, 1);
    assert_fails(poisim_sample_test_means(first, second, POISIM_UNPAIRED, POISIM_LESS, NULL),
                 POISIM_ERROR_VALUE, first, "infinite");
    use(ramp(0, 0, 1, 5000), ramp(1, 0, 1, 5000));
    assert_fails(poisim_sample_covariance(first, second, NULL), POISIM_ERROR_UNSUPPORTED, first,
                 "streaming");
    assert_fails(poisim_sample_test_ranks(first, second, POISIM_LESS, NULL),
                 POISIM_ERROR_UNSUPPORTED, first, "exact ranks");
}
END_TEST

START_TEST(distributions_without_ties)
{
    use(ramp(0, 0, 1, 300), ramp(_i, 60.05, 1.3, 200));
    poisim_test test;
    assert_ok(poisim_sample_test_distributions(first, second, POISIM_TWO_SIDED, &test));
    assert_close(test.statistic, 61.0 / 300, 1e-15);
    assert_close(test.p_value, 8.478802078729432e-05, 1e-12);
    /* 2e6 values each and a gap of 0.001 put the bridge at height 1: kstwobign.sf(1). */
    use(make_sample(1, NULL, 0), make_sample(1, NULL, 0));
    for (int i = 0; i < 1000; i++) {
        poisim_sample_add_repeated(first, i, 2000);
        poisim_sample_add_repeated(second, i + 0.5, 2000);
    }
    assert_ok(poisim_sample_test_distributions(first, second, POISIM_TWO_SIDED, &test));
    assert_close(test.p_value, 0.26999967167735456, 1e-13);
    /* One side of it is reached with the chance exp(-2). */
    assert_ok(poisim_sample_test_distributions(first, second, POISIM_LESS, &test));
    assert_close(test.p_value, exp(-2), 1e-13);
}
END_TEST

enum { POOL = 14, LEVELS = 4 };

/* The statistic times nm, by its definition, with the first sample at the set bits. */
static int largest_gap(const double *pool, unsigned members, poisim_side side)
{
    int n = __builtin_popcount(members), largest = 0;
    for (int level = 0; level < LEVELS; level++) {
        int gap = 0;
        for (unsigned i = 0; i < POOL; i++)
            if (pool[i] <= level)
                gap += members >> i & 1U ? n - POOL : n;
        if (side != POISIM_LESS && gap > largest)
            largest = gap;
        if (side != POISIM_GREATER && -gap > largest)
            largest = -gap;
    }
    return largest;
}

/* The truth is a count over every way to deal the pooled values. */
START_TEST(distributions_with_ties)
{
    const double pool[POOL] = {3, 2, 3, 1, 2, 0, 2, 1, 0, 0, 1, 3, 0, 1};
    use(poisim_sample_new(pool, _i), poisim_sample_new(pool + _i, POOL - _i));
    for (poisim_side side = POISIM_TWO_SIDED; side <= POISIM_LESS; side++) {
        int seen = largest_gap(pool, (1U << _i) - 1, side);
        double deals = 0, as_large = 0;
        for (unsigned members = 0; members < 1U << POOL; members++)
            if (__builtin_popcount(members) == _i) {
                deals++;
                as_large += largest_gap(pool, members, side) >= seen;
            }
        poisim_test test;
        assert_ok(poisim_sample_test_distributions(first, second, side, &test));
        assert_close(test.p_value, as_large / deals, 1e-13);
    }
}
END_TEST

/* The pairs (3.4, 4.4), (3.7, 5.5) and (-0.1, -0.1) lie outside. */
START_TEST(histogram_of_pairs)
{
    uint64_t counts[6], outside;
    assert_ok(poisim_sample_histogram_2d(first, second, (double[]){-2, 0, 2}, 2,
                                         (double[]){0, 1, 2, 5}, 3, counts, &outside));
    const uint64_t truth[] = {2, 1, 0, 0, 2, 2};
    ck_assert_mem_eq(counts, truth, sizeof truth);
    ck_assert_uint_eq(outside, 3);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, paired_scenarios_leave_out_broken_pairs);
    tcase_add_loop_test(tests, unpaired_scenarios, 0, 2);
    tcase_add_test(tests, a_tiny_difference_between_wide_scenarios);
    tcase_add_test(tests, equal_values);
    tcase_add_test(tests, what_cannot_be_compared_is_refused);
    tcase_add_loop_test(tests, distributions_without_ties, 0, 2);
    tcase_add_loop_test(tests, distributions_with_ties, 1, POOL);
    tcase_add_test(tests, histogram_of_pairs);
}
