/* How fits end: at bounds, beside failures, without an answer, and on bad input. */
#include "support.h"

static const double *const line = one_to_fourteen;

START_TEST(a_product_cannot_be_told_apart)
{
    poisim_fit *fit = curve_fit("a * b * time + c", in_bed, "abc", -INFINITY, INFINITY);
    poisim_fit *plain = curve_fit("a * time + c", in_bed, "ac", -INFINITY, INFINITY);
    assert_fit_ends(fit, POISIM_SEARCH_CONVERGED);
    assert_fit_ends(plain, POISIM_SEARCH_CONVERGED);
    ck_assert(warns(fit, "cannot tell 'a' and 'b' apart"));
    ck_assert_uint_eq(poisim_fit_warning_count(plain), 0);
    ck_assert_double_infinite(poisim_fit_standard_error(fit, 0));
    ck_assert_double_infinite(poisim_fit_standard_error(fit, 1));
    ck_assert_double_nan(poisim_fit_correlation(fit, 0, 2));
    ck_assert_double_eq_tol(poisim_fit_estimate(fit, 0) * poisim_fit_estimate(fit, 1),
                            poisim_fit_estimate(plain, 0), 1e-3);
    ck_assert_double_eq_tol(poisim_fit_standard_error(fit, 2), poisim_fit_standard_error(plain, 1),
                            1e-4);
    poisim_fit_free(fit);
    poisim_fit_free(plain);
}
END_TEST

START_TEST(a_stochastic_sum_can_hardly_be_told_apart)
{
    poisim_fit *fit = fit_of(arrivals("a + 3 * b", POISIM_METHOD_POISSON), "ab", 0, 100);
    poisim_fit_add_series(fit, "N", line, in_bed, NULL, TIMES);
    assert_fit_ends(fit, POISIM_SEARCH_CONVERGED);
    ck_assert(warns(fit, "tell 'a' and 'b' apart"));
    poisim_fit_free(fit);
}
END_TEST

START_TEST(parameters_without_effect_are_named)
{
    poisim_fit *fit = curve_fit("2 * a * time", line, "ab", 0, 9);
    assert_fit_ends(fit, POISIM_SEARCH_CONVERGED);
    ck_assert_double_eq_tol(poisim_fit_estimate(fit, 0), 0.5, 1e-9);
    ck_assert(warns(fit, "do not change with 'b'"));
    ck_assert_double_infinite(poisim_fit_standard_error(fit, 1));
    poisim_fit_free(fit);

    fit = curve_fit("2 * time", line, "ab", 0, 9);
    assert_fit_ends(fit, POISIM_SEARCH_STALLED);
    poisim_fit_free(fit);
}
END_TEST

/* With a at its bound, b is the slope of a regression through the origin. */
START_TEST(a_bound_holds_one_parameter_and_the_other_adapts)
{
    poisim_fit *fit = curve_fit("a + 5 + b * time", line, "ab", 0.25, 9);
    assert_fit_ends(fit, POISIM_SEARCH_AT_BOUND);
    ck_assert_double_eq(poisim_fit_estimate(fit, 0), 0.25);
    ck_assert_double_eq_tol(poisim_fit_estimate(fit, 1), 1 - 5.25 * 105 / 1015, 1e-5);
    ck_assert_double_nan(poisim_fit_standard_error(fit, 0));
    ck_assert_double_eq_tol(poisim_fit_standard_error(fit, 1),
                            sqrt(poisim_fit_objective(fit) / 13 / 1015), 1e-8);
    ck_assert(warns(fit, "a bound holds back 'a'"));
    poisim_fit_free(fit);
}
END_TEST

START_TEST(failing_values_are_retreated_from)
{
    poisim_fit *fit = curve_fit("sqrt(a) * time * 100", line, "a", -INFINITY, INFINITY);
    assert_fit_ends(fit, POISIM_SEARCH_CONVERGED);
    ck_assert_double_eq_tol(poisim_fit_estimate(fit, 0), 1e-4, 1e-10);
    ck_assert(warns(fit, "retreated"));
    poisim_fit_free(fit);

    fit = curve_fit("(a > 2 ? sqrt(-a) : a) * time / 3", line, "a", -INFINITY, INFINITY);
    assert_fit_ends(fit, POISIM_SEARCH_STALLED);
    ck_assert_double_eq_tol(poisim_fit_estimate(fit, 0), 2, 1e-4);
    poisim_fit_free(fit);
}
END_TEST

START_TEST(rosenbrocks_valley_is_followed)
{
    poisim_fit *fit = fit_of(arrivals("1", POISIM_METHOD_EULER), "b", -INFINITY, INFINITY);
    poisim_fit_add_param(fit, "a", -1.2, -INFINITY, INFINITY);
    poisim_fit_add_series(fit, "10 * (b - a ^ 2)", line, (double[]){0}, NULL, 1);
    poisim_fit_add_series(fit, "a", line, (double[]){1}, NULL, 1);
    assert_fit_ends(fit, POISIM_SEARCH_CONVERGED);
    ck_assert_double_eq_tol(poisim_fit_estimate(fit, 0), 1, 1e-8);
    ck_assert_double_eq_tol(poisim_fit_estimate(fit, 1), 1, 1e-8);
    poisim_fit_free(fit);
}
END_TEST

START_TEST(limits_and_cancels_keep_the_best_so_far)
{
    poisim_experiment *experiment = school();
    uint64_t when = 0;
    poisim_experiment_set_progress(experiment, cancel_at, &when);
    poisim_fit *fit = school_fit(experiment, 1, 0.5);
    assert_fit_ends(fit, POISIM_SEARCH_CANCELLED);
    ck_assert_double_nan(poisim_fit_objective(fit));
    when = 5;
    assert_fit_ends(fit, POISIM_SEARCH_CANCELLED);
    ck_assert_double_eq(poisim_fit_estimate(fit, 0), 1);
    double at_start = poisim_fit_objective(fit);
    when = UINT64_MAX;
    poisim_fit_set_max_evaluations(fit, 20);
    assert_fit_ends(fit, POISIM_SEARCH_AT_LIMIT);
    ck_assert_double_lt(poisim_fit_objective(fit), at_start);
    ck_assert_uint_lt(poisim_fit_evaluations(fit), 25);
    poisim_fit_free(fit);
}
END_TEST

START_TEST(the_experiment_is_left_alone)
{
    poisim_experiment *experiment = arrivals("a", POISIM_METHOD_EULER);
    poisim_experiment_add_path(experiment, "own", "7");
    poisim_experiment_set_streaming(experiment, 1);
    poisim_fit *fit = poisim_fit_new(experiment);
    poisim_fit_add_param(fit, "a", 5, 0, 9);
    poisim_fit_add_series(fit, "N / 2", line, line, NULL, TIMES);
    assert_fit_ends(fit, POISIM_SEARCH_CONVERGED);
    ck_assert_double_eq_tol(poisim_fit_estimate(fit, 0), 2, 1e-8);
    double a = 0;
    poisim_experiment_get_param(experiment, "a", &a);
    ck_assert_double_eq(a, 1);
    poisim_fit_free(fit);
    poisim_experiment_free(experiment);
}
END_TEST

/* GSL would abort on much of what these lead to. */
static const char *const wild[] = {"exp(exp(a * time / 9))",       "1e80 * a ^ 9 + b",
                                   "1e-300 * a + 1e-200 * b",      "1 / (a - 1 + 1e-60) ^ 2 / 1e40",
                                   "log(abs(a) + 1e-300) + b * 0", "floor(a * time) + sign(b)",
                                   "1 / a + 1 / b + 1000"};

START_TEST(wild_curves_end_no_worse_than_they_start)
{
    poisim_fit *fit = curve_fit(wild[_i / 3], in_bed, "ab", -INFINITY, INFINITY);
    poisim_fit_set_loss(fit, 1 + _i % 3);
    poisim_fit_set_dispersion(fit, 2);
    poisim_fit_set_max_evaluations(fit, 1);
    ck_assert_msg(poisim_fit_run(fit) == POISIM_OK, "%s", poisim_fit_error(fit));
    double at_start = poisim_fit_objective(fit);
    poisim_fit_set_max_evaluations(fit, 3000);
    ck_assert_int_eq(poisim_fit_run(fit), POISIM_OK);
    ck_assert_double_le(poisim_fit_objective(fit), at_start);
    poisim_fit_free(fit);
}
END_TEST

static void assert_refused(poisim_fit *fit, poisim_status status, const char *text)
{
    ck_assert_int_ne(status, POISIM_OK);
    ck_assert_int_eq(poisim_fit_run(fit), status);
    assert_contains(poisim_fit_error(fit), text);
    poisim_fit_clear_error(fit);
}

START_TEST(bad_input_is_refused_and_changes_nothing)
{
    poisim_fit *fit = curve_fit("2 * a * time", line, "a", 0, 9);
    const double nan = NAN, infinity = INFINITY, late = 14.5, negative = -1;
    assert_refused(fit, poisim_fit_add_param(fit, "a", 1, 0, 2), "already");
    assert_refused(fit, poisim_fit_add_param(fit, "zeta", 1, 0, 2), "zeta");
    assert_refused(fit, poisim_fit_add_param(fit, NULL, 1, 0, 2), "NULL");
    assert_refused(fit, poisim_fit_add_param(fit, "b", NAN, 0, 2), "'b'");
    assert_refused(fit, poisim_fit_add_param(fit, "b", 3, 0, 2), "enclose the start");
    assert_refused(fit, poisim_fit_add_param(fit, "b", 1, NAN, 2), "enclose the start");
    assert_refused(fit, poisim_fit_add_series(fit, "M", line, line, NULL, 1), "unknown name 'M'");
    assert_refused(fit, poisim_fit_add_series(fit, NULL, line, line, NULL, 1), "series 1");
    assert_refused(fit, poisim_fit_add_series(fit, "N", NULL, line, NULL, 1), "no times");
    assert_refused(fit, poisim_fit_add_series(fit, "N", &late, line, NULL, 1), "outside the span");
    assert_refused(fit, poisim_fit_add_series(fit, "N", &nan, line, NULL, 1), "outside the span");
    assert_refused(fit, poisim_fit_add_series(fit, "N", line, &infinity, NULL, 1), "a gap is NaN");
    assert_refused(fit, poisim_fit_add_series(fit, "N", line, line, &negative, 1), "weight");
    assert_refused(fit, poisim_fit_add_counts(fit, "N", line, line, line, NULL, 1),
                   "must end after");
    assert_refused(fit, poisim_fit_set_loss(fit, 0), "no loss");
    assert_refused(fit, poisim_fit_set_dispersion(fit, NAN), "dispersion");
    assert_refused(fit, poisim_fit_set_replications(fit, 0), "replications");
    assert_refused(fit, poisim_fit_set_max_evaluations(fit, 0), "evaluation");
    assert_fit_ends(fit, POISIM_SEARCH_CONVERGED);
    ck_assert_double_eq_tol(poisim_fit_estimate(fit, 0), 0.5, 1e-9);
    ck_assert_double_nan(poisim_fit_estimate(fit, 1));
    ck_assert_ptr_null(poisim_fit_fitted(fit, 1));

    poisim_fit_add_series(fit, "N", line, &negative, NULL, 1);
    ck_assert_int_eq(poisim_fit_outcome(fit), POISIM_SEARCH_NOT_RUN);
    poisim_fit_set_loss(fit, POISIM_LOSS_POISSON);
    assert_refused(fit, POISIM_ERROR_ARGUMENT, "series 1 has the value -1");
    poisim_fit_free(fit);
}
END_TEST

START_TEST(fits_that_cannot_start_say_why)
{
    poisim_fit *fits[] = {curve_fit("a", line, "", 0, 9),
                          fit_of(arrivals("1", POISIM_METHOD_RK4), "a", 0, 9),
                          curve_fit("log(a - 2)", line, "a", 0, 9), NULL};
    assert_refused(fits[0], POISIM_ERROR_ARGUMENT, "no parameter");
    assert_refused(fits[1], POISIM_ERROR_DATA, "fewer observations");
    assert_refused(fits[2], POISIM_ERROR_VALUE, "at the start values");
    assert_refused(poisim_fit_new(NULL), POISIM_ERROR_ARGUMENT, "NULL");
    for (int i = 0; i < COUNT(fits); i++) {
        ck_assert_double_nan(poisim_fit_standard_error(fits[i], 0));
        ck_assert_double_nan(poisim_fit_correlation(fits[i], 0, 0));
        ck_assert_ptr_null(poisim_fit_residuals(fits[i], 0));
        ck_assert_ptr_null(poisim_fit_warning(fits[i], 0));
        ck_assert_ptr_null(poisim_fit_refit_sample(fits[i], 0));
        ck_assert_int_ne(poisim_fit_run_refits(fits[i], POISIM_METHOD_EXACT, 0, NULL, 1),
                         POISIM_OK);
        poisim_fit_free(fits[i]);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_product_cannot_be_told_apart);
    tcase_add_test(tests, a_stochastic_sum_can_hardly_be_told_apart);
    tcase_add_test(tests, parameters_without_effect_are_named);
    tcase_add_test(tests, a_bound_holds_one_parameter_and_the_other_adapts);
    tcase_add_test(tests, failing_values_are_retreated_from);
    tcase_add_test(tests, rosenbrocks_valley_is_followed);
    tcase_add_test(tests, limits_and_cancels_keep_the_best_so_far);
    tcase_add_test(tests, the_experiment_is_left_alone);
    tcase_add_loop_test(tests, wild_curves_end_no_worse_than_they_start, 0, 3 * COUNT(wild));
    tcase_add_test(tests, bad_input_is_refused_and_changes_nothing);
    tcase_add_test(tests, fits_that_cannot_start_say_why);
}
