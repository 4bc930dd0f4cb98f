/* Samples from results: conditions, missing values and antithetic pairs. */
#include "experiment/support.h"

#include <stdio.h>

static poisim_results *run_pairs(const char *const *outputs, uint64_t first, size_t count)
{
    poisim_experiment *e = uniform_experiment(outputs);
    poisim_experiment_set_antithetic(e, 1);
    poisim_results *results = poisim_experiment_run(e, first, count);
    poisim_experiment_free(e);
    return results;
}

static void assert_same_interval(poisim_interval a, poisim_interval b)
{
    ck_assert_double_eq_tol(a.low, b.low, 1e-12);
    ck_assert_double_eq_tol(a.high, b.high, 1e-12);
}

START_TEST(whole_pairs_count_as_their_means)
{
    const char *names[] = {"exp(u)", "1 + u^3"};
    poisim_results *r = run_pairs(STRINGS(names[0], names[1]), 0, 40);
    poisim_sample *samples[2][2];
    poisim_interval found[2][4];
    for (int i = 0; i < 2; i++) {
        poisim_sample *plain = poisim_sample_new(column_of(r, names[i]), 40);
        samples[0][i] = poisim_sample_antithetic_means(plain);
        samples[1][i] = poisim_results_sample(r, names[i]);
        poisim_sample_free(plain);
    }
    ck_assert_int_eq(poisim_sample_test_ranks(samples[1][0], samples[1][1], POISIM_LESS, NULL),
                     POISIM_ERROR_UNSUPPORTED);
    for (int i = 0; i < 2; i++) {
        poisim_sample *a = samples[i][0], *b = samples[i][1];
        poisim_sample_mean_interval(a, 0.9, POISIM_TWO_SIDED, &found[i][0]);
        poisim_sample_difference_interval(a, b, POISIM_PAIRED, 0.9, POISIM_TWO_SIDED, &found[i][1]);
        poisim_sample_difference_interval(a, b, POISIM_UNPAIRED, 0.9, POISIM_TWO_SIDED,
                                          &found[i][2]);
        poisim_sample_ratio_interval(a, b, POISIM_PAIRED, 0.9, POISIM_TWO_SIDED, &found[i][3]);
        ck_assert_uint_eq(poisim_sample_count(a), i ? 40 : 20);
        poisim_sample_free(a);
        poisim_sample_free(b);
    }
    for (int i = 0; i < 4; i++)
        assert_same_interval(found[0][i], found[1][i]);
    poisim_results_free(r);
}

/* Partners are equal in the last two outputs, the worst case. In the first, missing values and the
 * condition break pairs, and the range begins and ends with half of one. */
START_TEST(intervals_cover_with_broken_and_useless_pairs)
{
    enum { TRIALS = 2000, RUNS = 200 };
    const char *far = "abs(u - 0.5)", *is_far = "abs(u - 0.5) > 0.35";
    poisim_experiment *e = uniform_experiment(STRINGS("gap", "u < 0.9", far, is_far));
    poisim_experiment_set_antithetic(e, 1);
    const double truth[] = {0.55, 0.3, 0.25};
    double covered[3] = {0};
    for (uint64_t trial = 0; trial < TRIALS; trial++) {
        poisim_results *r = poisim_experiment_run(e, 1 + trial * (RUNS + 2), RUNS);
        poisim_sample *samples[] = {poisim_results_sample_where(r, "gap", "u < 0.9"),
                                    poisim_results_sample(r, is_far),
                                    poisim_results_sample(r, far)};
        poisim_interval found[3];
        poisim_sample_mean_interval(samples[0], 0.95, POISIM_TWO_SIDED, &found[0]);
        poisim_sample_proportion_interval(samples[1], 0.95, POISIM_TWO_SIDED, &found[1]);
        poisim_sample_quantile_interval(samples[2], 0.5, 0.95, POISIM_TWO_SIDED, &found[2]);
        for (int i = 0; i < 3; i++) {
            covered[i] += found[i].low <= truth[i] && truth[i] <= found[i].high;
            poisim_sample_free(samples[i]);
        }
        poisim_results_free(r);
    }
    printf("of %d, the mean covers %.0f, the proportion %.0f, the median %.0f\n", TRIALS,
           covered[0], covered[1], covered[2]);
    double error = sqrt(0.95 * 0.05 / TRIALS);
    assert_agrees(covered[0] / TRIALS, error, 0.95);
    ck_assert_double_ge(fmin(covered[1], covered[2]) / TRIALS, 0.95 - SIGMAS * error);
    poisim_experiment_free(e);
}

START_TEST(one_pair_has_no_interval)
{
    poisim_results *r = run_pairs(STRINGS("u"), 0, 2);
    poisim_sample *sample = poisim_results_sample(r, "u");
    ck_assert_int_eq(poisim_sample_standard_error(sample, NULL), POISIM_ERROR_DATA);
    assert_contains(poisim_sample_error(sample), "pair counts as 1");
    poisim_sample_free(sample);
    poisim_results_free(r);
}

START_TEST(merging_keeps_the_pairs)
{
    poisim_results *r = run_pairs(STRINGS("exp(u)"), 3, 50);
    poisim_sample *sample = poisim_results_sample(r, "exp(u)");
    poisim_sample *pool = _i ? poisim_sample_new_streaming() : poisim_sample_new(NULL, 0);
    ck_assert(!poisim_sample_merge(pool, sample));
    assert_figures_match(figures_of(pool), figures_of(sample), 1e-12);
    poisim_results_free(r);
}

START_TEST(failed_and_missing_are_counted)
{
    enum { RUNS = 3000 };
    poisim_experiment *e = uniform_experiment(STRINGS("u"));
    poisim_results *plain = run(e, RUNS);
    uint64_t failed = 0, gaps = 0, high = 0;
    double sum = 0;
    for (const double *u = column_of(plain, "u"), *end = u + RUNS; u < end; u++) {
        failed += *u > 0.9;
        gaps += *u < 0.2;
        high += *u > 0.5 && *u <= 0.9;
        sum += *u > 0.5 && *u <= 0.9 ? *u : 0;
    }
    poisim_experiment_add_output(e, "fails", "sqrt(0.9 - u)");
    poisim_experiment_add_condition(e, "high", "gap > 0.5");
    poisim_experiment_set_keep_going(e, 1);
    poisim_experiment_set_streaming(e, _i);
    poisim_results *r = run(e, RUNS);
    ck_assert_uint_eq(poisim_results_failure_count(r), failed);
    ck_assert_uint_eq(figures_of(poisim_results_sample(r, "u")).missing, failed);
    struct figures chosen = figures_of(poisim_results_sample_where(r, "u", "high"));
    ck_assert_uint_eq(chosen.count, high);
    ck_assert_uint_eq(chosen.missing, failed + gaps);
    ck_assert_double_eq_tol(chosen.mean, sum / (double)high, 1e-13);
    ck_assert_ptr_null(poisim_results_sample_where(r, "u", "hihg"));
    assert_contains(poisim_results_error(r), "'high'");
    ck_assert_ptr_null(poisim_results_sample(NULL, "u"));
    poisim_results_free(r);
    poisim_results_free(plain);
    poisim_experiment_free(e);
}

START_TEST(results_tell_their_settings)
{
    poisim_experiment *e = experiment_of(decay_model("3"), 1, 1, NULL);
    poisim_experiment_set_time(e, 2, 9, 0.5);
    poisim_experiment_set_warm_up(e, 3);
    poisim_experiment_set_seed(e, 77);
    poisim_experiment_set_antithetic(e, 1);
    poisim_experiment_set_param(e, "k", 0.3);
    poisim_results *r = run(e, 1);
    poisim_experiment_set_param(e, "k", 0.4);
    poisim_experiment_free(e);
    double k = 0;
    ck_assert(!poisim_results_get_param(r, "k", &k) && k == 0.3);
    ck_assert(poisim_results_start_time(r) == 2 && poisim_results_stop_time(r) == 9);
    ck_assert(poisim_results_dt(r) == 0.5 && poisim_results_warm_up(r) == 3);
    ck_assert(poisim_results_seed(r) == 77 && poisim_results_method(r) == POISIM_METHOD_POISSON);
    ck_assert(poisim_results_antithetic(r) && !poisim_results_streaming(r));
    poisim_results_free(r);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, whole_pairs_count_as_their_means);
    tcase_add_test(tests, intervals_cover_with_broken_and_useless_pairs);
    tcase_add_test(tests, one_pair_has_no_interval);
    tcase_add_loop_test(tests, merging_keeps_the_pairs, 0, 2);
    tcase_add_loop_test(tests, failed_and_missing_are_counted, 0, 2);
    tcase_add_test(tests, results_tell_their_settings);
}
