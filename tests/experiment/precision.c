/* Adding replications, by number or until an interval is narrow enough. */
#include "experiment/support.h"

#include <stdio.h>

static poisim_experiment *last_decay(void)
{
    return experiment_of(decay_model("3"), 300, 1, STRINGS("time", "X"));
}

START_TEST(extending_equals_one_run)
{
    poisim_experiment *e = last_decay();
    poisim_experiment_add_path(e, "X", "X");
    poisim_results *whole = poisim_experiment_run(e, 11, 1500);
    poisim_results *r = poisim_experiment_run(e, 11, 333);
    poisim_experiment_set_threads(e, 2);
    ck_assert(!poisim_experiment_extend(e, r, 1167));
    assert_same_results(r, whole);
    ck_assert_uint_eq(poisim_results_steps(r), poisim_results_steps(whole));
    ck_assert_uint_eq(poisim_results_running_count(r, 9), poisim_results_running_count(whole, 9));
    for (size_t row = 0; row < 1500; row += 83)
        ck_assert_mem_eq(poisim_results_path(r, "X", row), poisim_results_path(whole, "X", row),
                         101 * sizeof(double));
    poisim_results_free(whole);
    poisim_results_free(r);
    poisim_experiment_free(e);
}

static const char *const changes[] = {"seed",
                                      "dt",
                                      "parameters",
                                      "antithetic",
                                      "outputs",
                                      "streaming",
                                      "recording times",
                                      "keep of paths",
                                      "another experiment"};

static poisim_status change(poisim_experiment **e, int which)
{
    switch (which) {
    case 0:
        return poisim_experiment_set_seed(*e, 2);
    case 1:
        return poisim_experiment_set_time(*e, 0, 300, 0.5);
    case 2:
        return poisim_experiment_set_param(*e, "k", 0.2);
    case 3:
        return poisim_experiment_set_antithetic(*e, 1);
    case 4:
        return poisim_experiment_add_output(*e, "more", "1");
    case 5:
        return poisim_experiment_set_streaming(*e, 1);
    case 6:
        return poisim_experiment_set_record_interval(*e, 50);
    case 7:
        return poisim_experiment_set_kept_paths(*e, 5);
    default:
        poisim_experiment_free(*e);
        *e = last_decay();
        return POISIM_OK;
    }
}

START_TEST(extending_refuses_other_settings)
{
    poisim_experiment *e = last_decay();
    poisim_experiment_add_path(e, "X", "X");
    poisim_results *r = run(e, 20), *copy = run(e, 20);
    ck_assert(!change(&e, _i));
    ck_assert_int_eq(poisim_experiment_extend(e, r, 5), POISIM_ERROR_MISMATCH);
    assert_contains(poisim_experiment_error(e), changes[_i]);
    assert_same_results(r, copy);
    poisim_results_free(copy);
    poisim_results_free(r);
    poisim_experiment_free(e);
}

START_TEST(a_failed_extension_loses_nothing)
{
    const char *name = "sqrt(u - 0.0001)";
    poisim_experiment *e = uniform_experiment(STRINGS(name));
    poisim_experiment_set_streaming(e, _i);
    poisim_results *r = run(e, 20);
    struct figures before = figures_of(poisim_results_sample(r, name));
    ck_assert_int_eq(poisim_experiment_extend(e, r, 1000000), POISIM_ERROR_VALUE);
    ck_assert_int_eq(poisim_experiment_extend(e, r, SIZE_MAX), POISIM_ERROR_LIMIT);
    ck_assert_int_eq(poisim_experiment_extend(e, NULL, 1), POISIM_ERROR_ARGUMENT);
    assert_figures_match(figures_of(poisim_results_sample(r, name)), before, 0);
    ck_assert(!poisim_experiment_extend(e, r, 1));
    ck_assert_uint_eq(poisim_results_count(r), 21);
    poisim_results_free(r);
    poisim_experiment_free(e);
}

/* exp(u) has the mean e - 1 and the variance (e^2 - 1) / 2 - (e - 1)^2. */
START_TEST(stops_near_the_count_that_theory_gives)
{
    double mean = exp(1) - 1, variance = (exp(2) - 1) / 2 - mean * mean;
    double absolute = _i ? 0 : 0.005, relative = _i ? 0.005 / mean : 0;
    poisim_experiment *e = uniform_experiment(STRINGS("exp(u)"));
    poisim_experiment_set_streaming(e, _i);
    poisim_results *r =
        poisim_experiment_run_to_precision(e, 0, SIZE_MAX, "exp(u)", 0.95, absolute, relative);
    ck_assert(poisim_results_precision_met(r) && !poisim_results_cancelled(r));
    struct figures found = figures_of(poisim_results_sample(r, "exp(u)"));
    ck_assert_double_le(1.96 * found.error, absolute + relative * found.mean);
    ck_assert_double_eq_tol((double)found.count / (variance * pow(1.96 / 0.005, 2)), 1.05, 0.08);
    poisim_experiment_set_threads(e, 3);
    poisim_results *again =
        poisim_experiment_run_to_precision(e, 0, SIZE_MAX, "exp(u)", 0.95, absolute, relative);
    assert_figures_match(figures_of(poisim_results_sample(again, "exp(u)")), found, 0);
    poisim_results_free(again);
    poisim_results_free(r);
    poisim_experiment_free(e);
}

static const struct {
    const char *output;
    double truth, reach;
} goals[] = {{"-log(u)", 1, 0.1}, {"u < 0.005", 0.005, 0.003}};

/* The first 100 values of the rare event are mostly all 0. */
START_TEST(the_promised_distance_holds)
{
    enum { TRIALS = 1000 };
    poisim_experiment *e = uniform_experiment(STRINGS(goals[_i].output));
    double within = 0;
    for (uint64_t trial = 0; trial < TRIALS; trial++) {
        poisim_results *r = poisim_experiment_run_to_precision(
            e, trial << 20U, 1U << 20U, goals[_i].output, 0.95, goals[_i].reach, 0);
        within += fabs(summary_of(r, goals[_i].output).mean - goals[_i].truth) <= goals[_i].reach;
        poisim_results_free(r);
    }
    printf("%s: within reach in %.0f of %d\n", goals[_i].output, within, TRIALS);
    ck_assert_double_ge(within / TRIALS, 0.95 - SIGMAS * sqrt(0.95 * 0.05 / TRIALS));
    poisim_experiment_free(e);
}

static void assert_unmet(poisim_results *r, size_t count, int cancelled)
{
    ck_assert(r && !poisim_results_precision_met(r));
    ck_assert_int_eq(poisim_results_cancelled(r), cancelled);
    ck_assert(cancelled ? poisim_results_count(r) < count : poisim_results_count(r) == count);
    poisim_results_free(r);
}

START_TEST(caps_cancels_and_bad_goals)
{
    poisim_experiment *e = last_decay();
    assert_unmet(poisim_experiment_run_to_precision(e, 0, 777, "time", 0.95, 1e-3, 0), 777, 0);
    assert_unmet(poisim_experiment_run_to_precision(e, 0, 5000, "X", 0.95, 1, 1), 5000, 0);
    assert_unmet(poisim_experiment_run_to_precision(e, 0, 0, "time", 0.95, 1, 0), 0, 0);
    ck_assert_ptr_null(poisim_experiment_run_to_precision(e, 0, 10, "tiem", 0.95, 1, 0));
    assert_contains(poisim_experiment_error(e), "'time'");
    ck_assert_ptr_null(poisim_experiment_run_to_precision(e, 0, 10, "time", 95, 1, 0));
    ck_assert_ptr_null(poisim_experiment_run_to_precision(e, 0, 10, "time", 0.95, 0, 0));
    ck_assert_ptr_null(poisim_experiment_run_to_precision(e, 0, 10, "time", 0.95, 1, NAN));
    ck_assert_ptr_null(poisim_experiment_run_to_precision(NULL, 0, 10, "time", 0.95, 1, 0));
    poisim_experiment_set_progress(e, cancel_at, &(uint64_t){400});
    assert_unmet(poisim_experiment_run_to_precision(e, 0, 100000, "time", 0.95, 1e-3, 0), 401, 1);
    poisim_experiment_free(e);
}

/* The bits of _i: antithetic pairs, and a random start. */
START_TEST(a_deterministic_method_stops_at_once_unless_something_is_random)
{
    poisim_experiment *experiment =
        experiment_of(decay_model(_i & 2 ? "poisson(50)" : "50"), 1, 0.5, STRINGS("X"));
    poisim_experiment_set_method(experiment, POISIM_METHOD_RK4);
    poisim_experiment_set_antithetic(experiment, _i & 1);
    poisim_results *results =
        poisim_experiment_run_to_precision(experiment, 1, 9999, "X", 0.95, 0, 0.01);
    ck_assert(poisim_results_precision_met(results));
    if (_i & 2)
        ck_assert_uint_ge(poisim_results_count(results), 100);
    else
        ck_assert_uint_eq(poisim_results_count(results), _i & 1 ? 4 : 2);
    poisim_results_free(results);
    poisim_experiment_free(experiment);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_deterministic_method_stops_at_once_unless_something_is_random, 0,
                        4);
    tcase_add_test(tests, extending_equals_one_run);
    tcase_add_loop_test(tests, extending_refuses_other_settings, 0, COUNT(changes));
    tcase_add_loop_test(tests, a_failed_extension_loses_nothing, 0, 2);
    tcase_add_loop_test(tests, stops_near_the_count_that_theory_gives, 0, 2);
    tcase_add_loop_test(tests, the_promised_distance_holds, 0, COUNT(goals));
    tcase_add_test(tests, caps_cancels_and_bad_goals);
}
