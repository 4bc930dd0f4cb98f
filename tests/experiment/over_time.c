/* The statistics over time that formulas offer. */
#include "experiment/support.h"

#include <gsl/gsl_statistics_double.h>

#include <stdio.h>

enum { STEPS = 400 };
#define DT 0.25

static void assert_output(poisim_sim *sim, const char *name, double truth)
{
    double value = 0;
    ck_assert_msg(poisim_sim_get_output(sim, name, &value) == POISIM_OK, "%s",
                  poisim_sim_error(sim));
    ck_assert_msg(isnan(truth) ? isnan(value) : fabs(value - truth) <= 1e-12 * fmax(fabs(truth), 1),
                  "%s is %.17g, not %.17g", name, value, truth);
}

/* x has a value for each step and one for the end, and f one for each step. x[-1] is the
 * value before the first step that counts. */
static void check_levels(poisim_sim *sim, const double *x, const double *f, size_t n, double start)
{
    double mean = gsl_stats_mean(x, 1, n), population = (double)(n - 1) / (double)n;
    assert_output(sim, "time_mean(Q)", mean);
    assert_output(sim, "integral(Q)", mean * (double)n * DT);
    assert_output(sim, "time_variance(Q)", gsl_stats_variance(x, 1, n) * population);
    assert_output(sim, "time_sd(Q)", gsl_stats_sd(x, 1, n) * sqrt(population));
    assert_output(sim, "time_covariance(Q, service)",
                  gsl_stats_covariance(x, 1, f, 1, n) * population);
    assert_output(sim, "time_correlation(Q, service)", gsl_stats_correlation(x, 1, f, 1, n));
    assert_output(sim, "time_min(Q)", gsl_stats_min(x, 1, n + 1));
    assert_output(sim, "time_max(Q)", gsl_stats_max(x, 1, n + 1));
    assert_output(sim, "time_of_min(Q)", start + DT * (double)gsl_stats_min_index(x, 1, n + 1));
    assert_output(sim, "time_of_max(Q)", start + DT * (double)gsl_stats_max_index(x, 1, n + 1));
    assert_output(sim, "time_mean(service)", gsl_stats_mean(f, 1, n));
    assert_output(sim, "time_max(service)", gsl_stats_max(f, 1, n));
    assert_output(sim, "total(service)", gsl_stats_mean(f, 1, n) * (double)n * DT);

    double first = NAN, turns = 0, at_two = 0;
    for (const double *at = x; at <= x + n; at++) {
        first = isnan(first) && *at >= 3 ? start + DT * (double)(at - x) : first;
        turns += *at >= 3 && at[-1] < 3;
        at_two += at < x + n && *at == 2;
    }
    assert_output(sim, "first_time(Q >= 3)", first);
    assert_output(sim, "count_when(Q >= 3)", turns);
    assert_output(sim, "share[2]", at_two / (double)n);
    assert_output(sim, "first_time(Q < 0)", NAN);
    assert_output(sim, "time_correlation(Q, 1)", NAN);
}

/* GSL's statistics of the values that the host read at each step. */
START_TEST(agree_with_gsl)
{
    size_t skipped = _i % 2 ? 90 : 0;
    poisim_model *model = queue_model("0.9", "1");
    poisim_model_add_dimension(model, "level", NULL, 4);
    poisim_experiment *e = experiment_of(
        model, 1, 1,
        STRINGS("time_mean(Q)", "integral(Q)", "time_variance(Q)", "time_sd(Q)",
                "time_covariance(Q, service)", "time_correlation(Q, service)", "time_min(Q)",
                "time_max(Q)", "time_of_min(Q)", "time_of_max(Q)", "time_mean(service)",
                "time_max(service)", "total(service)", "first_time(Q >= 3)", "count_when(Q >= 3)",
                "first_time(Q < 0)", "time_correlation(Q, 1)"));
    poisim_experiment_add_output(e, "share", "time_mean(Q == level)");
    poisim_experiment_set_time(e, -5, -5 + STEPS * DT, DT);
    poisim_experiment_set_warm_up(e, (double)skipped * DT);
    poisim_sim *sim = sim_of(e, (uint64_t)_i);
    double x[STEPS + 2] = {0}, f[STEPS];
    for (int i = 0; i < STEPS; i++) {
        step(sim, 1);
        x[i + 2] = value_of(sim, "Q");
        f[i] = value_of(sim, "service");
    }
    check_levels(sim, x + 1 + skipped, f + skipped, STEPS - skipped, -5 + (double)skipped * DT);
    if (_i == 1)
        assert_reproducible(e);
    poisim_sim_free(sim);
    poisim_experiment_free(e);
}

static double only_value(const poisim_results *results, const char *name)
{
    return column_of(results, name)[0];
}

/* A ramp of n steps of h has the variance h^2 (n^2 - 1) / 12. Here h is one unit in the last place
 * of 1e9, so a running mean at that level could not follow it. */
START_TEST(keep_their_digits)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_aux(model, "x", "1e9 + time / 8388608");
    double n = 300000, h = 0x1p-23;
    poisim_results *r = run_model(model, n, 1, 1,
                                  STRINGS("time_mean(x)", "time_sd(x)", "time_correlation(x, -x)",
                                          "time_mean(1e9 + 0.1)", "time_sd(1e9 + 0.1)"));
    ck_assert_double_eq_tol(only_value(r, "time_mean(x)"), 1e9 + h * (n - 1) / 2, 2 * h);
    ck_assert_double_eq_tol(only_value(r, "time_sd(x)") / (h * sqrt((n * n - 1) / 12)), 1, 1e-10);
    ck_assert_double_eq_tol(only_value(r, "time_correlation(x, -x)"), -1, 1e-12);
    ck_assert_double_eq_tol(only_value(r, "time_mean(1e9 + 0.1)"), 1e9 + 0.1, 2 * h);
    assert_always(r, "time_sd(1e9 + 0.1)", 0);
    poisim_results_free(r);
}

/* time is 0, 1, 2, ...: integral(time) is 0, 0, 1, 3, 6, 10, and time_mean(time) 0, 0, 0.5, 1. */
START_TEST(serve_in_rates_and_stop_conditions)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *a = add_continuous(model, "A", "0"), *b = add_continuous(model, "B", "0");
    poisim_model_add_flow(model, "f", NULL, a, POISIM_DETERMINISTIC,
                          "time_mean(time) + time_max(time)");
    poisim_model_add_flow(model, "g", NULL, b, POISIM_DETERMINISTIC, "1 + total(g)");
    poisim_model_stop_when(model, "integral(time) >= 10");
    poisim_results *r =
        run_model(model, 100, 1, 5, STRINGS("time", "A", "B", "time_mean(time_max(time))"));
    assert_always(r, "time", 5);
    assert_always(r, "A", (0 + 0 + 0.5 + 1 + 1.5) + (0 + 1 + 2 + 3 + 4));
    assert_always(r, "B", 31);
    assert_always(r, "time_mean(time_max(time))", 2);
    poisim_results_free(r);
}

START_TEST(go_cell_by_cell)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_dimension(model, "age", STRINGS("young", "old"), 2);
    poisim_model_add_param_array(model, "v", "age", (const double[]){1, 3}, 2);
    poisim_stock *x = add_continuous(model, "X", "0");
    poisim_stock_set_dimensions(x, "age");
    poisim_model_add_flow(model, "f", NULL, x, POISIM_DETERMINISTIC, "v");
    poisim_experiment *e = experiment_of(model, 4, 1, NULL);
    const char *formulas[] = {"time_mean(X)",
                              "time_variance(X)",
                              "time_covariance(time, X)",
                              "time_max(X)",
                              "total(f)",
                              "first_time(X >= 3)",
                              "count_when(X > 5)",
                              "time_of_min(abs(X - 3))"};
    const double truth[] = {1.5, 4.5, 1.25, 11.25, 1.25, 3.75, 4, 12, 4, 12, 3, 1, 0, 1, 3, 1};
    for (int i = 0; i < COUNT(formulas); i++)
        poisim_experiment_add_output(e, (char[]){(char)('a' + i), 0}, formulas[i]);
    poisim_results *r = run(e, 9);
    ck_assert_uint_eq(poisim_results_column_count(r), COUNT(truth));
    for (int i = 0; i < COUNT(truth); i++)
        ck_assert_double_eq_tol(poisim_results_column_at(r, (size_t)i)[8], truth[i], 1e-14);
    poisim_results_free(r);
    poisim_experiment_free(e);
}

START_TEST(refuse_missing_values_after_the_warm_up)
{
    const char *late = "time_mean(first_time(time >= 2)) + time_sd(first_time(time >= 2)) + "
                       "time_max(first_time(time >= 2))";
    poisim_experiment *e = experiment_of(decay_model("100"), 5, 1, NULL);
    poisim_experiment_add_output(e, "late", late);
    poisim_experiment_set_warm_up(e, 2);
    poisim_experiment_add_output(
        e, "present",
        "integral(if(is_missing(first_time(time >= 3)), 0, first_time(time >= 3))) / "
        "integral(1 - is_missing(first_time(time >= 3)))");
    poisim_results *r = run(e, 3);
    assert_always(r, "late", 4);
    assert_always(r, "present", 3);
    poisim_results_free(r);
    poisim_experiment_set_warm_up(e, 1);
    assert_run_fails(e, 3, POISIM_ERROR_VALUE, "the argument of time_");
}

static void show_and_check(const poisim_results *r, const char *name, double truth, double allowed)
{
    struct figures found = figures_of(poisim_results_sample(r, name));
    printf("%s: %.4f, standard error %.4f, exact %.4f\n", name, found.mean, found.error, truth);
    assert_agrees_within(found.mean, found.error, truth, allowed);
}

/* The truth is from the matrix exponential. Sums over the starts of the steps lack half a step of
 * the rise during the day, which is less than 4.5 * dt / 2 / 480. */
START_TEST(the_shop)
{
    poisim_results *r = run_model(queue_model("1 / 6", "1 / 5"), 480, 0.5, 10000,
                                  STRINGS("time_mean(Q)", "time_mean(Q > 0)"));
    show_and_check(r, "time_mean(Q)", 3.54592, 0.0025);
    show_and_check(r, "time_mean(Q > 0)", 0.78661, 0.0025);
    poisim_results_free(r);
}

/* The truth is from Ball's final-size equations. */
START_TEST(the_epidemic)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *susceptible = add_discrete(model, "S", "1000");
    poisim_stock *infectious = add_discrete(model, "I", "1");
    poisim_model_add_flow(model, "infection", susceptible, infectious, POISIM_POISSON,
                          "0.0003 * S * I");
    poisim_model_add_flow(model, "recovery", infectious, NULL, POISIM_POISSON, "I / 4");
    poisim_model_stop_when(model, "I == 0 or S < 991");
    poisim_results *r = run_model(model, 1000, 0.02, 50000, STRINGS("total(infection) <= 9"));
    show_and_check(r, "total(infection) <= 9", 0.74332, 0);
    poisim_results_free(r);
}

/* A replication that has ended waits in its lane for some steps, while its neighbours go on. */
START_TEST(end_with_their_replication)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_flow(model, "f", NULL, add_continuous(model, "X", "0"), POISIM_DETERMINISTIC,
                          "3");
    poisim_model_stop_when(model, "time >= initial(uniform(0, 30))");
    const char *ramp = "abs(time_variance(time) - (time ^ 2 - 1) / 12) < 1e-9";
    poisim_results *r =
        run_model(model, 100, 1, 300, STRINGS("total(f) - 3 * time", "integral(1) - time", ramp));
    assert_always(r, "total(f) - 3 * time", 0);
    assert_always(r, "integral(1) - time", 0);
    assert_always(r, ramp, 1);
    poisim_results_free(r);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, agree_with_gsl, 0, 8);
    tcase_add_test(tests, keep_their_digits);
    tcase_add_test(tests, serve_in_rates_and_stop_conditions);
    tcase_add_test(tests, go_cell_by_cell);
    tcase_add_test(tests, refuse_missing_values_after_the_warm_up);
    tcase_add_test(tests, the_shop);
    tcase_add_test(tests, the_epidemic);
    tcase_add_test(tests, end_with_their_replication);
}
