/* Recording paths, whole and as bands. */
#include "experiment/support.h"

#include <gsl/gsl_cdf.h>

#include <stdbool.h>

static const char *const followed[] = {"X", "decay", "time_max(decay)", "noisy"};

static poisim_experiment *recorded_decay(void)
{
    poisim_model *model = decay_model("3");
    poisim_model_add_aux(model, "noisy", "poisson(X + 1)");
    poisim_experiment *e = experiment_of(model, 30, 0.5, NULL);
    for (int i = 0; i < COUNT(followed); i++) {
        poisim_experiment_add_output(e, followed[i], followed[i]);
        poisim_experiment_add_path(e, followed[i], followed[i]);
    }
    return e;
}

static void check_row(poisim_experiment *e, const poisim_results *r, size_t row, uint64_t *running)
{
    poisim_sim *sim = sim_of(e, row);
    for (size_t t = 0; t < poisim_results_time_count(r); t++) {
        poisim_sim_run_to(sim, poisim_results_times(r)[t]);
        bool reached = poisim_sim_time(sim) == poisim_results_times(r)[t];
        running[t] += reached;
        for (int i = 0; i < COUNT(followed); i++) {
            double truth = NAN, value = poisim_results_path(r, followed[i], row)[t];
            if (reached || poisim_results_after_stop(r) == POISIM_AFTER_STOP_CARRY)
                poisim_sim_get_output(sim, followed[i], &truth);
            if (isnan(truth) ? !isnan(value) : value != truth)
                ck_abort_msg("%s in row %zu at index %zu is %g, not %g", followed[i], row, t, value,
                             truth);
        }
    }
    poisim_sim_free(sim);
}

START_TEST(paths_are_those_of_a_stepped_simulation)
{
    const double times[] = {0, 0.7, 0.9, 4, 4.5, 17.2, 30};
    size_t count = _i < 2 ? 400 : 2;
    poisim_experiment *e = recorded_decay();
    poisim_experiment_set_record_times(e, times, COUNT(times));
    poisim_experiment_set_after_stop(e,
                                     _i % 2 ? POISIM_AFTER_STOP_MISSING : POISIM_AFTER_STOP_CARRY);
    poisim_experiment_set_threads(e, 2);
    poisim_results *r = run(e, count);
    uint64_t running[COUNT(times)] = {0};
    for (size_t row = 0; row < count; row++)
        check_row(e, r, row, running);
    for (size_t t = 0; t < COUNT(times); t++) {
        ck_assert_double_eq(poisim_results_times(r)[t], floor(2 * times[t]) / 2);
        ck_assert_uint_eq(poisim_results_running_count(r, t), running[t]);
    }
    poisim_results_free(r);
    poisim_experiment_free(e);
}

START_TEST(recording_changes_no_draw)
{
    poisim_experiment *e = experiment_of(decay_model("9"), 30, 0.5, STRINGS("X", "integral(X)"));
    poisim_results *plain = run(e, 700);
    poisim_experiment_add_path(e, "seen", "binomial(X, 0.5) + normal(0, 1) + time_mean(decay)");
    poisim_results *recorded = run(e, 700);
    assert_same_results(plain, recorded);
    poisim_results_free(plain);
    poisim_results_free(recorded);
    poisim_experiment_free(e);
}

/* Lanes are at different steps when they are recorded and when they end. */
START_TEST(counts_are_drawn_between_steps)
{
    poisim_experiment *e = experiment_of(decay_model("3"), 30, 0.5, STRINGS("poisson(3)"));
    poisim_experiment_add_path(e, "seen", "binomial(10, 0.3)");
    poisim_results *r = run(e, 2000);
    assert_mean(r, "poisson(3)", 3);
    for (size_t t = 0; t < 10; t++) {
        struct figures seen = figures_of(poisim_results_path_sample(r, "seen", t));
        assert_agrees(seen.mean, sqrt(2.1 / 2000), 3);
    }
    poisim_results_free(r);
    poisim_experiment_free(e);
}

/* After n steps X is Binomial(20, 0.95^n). */
START_TEST(bands_follow_the_binomial)
{
    enum { TIMES = 7, RUNS = 20000 };
    poisim_experiment *e = experiment_of(decay_model("20"), 60, 0.5, NULL);
    poisim_experiment_add_path(e, "X", "X");
    poisim_experiment_set_record_interval(e, 10);
    poisim_experiment_set_kept_paths(e, 0);
    poisim_results *r = run(e, RUNS);
    ck_assert_uint_eq(poisim_results_time_count(r), TIMES);
    double mean[TIMES], low[TIMES], high[TIMES], top[TIMES];
    ck_assert(!poisim_results_path_mean(r, "X", 0.95, mean, low, high));
    ck_assert(!poisim_results_path_quantile(r, "X", 0.9, top));
    for (size_t t = 1; t < TIMES; t++) {
        double p = pow(0.95, 20 * (double)t), error = sqrt(20 * p * (1 - p) / RUNS);
        assert_agrees(mean[t], error, 20 * p);
        ck_assert_double_eq_tol((high[t] - low[t]) / 2 / error, 1.96, 0.2);
        unsigned k = 0;
        while (gsl_cdf_binomial_P(k, p, 20) < 0.9)
            k++;
        ck_assert_double_eq(top[t], k);
        double alive = 1 - pow(1 - p / 0.95, 20);
        assert_agrees((double)poisim_results_running_count(r, t) / RUNS,
                      sqrt(alive * (1 - alive) / RUNS), alive);
    }
    poisim_results_free(r);
    poisim_experiment_free(e);
}

START_TEST(summaries_agree_with_whole_paths)
{
    poisim_experiment *e = recorded_decay();
    poisim_experiment_set_antithetic(e, 1);
    poisim_experiment_set_after_stop(e, POISIM_AFTER_STOP_MISSING);
    poisim_results *whole = poisim_experiment_run(e, 5, 6000);
    poisim_experiment_set_kept_paths(e, 3);
    poisim_experiment_set_streaming(e, _i);
    poisim_results *one = poisim_experiment_run(e, 5, 6000);
    poisim_experiment_set_threads(e, 3);
    poisim_results *three = poisim_experiment_run(e, 5, 2);
    ck_assert(!poisim_experiment_extend(e, three, 1000) &&
              !poisim_experiment_extend(e, three, 4998));
    for (size_t t = 0; t < poisim_results_time_count(whole); t++) {
        struct figures found = figures_of(poisim_results_path_sample(three, "noisy", t));
        assert_figures_match(found, figures_of(poisim_results_path_sample(one, "noisy", t)), 0);
        assert_figures_match(found, figures_of(poisim_results_path_sample(whole, "noisy", t)),
                             1e-11);
        ck_assert_uint_eq(poisim_results_running_count(three, t), found.count);
    }
    for (size_t row = 0; row < 3; row++)
        ck_assert_mem_eq(poisim_results_path(three, "decay", row),
                         poisim_results_path(whole, "decay", row), 61 * sizeof(double));
    ck_assert_ptr_null(poisim_results_path(three, "decay", 3));
    assert_contains(poisim_results_error(three), "paths of 3 replications");
    poisim_results_free(whole);
    poisim_results_free(one);
    poisim_results_free(three);
    poisim_experiment_free(e);
}

static const struct {
    double stop, dt, interval;
    size_t count;
    double second, last;
} schedules[] = {
    {10, 1, 0, 11, 1, 10},    {1001, 1, 0, 92, 11, 1001},   {10, 1, 2.5, 5, 2, 10},
    {10, 1, 0.01, 11, 1, 10}, {0.9, 0.1, 0.3, 4, 0.3, 0.9}, {10.6, 1, 3.5, 4, 3, 10},
    {10, 1, 4, 3, 4, 8},      {10.6, 1, 1e300, 1, 0, 0},    {0, 1, 0, 1, 0, 0},
};

START_TEST(intervals_and_arrays)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_dimension(model, "age", STRINGS("young", "old"), 2);
    poisim_experiment *e = experiment_of(model, schedules[_i].stop, schedules[_i].dt, NULL);
    poisim_experiment_add_path(e, "one", "1");
    poisim_experiment_add_path(e, "clock", "time * age");
    poisim_experiment_set_record_interval(e, schedules[_i].interval);
    poisim_results *r = run(e, 5);
    size_t count = poisim_results_time_count(r);
    ck_assert_uint_eq(count, schedules[_i].count);
    ck_assert_uint_eq(poisim_results_path_count(r), 3);
    ck_assert_str_eq(poisim_results_path_name(r, 2), "clock[old]");
    const double *clock = poisim_results_path(r, "clock[old]", 4);
    ck_assert_mem_eq(clock, poisim_results_times(r), count * sizeof *clock);
    ck_assert_double_eq_tol(clock[count > 1], schedules[_i].second, 1e-12);
    ck_assert_double_eq_tol(clock[count - 1], schedules[_i].last, 1e-12);
    ck_assert_double_eq(poisim_results_path(r, "clock[young]", 4)[count - 1], 0);
    poisim_results_free(r);
    poisim_experiment_free(e);
}

/* The formula is infinite where X is 2, which matters only at the recording time. */
START_TEST(a_failed_replication_has_no_path)
{
    poisim_experiment *e = experiment_of(decay_model("3"), 5, 0.5, STRINGS("X"));
    poisim_results *plain = run(e, 500);
    poisim_experiment_set_time(e, 0, 20, 0.5);
    poisim_experiment_add_path(e, "odd", "1 / (X - 2)");
    poisim_experiment_set_record_times(e, (const double[]){0, 5}, 2);
    poisim_experiment_set_keep_going(e, 1);
    poisim_results *r = run(e, 500);
    for (size_t row = 0; row < 500; row++)
        ck_assert_int_eq(isnan(poisim_results_path(r, "odd", row)[0]) != 0,
                         column_of(plain, "X")[row] == 2);
    ck_assert_uint_eq(poisim_results_running_count(r, 0), 500 - poisim_results_failure_count(r));
    poisim_results_free(plain);
    poisim_results_free(r);
    poisim_experiment_set_keep_going(e, 0);
    assert_run_fails(e, 500, POISIM_ERROR_VALUE, "time 5: path 'odd'");
}

START_TEST(bad_input_is_refused)
{
    poisim_experiment *e = recorded_decay();
    poisim_results *r = run(e, 3);
    ck_assert_int_eq(poisim_results_path_quantile(r, "Y", 0.5, NULL), POISIM_ERROR_NAME);
    ck_assert_int_eq(poisim_results_path_quantile(r, "X", 90, NULL), POISIM_ERROR_ARGUMENT);
    ck_assert_int_eq(poisim_results_path_mean(r, "X", NAN, NULL, NULL, NULL),
                     POISIM_ERROR_ARGUMENT);
    ck_assert_int_eq(poisim_results_path_quantile(NULL, "X", 0.5, NULL), POISIM_ERROR_ARGUMENT);
    ck_assert_ptr_null(poisim_results_path_sample(r, "X", 61));
    ck_assert_ptr_null(poisim_results_path(r, NULL, 0));
    poisim_results_free(r);
    ck_assert_int_eq(poisim_experiment_add_path(e, "X", "X"), POISIM_ERROR_NAME);
    ck_assert(poisim_experiment_set_record_interval(e, NAN));
    ck_assert(poisim_experiment_set_record_times(e, (const double[]){2, 1}, 2));
    ck_assert(poisim_experiment_set_record_times(e, NULL, 1));
    ck_assert(poisim_experiment_set_after_stop(e, 0));
    poisim_experiment_clear_error(e);
    poisim_experiment_set_record_times(e, (const double[]){30.2}, 1);
    assert_run_fails(e, 1, POISIM_ERROR_ARGUMENT, "30.2 is outside");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, paths_are_those_of_a_stepped_simulation, 0, 4);
    tcase_add_test(tests, recording_changes_no_draw);
    tcase_add_test(tests, counts_are_drawn_between_steps);
    tcase_add_test(tests, bands_follow_the_binomial);
    tcase_add_loop_test(tests, summaries_agree_with_whole_paths, 0, 2);
    tcase_add_loop_test(tests, intervals_and_arrays, 0, COUNT(schedules));
    tcase_add_test(tests, a_failed_replication_has_no_path);
    tcase_add_test(tests, bad_input_is_refused);
}
