/* What filters and estimations say when something is wrong; threads, progress and reports. */
#include "support.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double times[] = {1, 2, 3, 4}, counts[] = {11, 9, 5, 4};

static poisim_filter *counting(poisim_experiment *experiment, size_t particles)
{
    poisim_filter *filter = filter_of(experiment, particles);
    poisim_filter_add_series(filter, "poisson(rho * X)", times, counts, COUNT(times));
    return filter;
}

START_TEST(a_bad_series_is_refused_and_leaves_the_filter_as_it_was)
{
    static const struct {
        const char *text;
        double times[2], value;
        const char *sentence;
    } cases[] = {
        {"X", {1, 2}, 1, "must be one call of a distribution"},
        {"2 * poisson(X)", {1, 2}, 1, "must be one call of a distribution"},
        {"gamma_noise(1)", {1, 2}, 1, "that has a density"},
        {"poisson(Y)", {1, 2}, 1, "series 'poisson(Y)', column 9"},
        {"normal(X)", {1, 2}, 1, "takes 2 arguments"},
        {"poisson(X)", {1, 9}, 1, "has the time 9 at index 1, outside the span from 0 to 8"},
        {"poisson(X)", {1, 2}, 1.5, "has the value 1.5 at index 0, but it must be a count"},
        {"poisson(incidence(death))",
         {1.2, 1.7},
         1,
         "counts from time 1.2 to 1.7, within one step"},
    };
    poisim_filter *filter = counting(dwindling("n"), 20);
    double before = log_likelihood_of(filter, 0), value = 0;
    for (int i = 0; i < COUNT(cases); i++) {
        poisim_status status = poisim_filter_add_series(filter, cases[i].text, cases[i].times,
                                                        (double[]){cases[i].value, 1}, 2);
        ck_assert_int_ne(status, POISIM_OK);
        ck_assert_int_eq(poisim_filter_run(filter, 0, &value), status);
        ck_assert_double_nan(value);
        assert_contains(poisim_filter_error(filter), cases[i].sentence);
        poisim_filter_clear_error(filter);
    }
    ck_assert_double_eq(log_likelihood_of(filter, 0), before);
    ck_assert_double_ne(log_likelihood_of(filter, 1), before);
    poisim_filter_free(filter);
}
END_TEST

static void assert_run_ends(poisim_filter *filter, poisim_status status, const char *sentence)
{
    double value = 0;
    ck_assert_int_eq(poisim_filter_run(filter, 0, &value), status);
    assert_contains(poisim_filter_error(filter), sentence);
    ck_assert(poisim_filter_time_count(filter) > 0 ? value == -INFINITY : isnan(value));
    ck_assert_ptr_null(poisim_filter_ensemble(filter));
    poisim_filter_free(filter);
}

static poisim_filter *also(const char *distribution, double value)
{
    poisim_filter *filter = counting(dwindling("n"), 200);
    poisim_filter_add_series(filter, distribution, (double[]){3}, &value, 1);
    return filter;
}

static int giving_up(void *user, double time, double observed, const double *args, double *result)
{
    (void)user;
    *result = time + observed + args[0];
    return 7;
}

START_TEST(a_run_that_ends_early_says_where)
{
    assert_run_ends(filter_of(dwindling("n"), 5), POISIM_ERROR_DATA, "no observations");
    assert_run_ends(also("binomial(X, 0.5)", 31), POISIM_ERROR_DATA,
                    "time 3: no particle fits the value 31 of series 'binomial(X, 0.5)';");
    poisim_filter *filter = also("fixed(X > 12)", 1);
    poisim_filter_add_series(filter, "fixed(X <= 12)", (double[]){3}, (double[]){1}, 1);
    assert_run_ends(filter, POISIM_ERROR_DATA,
                    "'fixed(X > 12)' and the value 1 of series 'fixed(X <= 12)'");
    assert_run_ends(also("poisson(X - 12)", 1), POISIM_ERROR_VALUE,
                    "time 3: series 'poisson(X - 12)': poisson(-");
    assert_run_ends(also("normal(0, 0 * X)", 0), POISIM_ERROR_VALUE, "some spread");
    filter = counting(dwindling("n"), 5);
    poisim_filter_add_host_series(filter, "X", giving_up, NULL, times, counts, 1);
    assert_run_ends(filter, POISIM_ERROR_CALLBACK, "failed with the code 7");
}
END_TEST

static int as_given(void *user, double time, double observed, const double *args, double *result)
{
    (void)user, (void)time, (void)observed;
    *result = args[0];
    return 0;
}

START_TEST(a_log_likelihood_that_overflows_is_no_success)
{
    poisim_filter *filter = filter_of(dwindling("n"), 5);
    poisim_filter_add_host_series(filter, _i ? "1e308" : "-1e308", as_given, NULL,
                                  (double[]){1, 2, 3}, counts, 3);
    double value = 0;
    ck_assert_int_eq(poisim_filter_run(filter, 0, &value),
                     _i ? POISIM_ERROR_VALUE : POISIM_ERROR_DATA);
    assert_contains(poisim_filter_error(filter), "time 2: the log-densities add up to more");
    ck_assert(_i ? isnan(value) : value == -INFINITY);
    poisim_filter_free(filter);
}
END_TEST

START_TEST(what_is_suspect_is_warned_of)
{
    poisim_experiment *experiment = dwindling("n");
    poisim_experiment_set_keep_going(experiment, 1);
    poisim_filter *filter = filter_of(experiment, 200);
    poisim_filter_add_series(filter, "normal(X, 0.01 * sqrt(X - 20))", (double[]){1.5},
                             (double[]){29}, 1);
    ck_assert(isfinite(log_likelihood_of(filter, 0)));
    ck_assert_uint_eq(poisim_filter_warning_count(filter), 3);
    poisim_report *report = poisim_report_new();
    ck_assert_int_eq(poisim_report_write_filter(report, filter), POISIM_OK);
    for (const char *const *text =
             STRINGS("1.5 is taken as 1", "particles failed, and got no weight",
                     "at time 1 the effective sample size is only");
         *text; text++)
        assert_contains(poisim_report_text(report), *text);
    poisim_report_free(report);
    poisim_filter_free(filter);
}
END_TEST

struct watcher {
    uint64_t done, total, cancel_at;
};

static int watch(void *user, uint64_t done, uint64_t total)
{
    struct watcher *watcher = user;
    ck_assert(done >= watcher->done && done <= total);
    watcher->done = done;
    watcher->total = total;
    return done >= watcher->cancel_at;
}

static poisim_filter *watched(unsigned threads, size_t particles, struct watcher *watcher)
{
    poisim_experiment *experiment = dwindling("n");
    poisim_experiment_set_threads(experiment, threads);
    poisim_experiment_set_isa(experiment, threads > 1 ? POISIM_ISA_AUTO : POISIM_ISA_BASELINE);
    poisim_experiment_set_progress(experiment, watcher ? watch : NULL, watcher);
    return counting(experiment, particles);
}

START_TEST(a_filter_does_not_depend_on_its_threads)
{
    struct watcher watcher = {.cancel_at = 99};
    poisim_filter *one = watched(1, 20000, &watcher), *three = watched(3, 20000, NULL);
    ck_assert_double_eq(log_likelihood_of(one, 2), log_likelihood_of(three, 2));
    ck_assert(watcher.done == 4 && watcher.total == 4);
    watcher = (struct watcher){.cancel_at = 2};
    assert_run_ends(one, POISIM_ERROR_CALLBACK, "cancelled");
    poisim_filter_free(three);
}
END_TEST

static poisim_estimation *estimated(bool posterior, unsigned threads, struct watcher *watcher)
{
    poisim_estimation *estimation = estimation_of(watched(threads, 30, watcher));
    poisim_estimation_add_param(estimation, "k", 0.2, 0, 3);
    poisim_estimation_add_param(estimation, "n", 25.5, 10, 60);
    ASSERT_ESTIMATES(estimation, posterior ? poisim_estimation_run_posterior(estimation, 3, 10, 30)
                                           : poisim_estimation_run_maximum(estimation, 3, 40));
    return estimation;
}

static void assert_same_traces(const poisim_estimation *part, const poisim_estimation *whole)
{
    size_t size = poisim_estimation_iteration_count(part) * sizeof(double);
    for (size_t chain = 0; chain < 3; chain++) {
        ck_assert_mem_eq(poisim_estimation_trace(part, 1, chain),
                         poisim_estimation_trace(whole, 1, chain), size);
        ck_assert_mem_eq(poisim_estimation_log_likelihood_trace(part, chain),
                         poisim_estimation_log_likelihood_trace(whole, chain), size);
    }
}

START_TEST(threads_and_a_cancel_change_no_iteration)
{
    struct watcher watcher = {.cancel_at = 999}, impatient = {.cancel_at = 70};
    poisim_estimation *all[] = {estimated(_i, 1, NULL), estimated(_i, 2, &watcher),
                                estimated(_i, 2, &impatient)};
    ck_assert(watcher.done == 120 && watcher.total == 120);
    ck_assert_double_eq(poisim_estimation_estimate(all[0], 0),
                        poisim_estimation_estimate(all[1], 0));
    ck_assert(!poisim_estimation_cancelled(all[1]) && poisim_estimation_cancelled(all[2]));
    size_t kept = poisim_estimation_iteration_count(all[2]);
    ck_assert(kept >= 10 && kept < poisim_estimation_iteration_count(all[0]));
    assert_same_traces(all[1], all[0]);
    assert_same_traces(all[2], all[0]);
    for (int i = 0; i < COUNT(all); i++)
        poisim_estimation_free(all[i]);
}
END_TEST

START_TEST(reports_hold_the_figures)
{
    poisim_estimation *estimation = estimated(_i, 1, NULL);
    poisim_report *report = poisim_report_new();
    poisim_plot *plot = poisim_plot_new();
    char figure[64];
    (void)snprintf(figure, sizeof figure, " %.4g", poisim_estimation_estimate(estimation, 1));
    ck_assert_int_eq(poisim_report_write_estimation(report, estimation, 0.9), POISIM_OK);
    assert_contains(poisim_report_text(report), figure);
    assert_contains(poisim_report_text(report), _i ? "Warning: the chains disagree" : "chain 2");
    ck_assert_int_eq(poisim_report_write_traces_csv(report, estimation), POISIM_OK);
    assert_contains(poisim_report_text(report), "chain,iteration,log_likelihood,\"k\",\"n\"\n0,0,");
    ck_assert_double_eq(strtod(strrchr(poisim_report_text(report), ',') + 1, NULL),
                        poisim_estimation_trace(estimation, 1, 2)[_i ? 29 : 39]);
    poisim_plot_add_traces(plot, estimation, 0);
    ck_assert_int_eq(poisim_report_write_plot(report, plot), POISIM_OK);
    assert_contains(poisim_report_text(report), "chain 2");
    poisim_plot_free(plot);
    poisim_report_free(report);
    poisim_estimation_free(estimation);
}
END_TEST

#define ASSERT_REFUSED(call, sentence)                         \
    do {                                                       \
        ck_assert_int_ne(call, POISIM_OK);                     \
        assert_contains(poisim_estimation_error(e), sentence); \
        poisim_estimation_clear_error(e);                      \
    } while (0)

START_TEST(a_bad_estimation_is_refused)
{
    poisim_estimation *e = estimation_of(also("binomial(X, 0.5)", 31));
    ASSERT_REFUSED(poisim_estimation_run_maximum(e, 1, 1), "nothing to estimate");
    ASSERT_REFUSED(poisim_estimation_add_param(e, "k", 0, 0, 1), "strictly between");
    ASSERT_REFUSED(poisim_estimation_set_prior(e, "k", "normal(0, 1)"), "not estimated");
    poisim_estimation_add_param(e, "k", 0.3, 0, INFINITY);
    ASSERT_REFUSED(poisim_estimation_run_posterior(e, 1, 1, 1), "'k' needs a prior");
    ASSERT_REFUSED(poisim_estimation_set_prior(e, "k", "poisson(1)"), "continuous");
    ASSERT_REFUSED(poisim_estimation_set_prior(e, "k", "normal(rho, 1)"), "'rho'");
    ASSERT_REFUSED(poisim_estimation_set_prior(e, "k", "normal(uniform(0, 1), 1)"), "constant");
    ASSERT_REFUSED(poisim_estimation_set_prior(e, "k", "normal(0, -1)"), "sd >= 0");
    ASSERT_REFUSED(poisim_estimation_set_prior(e, "k", "uniform(1, 2)"), "at the start 0.3");
    poisim_estimation_set_prior(e, "k", "exponential(1)");
    ASSERT_REFUSED(poisim_estimation_run_posterior(e, 0, 1, 1), "0 chains");
    ASSERT_REFUSED(poisim_estimation_run_posterior(e, 2, 1, 1),
                   "no particle fits at or near the start");
    ASSERT_REFUSED(poisim_estimation_run_maximum(e, 2, 2), "no chain found parameters");
    poisim_estimation_add_param(e, "rho", -1, -2, 2);
    ASSERT_REFUSED(poisim_estimation_run_maximum(e, 1, 1),
                   "at the start values: replication 0, time 1: series");
    ck_assert_double_nan(poisim_estimation_estimate(e, 0));
    poisim_estimation_free(e);
}
END_TEST

/* The bounds let k be negative, where the model fails. */
START_TEST(parameters_at_which_the_model_fails_are_passed_over)
{
    poisim_estimation *estimation = estimation_of(counting(dwindling("12"), 50));
    poisim_estimation_add_param(estimation, "k", 0.05, -1, 1);
    ASSERT_ESTIMATES(estimation, poisim_estimation_run_posterior(estimation, 1, 50, 200));
    assert_contains(poisim_estimation_warning(estimation, 0), "the rate of flow 'death'");
    poisim_sample *draws = poisim_estimation_sample(estimation, 0);
    double least = -1;
    poisim_sample_min(draws, &least);
    ck_assert(poisim_sample_count(draws) == 200 && least >= 0);
    poisim_sample_free(draws);
    poisim_estimation_free(estimation);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_bad_series_is_refused_and_leaves_the_filter_as_it_was);
    tcase_add_test(tests, a_run_that_ends_early_says_where);
    tcase_add_loop_test(tests, a_log_likelihood_that_overflows_is_no_success, 0, 2);
    tcase_add_test(tests, what_is_suspect_is_warned_of);
    tcase_add_test(tests, a_filter_does_not_depend_on_its_threads);
    tcase_add_loop_test(tests, threads_and_a_cancel_change_no_iteration, 0, 2);
    tcase_add_loop_test(tests, reports_hold_the_figures, 0, 2);
    tcase_add_test(tests, a_bad_estimation_is_refused);
    tcase_add_test(tests, parameters_at_which_the_model_fails_are_passed_over);
}
