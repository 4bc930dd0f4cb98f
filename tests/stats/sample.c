/* One sample. Expected values are SciPy 1.10's and NumPy's unless a test says otherwise. A loop
 * index of 1 makes the sample a streaming one. */
#include "stats/support.h"

#include <float.h>

START_TEST(mean_agrees_with_scipy)
{
    poisim_sample *sample = make_sample(_i, SLEEP_1, COUNT(SLEEP_1));
    assert_close(get(poisim_sample_sd, sample), 1.7890096577591623, 1e-15);
    assert_close(get(poisim_sample_standard_error, sample), 1.7890096577591623 / sqrt(10), 1e-15);
    ck_assert(get(poisim_sample_min, sample) == -1.6 && get(poisim_sample_max, sample) == 3.7);
    poisim_interval mean;
    assert_ok(poisim_sample_mean_interval(sample, 0.95, POISIM_TWO_SIDED, &mean));
    assert_close(mean.estimate, 0.75, 1e-15);
    assert_ends(mean, -0.5297804134938644, 2.0297804134938646);
    assert_ok(poisim_sample_mean_interval(sample, 0.95, POISIM_GREATER, &mean));
    assert_ends(mean, -0.2870552787277867, INFINITY);
    assert_ok(poisim_sample_mean_interval(sample, 0.95, POISIM_LESS, &mean));
    assert_ends(mean, -INFINITY, 1.7870552787277865);
    poisim_test test;
    assert_ok(poisim_sample_test_mean(sample, 0, POISIM_TWO_SIDED, &test));
    assert_close(test.statistic, 1.3257101407138212, 1e-14);
    assert_close(test.p_value, 0.2175977800684489, 1e-13);
    assert_ok(poisim_sample_test_mean(sample, 2, POISIM_LESS, &test));
    assert_close(test.p_value, 0.02724408372051848, 1e-13);
    poisim_sample_free(sample);
}
END_TEST

/* NIST StRD's NumAcc2 to NumAcc4: the centre, then 500 pairs 0.1 to either side, so the sd is 0.1
 * as nearly as doubles hold the data. The last two rows are exact in binary, so theirs is exact. */
START_TEST(small_noise_on_a_large_mean_keeps_its_digits)
{
    static const struct {
        double centre, noise, tolerance;
    } sets[] = {{1.2, 0.1, 1e-14},
                {1000000.2, 0.1, 1e-9},
                {10000000.2, 0.1, 1e-8},
                {1e9, 0x1p-20, 1e-14},
                {1e15, 0.125, 1e-14}};
    double centre = sets[_i].centre, pair[] = {centre - sets[_i].noise, centre + sets[_i].noise};
    poisim_sample *whole = poisim_sample_new(&centre, 1), *merged = make_sample(1, &centre, 1);
    for (int i = 0; i < 500; i++)
        poisim_sample_add(whole, pair, 2);
    for (int side = 0; side < 2; side++) {
        poisim_sample *part = ramp(1, pair[side], 0, 500);
        assert_ok(poisim_sample_merge(merged, part));
        poisim_sample_free(part);
    }
    for (int i = 0; i < 2; i++) {
        poisim_sample *sample = i ? merged : whole;
        assert_close(get(poisim_sample_mean, sample), centre, DBL_EPSILON);
        assert_close(get(poisim_sample_sd, sample), sets[_i].noise, sets[_i].tolerance);
        poisim_sample_free(sample);
    }
}
END_TEST

START_TEST(none_one_and_equal_values)
{
    poisim_sample *sample = make_sample(_i, NULL, 0);
    double value = 0;
    poisim_box box;
    poisim_interval interval;
    assert_fails(poisim_sample_mean(sample, &value), POISIM_ERROR_DATA, sample, "1 value,");
    ck_assert(poisim_sample_box(sample, &box) == POISIM_ERROR_DATA && isnan(box.median) &&
              isnan(value));
    assert_ok(poisim_sample_add_repeated(sample, 0.1, 1));
    ck_assert(get(poisim_sample_mean, sample) == 0.1 && get(poisim_sample_median, sample) == 0.1);
    assert_fails(poisim_sample_mean_interval(sample, 0.95, POISIM_LESS, &interval),
                 POISIM_ERROR_DATA, sample, "2 values");
    ck_assert(isnan(interval.low) && isnan(interval.high));
    assert_ok(poisim_sample_add_repeated(sample, 0.1, 98));
    ck_assert(get(poisim_sample_sd, sample) == 0);
    assert_ok(poisim_sample_mean_interval(sample, 0.95, POISIM_TWO_SIDED, &interval));
    ck_assert(interval.low == 0.1 && interval.high == 0.1);
    poisim_test test;
    ck_assert(!poisim_sample_test_mean(sample, 0.1, POISIM_TWO_SIDED, &test) && test.p_value == 1);
    ck_assert(!poisim_sample_test_mean(sample, 0.2, POISIM_TWO_SIDED, &test) && test.p_value == 0);
    poisim_sample_free(sample);
}
END_TEST

START_TEST(missing_is_counted_and_infinite_is_refused)
{
    poisim_sample *sample = make_sample(_i, (double[]){1, NAN, 3, NAN, 8}, 5);
    assert_fails(poisim_sample_add(sample, (double[]){5, -INFINITY}, 2), POISIM_ERROR_VALUE, sample,
                 "index 1");
    assert_fails(poisim_sample_mean(sample, NULL), POISIM_ERROR_VALUE, sample, "infinite");
    poisim_sample_clear_error(sample);
    ck_assert(poisim_sample_count(sample) == 3 && poisim_sample_missing_count(sample) == 2);
    ck_assert(get(poisim_sample_mean, sample) == 4 && get(poisim_sample_median, sample) == 3);
    assert_ok(poisim_sample_merge(sample, sample));
    ck_assert(poisim_sample_count(sample) == 6 && poisim_sample_missing_count(sample) == 4);
    assert_close(get(poisim_sample_variance, sample), 52.0 / 5, 1e-15);
    poisim_sample_free(sample);
}
END_TEST

START_TEST(bad_arguments_get_a_sentence)
{
    poisim_sample *sample = SAMPLE_OF(SLEEP_1), *stream = ramp(1, 0, 1, 4);
    const poisim_status bad = POISIM_ERROR_ARGUMENT;
    const double levels[] = {95, 0, 1, NAN, -INFINITY};
    for (int i = 0; i < COUNT(levels); i++)
        assert_fails(poisim_sample_mean_interval(sample, levels[i], POISIM_TWO_SIDED, NULL), bad,
                     sample, "level");
    assert_fails(poisim_sample_mean_interval(sample, 0.05, POISIM_LESS, NULL), bad, sample,
                 "one-sided");
    assert_fails(poisim_sample_test_mean(sample, 0, 0, NULL), bad, sample, "side is 0");
    assert_fails(poisim_sample_test_mean(sample, NAN, POISIM_LESS, NULL), bad, sample, "finite");
    assert_fails(poisim_sample_quantile(sample, 90, NULL), bad, sample, "0.9 for the 90th");
    assert_fails(poisim_sample_histogram(sample, (double[]){0, NAN}, 1, NULL, NULL), bad, sample,
                 "must rise");
    assert_fails(poisim_sample_proportion_interval(sample, 0.95, POISIM_LESS, NULL),
                 POISIM_ERROR_VALUE, sample, "-1.6");
    assert_fails(poisim_sample_merge(sample, stream), POISIM_ERROR_UNSUPPORTED, sample,
                 "streaming");
    ck_assert_int_eq(poisim_sample_mean(sample, NULL), POISIM_ERROR_UNSUPPORTED);
    assert_fails(poisim_sample_add_repeated(stream, 1, UINT64_MAX), POISIM_ERROR_LIMIT, stream,
                 "2^53");
    assert_fails(poisim_sample_box(NULL, NULL), bad, NULL, "NULL");
    ck_assert(poisim_sample_add(NULL, SLEEP_1, 1) == bad && poisim_sample_merge(NULL, NULL) == bad);
    ck_assert(!poisim_sample_select(NULL, NULL, 0) && !poisim_sample_antithetic_means(NULL));
    poisim_sample_free(sample);
    poisim_sample_free(stream);
}
END_TEST

START_TEST(a_variance_out_of_range_is_an_error)
{
    double size = _i ? 1e-200 : 1e300;
    poisim_sample *sample = ramp(0, size, size, 3);
    assert_close(get(poisim_sample_mean, sample), 2 * size, 1e-15);
    assert_fails(poisim_sample_sd(sample, NULL), POISIM_ERROR_LIMIT, sample, "rescale");
    poisim_sample_free(sample);
}
END_TEST

START_TEST(quantiles_and_box)
{
    poisim_sample *sample = make_sample(_i, SLEEP_1, COUNT(SLEEP_1));
    const double truths[][2] = {{0, -1.6}, {0.1, -1.24}, {0.25, -0.175}, {0.9, 3.43}, {1, 3.7}};
    for (int i = 0; i < COUNT(truths); i++) {
        double quantile;
        assert_ok(poisim_sample_quantile(sample, truths[i][0], &quantile));
        assert_close(quantile, truths[i][1], 1e-15);
    }
    /* With these, the quartiles are the 4th and 10th of 13, and the fences -5.6 and 8.8. */
    assert_ok(poisim_sample_add(sample, (double[]){-6, 8.7, 9}, 3));
    poisim_box box;
    assert_ok(poisim_sample_box(sample, &box));
    ck_assert(box.low_quartile == -0.2 && box.median == 0.7 && box.high_quartile == 3.4);
    ck_assert(box.low_whisker == -1.6 && box.high_whisker == 8.7);
    ck_assert(box.low_outliers == 1 && box.high_outliers == 1);
    poisim_sample_free(sample);
}
END_TEST

/* Each value is its rank. The ranks of the quantile intervals are from binom.ppf. */
START_TEST(intervals_from_ranks)
{
    poisim_sample *sample = ramp(_i, 1, 1, 38);
    poisim_interval found;
    assert_fails(poisim_sample_outcome_interval(sample, 0.95, POISIM_TWO_SIDED, &found),
                 POISIM_ERROR_DATA, sample, "39 values");
    assert_fails(poisim_sample_quantile_interval(sample, 0.95, 0.95, POISIM_LESS, &found),
                 POISIM_ERROR_DATA, sample, "59 values");
    assert_ok(poisim_sample_add_repeated(sample, 39, 1));
    assert_ok(poisim_sample_outcome_interval(sample, 0.95, POISIM_TWO_SIDED, &found));
    assert_ends(found, 1, 39);
    assert_ok(poisim_sample_outcome_interval(sample, 0.9, POISIM_LESS, &found));
    assert_ends(found, -INFINITY, 36);
    poisim_sample_free(sample);
    sample = ramp(_i, 1, 1, 1000);
    assert_ok(poisim_sample_quantile_interval(sample, 0.9, 0.95, POISIM_TWO_SIDED, &found));
    assert_ends(found, 881, 919);
    poisim_sample_free(sample);
}
END_TEST

/* From beta.ppf; at 0 of n and at n of n the bound is the n-th root of the tail. */
START_TEST(proportions)
{
    const struct {
        uint64_t ones, zeros;
        poisim_side side;
        double low, high;
    } cases[] = {
        {7, 13, POISIM_TWO_SIDED, 0.15390920478454118, 0.5921885345328282},
        {743, 257, POISIM_TWO_SIDED, 0.7147256859770754, 0.7698356610536244},
        {0, 20, POISIM_TWO_SIDED, 0, 1 - pow(0.025, 0.05)},
        {20, 0, POISIM_GREATER, pow(0.05, 0.05), 1},
        {0, 1000000000000, POISIM_LESS, 0, -expm1(log(0.05) / 1e12)},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        poisim_sample *sample = make_sample(i > 1, NULL, 0);
        poisim_sample_add_repeated(sample, 1, cases[i].ones);
        poisim_sample_add_repeated(sample, 0, cases[i].zeros);
        poisim_interval share;
        assert_ok(poisim_sample_proportion_interval(sample, 0.95, cases[i].side, &share));
        assert_ends(share, cases[i].low, cases[i].high);
        ck_assert(share.estimate == get(poisim_sample_mean, sample));
        poisim_sample_free(sample);
    }
}
END_TEST

START_TEST(histogram_bins_are_closed_below)
{
    poisim_sample *sample = make_sample(_i, (double[]){-1, 0, 0.5, 1, NAN, 2, 4, 4, 5}, 9);
    uint64_t counts[3], outside;
    assert_ok(poisim_sample_histogram(sample, (double[]){0, 1, 2, 4}, 3, counts, &outside));
    ck_assert(counts[0] == 2 && counts[1] == 1 && counts[2] == 3 && outside == 2);
    assert_ok(
        poisim_sample_histogram(sample, (double[]){-INFINITY, 1, INFINITY}, 2, counts, &outside));
    ck_assert(counts[0] == 3 && counts[1] == 5 && outside == 0);
    poisim_sample_free(sample);
}
END_TEST

START_TEST(chosen_edges_are_round)
{
    const struct {
        double min, max;
        size_t bins;
        double first, second;
    } cases[] = {{0, 743, 15, -0.5, 49.5},
                 {3, 6, 4, 2.5, 3.5},
                 {7000, 7000, 1, 6999.5, 7000.5},
                 {0.3, 1.95, 17, 0.3, 0.4}};
    double edges[21];
    size_t bins;
    poisim_sample *sample = poisim_sample_new((double[]){cases[_i].min, cases[_i].max}, 2);
    assert_ok(poisim_sample_histogram_edges(sample, 20, edges, &bins));
    ck_assert_uint_eq(bins, cases[_i].bins);
    ck_assert(edges[0] == cases[_i].first && edges[1] == cases[_i].second);
    poisim_sample_free(sample);
}
END_TEST

START_TEST(chosen_edges_hold_every_value_at_any_scale)
{
    gsl_rng *rng = seeded();
    for (int trial = 0; trial < 20000; trial++) {
        double first = ldexp(gsl_ran_flat(rng, -1, 1),
                             (int)gsl_ran_flat(rng, -1080, trial % 2 ? 1015 : -1000)) *
                       (trial % 2 ? 1 : 0x1p1020);
        double values[] = {first, first * (1 - ldexp(3, -(int)gsl_rng_uniform_int(rng, 60)))};
        if (trial % 4 == 0)
            values[0] = round(values[0] * 100), values[1] = round(values[1] * 100);
        poisim_sample *sample = SAMPLE_OF(values);
        double edges[41];
        size_t bins, most = 2 + gsl_rng_uniform_int(rng, 39);
        uint64_t outside;
        ck_assert(!poisim_sample_histogram_edges(sample, most, edges, &bins) && bins <= most &&
                  !poisim_sample_histogram(sample, edges, bins, NULL, &outside) && outside == 0);
        poisim_sample_free(sample);
    }
    gsl_rng_free(rng);
}
END_TEST

START_TEST(selection_and_antithetic_pairs)
{
    poisim_sample *sample = poisim_sample_new((double[]){1, 3, 10, NAN, 5, 11}, 6);
    poisim_sample *chosen = poisim_sample_select(sample, (double[]){0, 1, NAN, 1, 0, -2}, 6);
    poisim_sample *means = poisim_sample_antithetic_means(sample);
    ck_assert(get(poisim_sample_mean, chosen) == 7 && poisim_sample_missing_count(chosen) == 2);
    ck_assert(get(poisim_sample_variance, means) == 18 && poisim_sample_missing_count(means) == 1);
    ck_assert(!poisim_sample_select(sample, SLEEP_1, 5));
    assert_mentions(poisim_sample_error(sample), "5 entries for 6");
    ck_assert(!poisim_sample_antithetic_means(means));
    assert_mentions(poisim_sample_error(means), "even");
    poisim_sample_free(sample);
    poisim_sample_free(chosen);
    poisim_sample_free(means);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, mean_agrees_with_scipy, 0, 2);
    tcase_add_loop_test(tests, small_noise_on_a_large_mean_keeps_its_digits, 0, 5);
    tcase_add_loop_test(tests, none_one_and_equal_values, 0, 2);
    tcase_add_loop_test(tests, missing_is_counted_and_infinite_is_refused, 0, 2);
    tcase_add_test(tests, bad_arguments_get_a_sentence);
    tcase_add_loop_test(tests, a_variance_out_of_range_is_an_error, 0, 2);
    tcase_add_loop_test(tests, quantiles_and_box, 0, 2);
    tcase_add_loop_test(tests, intervals_from_ranks, 0, 2);
    tcase_add_test(tests, proportions);
    tcase_add_loop_test(tests, histogram_bins_are_closed_below, 0, 2);
    tcase_add_loop_test(tests, chosen_edges_are_round, 0, 4);
    tcase_add_test(tests, chosen_edges_hold_every_value_at_any_scale);
    tcase_add_test(tests, selection_and_antithetic_pairs);
}
