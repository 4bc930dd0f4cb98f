/* Series small enough that each expected value is a line of arithmetic. */
#include "stats/support.h"

static double of(poisim_status (*statistic)(poisim_series *, double *), poisim_series *series)
{
    double value;
    ck_assert_msg(!statistic(series, &value), "%s", poisim_series_error(series));
    return value;
}

#define assert_refused(call, status, words)                  \
    do {                                                     \
        ck_assert_int_eq(call, status);                      \
        assert_mentions(poisim_series_error(series), words); \
        poisim_series_clear_error(series);                   \
    } while (0)

/* Above `base`: 2 for 1 unit of time, 5 for 2, missing for 3, 0 for 4, and 5 for 3. */
static const double STEPS[][3] = {{0, 2, 1}, {1, 5, 0},    {3, NAN, 9},
                                  {6, 0, 1}, {10, 5, NAN}, {13, NAN, NAN}};

static poisim_series *follow(poisim_series *series, double base, int first, int last)
{
    for (int i = first; i <= last; i++)
        assert_ok(poisim_series_add_pair(series, STEPS[i][0], base + STEPS[i][1], STEPS[i][2]));
    return series;
}

/* Whole or merged from two halves, on a base of 0 or 1e9. */
START_TEST(statistics_are_weighted_by_time)
{
    double base = _i % 2 ? 1e9 : 0, value, time, share;
    int cut = _i < 2 ? 5 : 3;
    poisim_series *series = follow(poisim_series_new(), base, 0, cut);
    poisim_series *rest = follow(poisim_series_new(), base, cut, 5);
    if (cut < 5)
        assert_ok(poisim_series_merge(series, rest));
    ck_assert(poisim_series_duration(series) == 10 && poisim_series_missing_time(series) == 3);
    ck_assert(of(poisim_series_integral, series) == 10 * base + 27);
    assert_close(of(poisim_series_mean, series), base + 2.7, 2e-16);
    assert_close(of(poisim_series_sd, series), sqrt(12.9 - 2.7 * 2.7), 1e-15);
    assert_close(of(poisim_series_covariance, series), 2.0 / 7 - 12.0 / 7 * 5 / 7, 1e-15);
    assert_close(of(poisim_series_correlation, series), -46 / sqrt(234 * 10), 1e-15);
    ck_assert(!poisim_series_min(series, &value, &time) && value == base && time == 6);
    ck_assert(!poisim_series_max(series, &value, &time) && value == base + 5 && time == 1);
    ck_assert(!poisim_series_time_share(series, base + 2, INFINITY, &share) && share == 0.6);
    ck_assert_uint_eq(poisim_series_level_count(series), 3);
    ck_assert(!poisim_series_level(series, 1, &value, NULL, &share) && value == base + 2 &&
              share == 0.1);
    poisim_series_free(series);
    poisim_series_free(rest);
}
END_TEST

START_TEST(warm_up_cuts_a_value_in_two)
{
    poisim_series *series = poisim_series_new();
    assert_ok(poisim_series_set_warm_up_end(series, 2.5));
    follow(series, 0, 0, 4);
    assert_ok(poisim_series_extend(series, 10.5));
    assert_close(of(poisim_series_mean, series), 1, 1e-15);
    double value, time;
    ck_assert(!poisim_series_max(series, &value, &time) && value == 5 && time == 2.5);
    ck_assert(!poisim_series_time_share(series, 2, 2, &value) && value == 0);
    poisim_series_free(series);
}
END_TEST

START_TEST(many_levels_are_joined)
{
    poisim_series *series = poisim_series_new();
    for (int i = 0; i <= 100000; i++)
        poisim_series_add(series, i, 1 + i / 1e5);
    double low, high, share;
    ck_assert_uint_le(poisim_series_level_count(series), 4096);
    ck_assert(!poisim_series_level(series, 9, &low, &high, NULL) && low < high);
    assert_ok(poisim_series_time_share(series, 1.1, 1.4, &share));
    ck_assert_double_eq_tol(share, 0.3, 2e-5); /* a value at either end */
    assert_refused(poisim_series_mean_interval(series, 0.95, POISIM_TWO_SIDED, NULL),
                   POISIM_ERROR_DATA, "has not settled");
    poisim_series_free(series);
}
END_TEST

/* Sixteen batches of length 4 at 1e9 + 1 and 1e9 - 1 in turn have a standard error of 1 / sqrt(15).
 * SciPy's t.ppf(0.975, 15) is 2.131449545559323. The wave inside each batch averages to nothing. */
START_TEST(batch_means_by_arithmetic)
{
    poisim_series *series = poisim_series_new();
    for (int i = 0; i <= 64; i++)
        poisim_series_add(series, 7 + i, 1e9 + (i / 4 % 2 ? 1 : -1) + (i % 2 ? 3 : -3));
    poisim_interval mean;
    assert_ok(poisim_series_mean_interval(series, 0.95, POISIM_TWO_SIDED, &mean));
    ck_assert(mean.estimate == 1e9);
    assert_close(mean.high - 1e9, 2.131449545559323 / sqrt(15), 1e-6);
    poisim_series_free(series);
}
END_TEST

START_TEST(none_one_and_equal_values)
{
    poisim_series *series = poisim_series_new();
    assert_refused(poisim_series_min(series, NULL, NULL), POISIM_ERROR_DATA, "no value");
    assert_refused(poisim_series_extend(series, 1), POISIM_ERROR_DATA, "no value");
    assert_ok(poisim_series_add(series, 0, 0.1));
    assert_refused(poisim_series_mean(series, NULL), POISIM_ERROR_DATA, "any time");
    ck_assert(of(poisim_series_integral, series) == 0);
    const double times[] = {5e-324, 1e-300, 0.3, 1e300};
    for (int i = 0; i < COUNT(times); i++) {
        poisim_interval mean;
        assert_ok(poisim_series_extend(series, times[i]));
        poisim_status status = poisim_series_mean_interval(series, 0.95, POISIM_TWO_SIDED, &mean);
        ck_assert(i == 0 ? status == POISIM_ERROR_DATA : mean.low == 0.1 && mean.high == 0.1);
    }
    ck_assert(of(poisim_series_variance, series) == 0);
    poisim_series_free(series);
}
END_TEST

START_TEST(bad_input_changes_nothing)
{
    poisim_series *series = follow(poisim_series_new(), 0, 0, 4);
    const poisim_status bad = POISIM_ERROR_ARGUMENT;
    ck_assert_int_eq(poisim_series_add(series, 9, 1), bad);
    assert_refused(poisim_series_mean(series, NULL), bad, "back from 10 to 9");
    assert_refused(poisim_series_add(series, NAN, 1), bad, "finite");
    assert_refused(poisim_series_add(series, 11, INFINITY), POISIM_ERROR_VALUE, "infinite");
    assert_refused(poisim_series_add(series, 1.7e308, 1), POISIM_ERROR_LIMIT, "duration");
    assert_refused(poisim_series_set_warm_up_end(series, 1), bad, "before the first");
    assert_refused(poisim_series_merge(series, NULL), bad, "NULL");
    assert_refused(poisim_series_level(series, 3, NULL, NULL, NULL), bad, "no level 3");
    assert_refused(poisim_series_time_share(series, NAN, 1, NULL), bad, "range");
    ck_assert(poisim_series_duration(series) == 7 && of(poisim_series_integral, series) == 12);
    assert_ok(poisim_series_merge(series, series));
    assert_refused(poisim_series_mean_interval(series, 0.95, POISIM_LESS, NULL),
                   POISIM_ERROR_UNSUPPORTED, "merged");
    ck_assert(poisim_series_add(NULL, 0, 0) == bad &&
              poisim_series_correlation(NULL, NULL) == bad &&
              poisim_series_max(NULL, NULL, NULL) == bad);
    poisim_series_free(series);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, statistics_are_weighted_by_time, 0, 4);
    tcase_add_test(tests, warm_up_cuts_a_value_in_two);
    tcase_add_test(tests, many_levels_are_joined);
    tcase_add_test(tests, batch_means_by_arithmetic);
    tcase_add_test(tests, none_one_and_equal_values);
    tcase_add_test(tests, bad_input_changes_nothing);
}
