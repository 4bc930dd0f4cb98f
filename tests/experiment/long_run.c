/* One long replication as a series, and its batch-means interval. */
#include "experiment/support.h"

#include <stdio.h>

START_TEST(series_agrees_with_the_formulas)
{
    poisim_experiment *e = experiment_of(
        queue_model("0.5", "1"), 500, 0.25,
        STRINGS("Q", "time_mean(Q)", "time_sd(Q)", "time_mean(Q == 2)", "time_of_max(Q)"));
    poisim_experiment_set_warm_up(e, 20.1);
    poisim_results *results = run(e, 4);
    poisim_series *series = poisim_experiment_run_series(e, 3, "Q");
    double value = NAN;
    ck_assert_double_eq(poisim_series_duration(series), 480);
    poisim_series_mean(series, &value);
    ck_assert_double_eq_tol(value, column_of(results, "time_mean(Q)")[3], 1e-12);
    poisim_series_sd(series, &value);
    ck_assert_double_eq_tol(value, column_of(results, "time_sd(Q)")[3], 1e-12);
    poisim_series_time_share(series, 2, 2, &value);
    ck_assert_double_eq_tol(value, column_of(results, "time_mean(Q == 2)")[3], 1e-12);
    poisim_series_max(series, NULL, &value);
    ck_assert_double_eq(value, column_of(results, "time_of_max(Q)")[3]);
    poisim_series_free(series);
    poisim_results_free(results);
    poisim_experiment_free(e);
}

/* At load 0.5 the mean length is 1. */
START_TEST(batch_means_cover)
{
    enum { TRIALS = 300 };
    poisim_experiment *e = experiment_of(queue_model("0.5", "1"), 10100, 1, STRINGS("Q"));
    poisim_experiment_set_warm_up(e, 100);
    double given = 0, covered = 0;
    for (uint64_t trial = 0; trial < TRIALS; trial++) {
        poisim_series *series = poisim_experiment_run_series(e, trial, "Q");
        poisim_interval mean;
        given += poisim_series_mean_interval(series, 0.95, POISIM_TWO_SIDED, &mean) == POISIM_OK;
        covered += mean.low <= 1 && 1 <= mean.high;
        poisim_series_free(series);
    }
    printf("batch means cover in %.0f of %.0f intervals\n", covered, given);
    ck_assert_double_ge(given, 0.95 * TRIALS);
    assert_agrees(covered / given, sqrt(0.95 * 0.05 / given), 0.95);
    poisim_experiment_free(e);
}

START_TEST(failures_and_cancel)
{
    poisim_experiment *e =
        experiment_of(queue_model("0.5", "1"), 1e9, 1, STRINGS("Q", "1 / (time - 7)"));
    ck_assert_ptr_null(poisim_experiment_run_series(NULL, 0, "Q"));
    ck_assert_ptr_null(poisim_experiment_run_series(e, 0, NULL));
    ck_assert_ptr_null(poisim_experiment_run_series(e, 0, "R"));
    ck_assert_int_eq(poisim_experiment_status(e), POISIM_ERROR_NAME);
    ck_assert_ptr_null(poisim_experiment_run_series(e, 0, "1 / (time - 7)"));
    assert_contains(poisim_experiment_error(e), "time 7");
    poisim_experiment_set_time(e, 10, 1e9, 1);
    poisim_experiment_set_progress(e, cancel_at, &(uint64_t){5000});
    poisim_series *series = poisim_experiment_run_series(e, 0, "Q");
    ck_assert_double_eq_tol(poisim_series_duration(series), 7500, 2500);
    poisim_series_free(series);
    poisim_experiment_free(e);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, series_agrees_with_the_formulas);
    tcase_add_test(tests, batch_means_cover);
    tcase_add_test(tests, failures_and_cancel);
}
