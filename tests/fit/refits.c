/* The spread of estimates, by refitting to simulated data. */
#include "support.h"

static void refit(poisim_fit *fit, poisim_method method, int noise, const char *condition,
                  size_t count)
{
    ck_assert_msg(poisim_fit_run_refits(fit, method, noise, condition, count) == POISIM_OK, "%s",
                  poisim_fit_error(fit));
}

static double spread_of(poisim_fit *fit, size_t param, double *mean)
{
    poisim_sample *sample = poisim_fit_refit_sample(fit, param);
    double sd = NAN;
    poisim_sample_mean(sample, mean);
    poisim_sample_sd(sample, &sd);
    poisim_sample_free(sample);
    return sd;
}

static poisim_fit *rate_fit(poisim_experiment *experiment, poisim_loss loss)
{
    poisim_fit *fit = fit_of(experiment, "a", 0, INFINITY);
    poisim_fit_add_counts(fit, "N", NULL, one_to_fourteen, one_to_fourteen, NULL, TIMES);
    poisim_fit_set_loss(fit, loss);
    poisim_fit_set_dispersion(fit, 4);
    assert_fit_ends(fit, POISIM_SEARCH_CONVERGED);
    return fit;
}

/* Under each loss the estimate of a rate is the mean of the counts: 7.5, with variance 17.5. */
static const struct {
    poisim_loss loss;
    poisim_method method;
    int noise;
    double variance; /* of one simulated count */
} noises[] = {
    {POISIM_LOSS_SQUARES, POISIM_METHOD_EXACT, 0, 7.5},
    {POISIM_LOSS_SQUARES, POISIM_METHOD_EULER, 1, 17.5},
    {POISIM_LOSS_POISSON, POISIM_METHOD_POISSON, 1, 15},
    {POISIM_LOSS_NEGATIVE_BINOMIAL, POISIM_METHOD_RK4, 1, 7.5 + 7.5 * 7.5 / 4},
};

START_TEST(the_spread_of_a_rate_is_that_of_a_mean)
{
    enum { REFITS = 1000 };
    poisim_fit *fit = rate_fit(arrivals("a", POISIM_METHOD_EULER), noises[_i].loss);
    refit(fit, noises[_i].method, noises[_i].noise, NULL, REFITS);
    double mean = NAN, sd = spread_of(fit, 0, &mean), truth = sqrt(noises[_i].variance / TIMES);
    assert_agrees(mean, truth / sqrt(REFITS), 7.5);
    assert_agrees(sd, truth / sqrt(2 * REFITS), truth);
    ck_assert_uint_eq(poisim_fit_refit_count(fit), REFITS);
    ck_assert_uint_eq(poisim_fit_failed_refits(fit), 0);
    ck_assert(!warns(fit, "refits"));
    poisim_fit_free(fit);
}
END_TEST

START_TEST(threads_and_cancels_change_no_refit)
{
    enum { REFITS = 300 };
    uint64_t when = UINT64_MAX;
    poisim_experiment *experiment = arrivals("a", POISIM_METHOD_EULER);
    poisim_experiment_set_threads(experiment, _i);
    poisim_experiment_set_progress(experiment, cancel_at, &when);
    poisim_fit *one = rate_fit(arrivals("a", POISIM_METHOD_EULER), POISIM_LOSS_POISSON);
    poisim_fit *many = rate_fit(experiment, POISIM_LOSS_POISSON);
    refit(one, POISIM_METHOD_POISSON, 1, "N > 100", REFITS);
    refit(many, POISIM_METHOD_POISSON, 1, "N > 100", REFITS);
    ck_assert_mem_eq(poisim_fit_refit_values(one, 0), poisim_fit_refit_values(many, 0),
                     REFITS * sizeof(double));

    when = 20;
    refit(many, POISIM_METHOD_POISSON, 1, "N > 100", 5000);
    size_t count = poisim_fit_refit_count(many);
    ck_assert_uint_lt(count, 5000);
    ck_assert(_i > 1 || count == 20);
    ck_assert_mem_eq(poisim_fit_refit_values(one, 0), poisim_fit_refit_values(many, 0),
                     (count < REFITS ? count : REFITS) * sizeof(double));
    poisim_fit_free(one);
    poisim_fit_free(many);
}
END_TEST

/* An outbreak from one case dies out early with a probability of about gamma / beta. */
START_TEST(a_condition_keeps_extinctions_out)
{
    poisim_fit *fit = school_fit(school(), 1, 0.5);
    assert_fit_ends(fit, POISIM_SEARCH_CONVERGED);
    refit(fit, POISIM_METHOD_EXACT, 0, NULL, 60);
    double with_extinctions = spread_of(fit, 1, NULL);
    ck_assert(warns(fit, "give a condition"));

    refit(fit, POISIM_METHOD_EXACT, 0, "R > 100", 200);
    double skipped = (double)poisim_fit_skipped_refits(fit), tried = 200 + skipped;
    assert_agrees(skipped / tried, sqrt(0.266 * 0.734 / tried), 0.44345 / 1.66923);
    ck_assert_uint_eq(poisim_fit_warning_count(fit), 0);
    ck_assert_double_lt(spread_of(fit, 1, NULL), with_extinctions / 5);

    poisim_report *report = poisim_report_new();
    ck_assert_int_eq(poisim_report_write_fit(report, fit, 0.9), POISIM_OK);
    for (const char *const *text =
             STRINGS("converged", "squares 4121.9", "1.66923", "95%", "200, of which 0 failed");
         *text; text++)
        assert_contains(poisim_report_text(report), *text);
    ck_assert_int_eq(poisim_report_write_fit(report, NULL, 0.9), POISIM_ERROR_ARGUMENT);
    poisim_report_free(report);
    poisim_fit_free(fit);
}
END_TEST

/* The rate is NaN after a first count of 5, whose Poisson probability is 0.10937. */
START_TEST(failed_refits_are_counted_as_missing)
{
    poisim_fit *fit = rate_fit(arrivals("time == 1 and N == 5 ? sqrt(-a) : a", POISIM_METHOD_EULER),
                               POISIM_LOSS_SQUARES);
    refit(fit, POISIM_METHOD_POISSON, 0, NULL, 500);
    poisim_sample *sample = poisim_fit_refit_sample(fit, 0);
    ck_assert_uint_eq(poisim_sample_missing_count(sample), poisim_fit_failed_refits(fit));
    assert_agrees((double)poisim_fit_failed_refits(fit) / 500, sqrt(0.11 * 0.89 / 500), 0.10937);
    ck_assert(warns(fit, "of 500 refits failed"));
    poisim_sample_free(sample);

    ck_assert_int_eq(poisim_fit_run_refits(fit, POISIM_METHOD_RK4, 0, NULL, 9),
                     POISIM_ERROR_ARGUMENT);
    ck_assert_int_eq(poisim_fit_run_refits(fit, 0, 0, NULL, 9), POISIM_ERROR_ARGUMENT);
    ck_assert_int_eq(poisim_fit_run_refits(fit, POISIM_METHOD_POISSON, 0, NULL, 0),
                     POISIM_ERROR_ARGUMENT);
    ck_assert_int_eq(poisim_fit_run_refits(fit, POISIM_METHOD_POISSON, 0, "M", 9),
                     POISIM_ERROR_NAME);
    ck_assert_int_eq(poisim_fit_run_refits(fit, POISIM_METHOD_EULER, 1, "N < 0", 9),
                     POISIM_ERROR_DATA);
    ck_assert_uint_eq(poisim_fit_refit_count(fit), 500);
    poisim_fit_free(fit);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_spread_of_a_rate_is_that_of_a_mean, 0, COUNT(noises));
    tcase_add_loop_test(tests, threads_and_cancels_change_no_refit, 1, 4);
    tcase_add_test(tests, a_condition_keeps_extinctions_out);
    tcase_add_test(tests, failed_refits_are_counted_as_missing);
}
