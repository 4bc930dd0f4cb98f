/* Random parameters and delayed information: initial, hold, autocorrelated, lag and smooth. */
#include "inputs/single.h"

#include <gsl/gsl_randist.h>
#include <stdio.h>

static const double steps[] = {0.5, 0.125, 0.03125};

/* The variance of the integral over 8 units of a process with the covariance exp(-|t| / 2). */
#define RELAXING (2 * 2 * (8 - 2 * (1 - exp(-4))))

START_TEST(the_effect_of_a_random_parameter_does_not_depend_on_dt)
{
    double dt = steps[_i];
    const struct {
        const char *formula;
        double variance, allowance;
    } cases[] = {
        {"initial(normal(1, 1))", 64, 0},
        {"hold(normal(1, 1), 2)", 16, 0},
        {"hold(normal(1, 1), 3)", 9 + 9 + 4, 0},
        /* The sum over the grid differs from the integral by less than 4 dt^2. */
        {"autocorrelated(1, 1, 2)", RELAXING, 4 * dt * dt},
        /* Changes that meet in one step are spread over the next ones, which is of order dt. */
        {"hold(normal(1, 1), exponential(2))", RELAXING, 4 * dt},
        {"normal(1, 1)", 8 * dt, 0}, /* the mistake */
    };
    for (int i = 0; i < COUNT(cases); i++) {
        poisim_results *results =
            run_model(model_of(cases[i].formula), 8, dt, 8000, STRINGS("area"));
        struct summary area = summary_of(results, "area");
        assert_mean(results, "area", 8);
        assert_agrees_within(area.variance, area.variance_error, cases[i].variance,
                             cases[i].allowance);
        poisim_results_free(results);
    }
}
END_TEST

START_TEST(a_held_path_is_the_same_at_any_dt)
{
    const char *formula = _i ? "hold(poisson(50), uniform(1, 3))" : "hold(gamma(2, 1), 1.3)";
    poisim_sim *coarse = sim_over(model_of(formula), 0, 300, 0.5);
    poisim_sim *fine = sim_over(model_of(formula), 0, 300, 0.01);
    int changes = 0;
    for (int i = 0; i < 599; i++) {
        /* A change belongs to the step that contains it, so compare where the steps end. */
        step(fine, 49);
        double value = value_of(coarse, "x");
        ck_assert_double_eq(value_of(fine, "x"), value);
        step(fine, 1);
        step(coarse, 1);
        changes += value_of(coarse, "x") != value;
    }
    ck_assert_int_gt(changes, 120);
    poisim_sim_free(coarse);
    poisim_sim_free(fine);
}
END_TEST

START_TEST(autocorrelation_is_exact_at_any_dt)
{
    poisim_results *results =
        run_reproducibly(model_of("autocorrelated(5, 2, 3)"), 2, steps[_i], 20000,
                         STRINGS("x", "initial(x)", "(x - 5) * (initial(x) - 5)"));
    assert_mean(results, "x", 5);
    assert_variance(results, "x", 4);
    assert_variance(results, "initial(x)", 4);
    assert_mean(results, "(x - 5) * (initial(x) - 5)", 4 * exp(-2.0 / 3));
    poisim_results_free(results);
}
END_TEST

/* At dt = 1 from time 10. */
static const struct {
    const char *formula;
    double path[7];
} paths[] = {
    {"initial(time)", {10, 10, 10, 10, 10, 10, 10}},
    {"hold(time, 2)", {10, 10, 12, 12, 14, 14, 16}},
    {"hold(time, 1.5)", {10, 11, 11, 13, 14, 14, 16}},
    {"hold(time, time - 9)", {10, 11, 11, 13, 13, 13, 13}},
    {"hold(hold(time, 2), 3)", {10, 10, 10, 12, 12, 12, 16}},
    {"lag(time, 1)", {10, 10, 11, 12, 13, 14, 15}},
    {"lag(time, 3, -1)", {-1, -1, -1, 10, 11, 12, 13}},
    {"lag(time, 2.1, -1)", {-1, -1, -1, 10, 11, 12, 13}},
    {"lag(time, 1e30, -1)", {-1, -1, -1, -1, -1, -1, -1}},
    {"lag(lag(time, 2, 0), 2, 1)", {1, 1, 0, 0, 10, 11, 12}},
    {"1 + lag(x, 2, 0)", {1, 1, 2, 2, 3, 3, 4}},
    {"1 + lag(gain, 2, 0)", {1, 1, 2, 2, 3, 3, 4}},
    {"time < 14 ? 0 : lag(time, 2)", {0, 0, 0, 0, 12, 13, 14}},
    {"smooth(7, 3)", {7, 7, 7, 7, 7, 7, 7}},
    {"smooth(64, 2, 1, 0)", {0, 32, 48, 56, 60, 62, 63}},
};

START_TEST(what_is_remembered)
{
    assert_path(sim_over(model_of(paths[_i].formula), 10, 16, 1), "x", paths[_i].path, 7);
}
END_TEST

/* The response to a step is the chance of passing `order` levels, and it lags by the given time. */
START_TEST(smoothing_of_any_order_keeps_its_mean_delay)
{
    static const unsigned orders[] = {1, 3, 6};
    double dt = steps[_i % 3];
    unsigned order = orders[_i / 3];
    char formula[64];
    snprintf(formula, sizeof formula, "1 - smooth(1, 4, %u, 0)", order);
    poisim_sim *sim = sim_over(model_of(formula), 0, 200, dt);
    poisim_sim_run_to(sim, 4);
    double waiting = 0;
    for (unsigned k = 0; k < order; k++)
        waiting += gsl_ran_binomial_pdf(k, order * dt / 4, (unsigned)(4 / dt));
    ck_assert_double_eq_tol(value_of(sim, "x"), waiting, 1e-12);
    poisim_sim_run_to(sim, 200);
    ck_assert_double_eq_tol(value_of(sim, "area"), 4, 1e-10);
    poisim_sim_free(sim);
}
END_TEST

/* Replications of unequal length and lag share lanes, so none may see what another left. */
START_TEST(each_replication_has_its_own_lag)
{
    poisim_model *model = model_of("lag(time + offset, delay, -1)");
    poisim_model_add_aux(model, "delay", "initial(1 + poisson(5))");
    poisim_model_add_aux(model, "offset", "initial(poisson(100))");
    poisim_model_stop_when(model, "time >= initial(uniform(0, 20))");
    const char *error = "x - (time < delay ? -1 : time - delay + offset)";
    poisim_results *results = run_reproducibly(
        model, 20, 0.5, 2000, STRINGS(error, "smooth(x, 3, 2)", "hold(x, exponential(3))"));
    assert_always(results, error, 0);
    poisim_results_free(results);
}
END_TEST

START_TEST(a_hosts_generator_gives_one_value_in_a_step)
{
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    poisim_sim *sim =
        sim_over(model_of("hold(normal(0, 1), 2) + autocorrelated(0, 1, 3)"), 0, 20, 1);
    ck_assert(!poisim_sim_set_rng(sim, rng) && !poisim_sim_reset(sim, 0));
    for (int i = 0; i < 20; i++) {
        double before = value_of(sim, "x");
        step(sim, 1);
        ck_assert_double_eq(value_of(sim, "gain"), before);
    }
    poisim_sim_free(sim);
    gsl_rng_free(rng);
}
END_TEST

START_TEST(mistakes)
{
    assert_model_fails(model_of("lag(1, time)"), POISIM_ERROR_MODEL, "must keep its value");
    assert_model_fails(model_of("lag(x, 1)"), POISIM_ERROR_MODEL, "algebraic loop");
    assert_model_fails(model_of("lag(gain, 1)"), POISIM_ERROR_MODEL, "before the first step");
    assert_model_fails(model_of("smooth(1, 1, 1.5)"), POISIM_ERROR_FORMULA, "from 1 to 100");
    static const char *const cases[][2] = {
        {"hold(1, 0)", "the period of hold() is 0"},
        {"lag(1, -1)", "the delay of lag() is -1"},
        {"smooth(1, 0)", "the time of smooth() is 0"},
        {"autocorrelated(0, -1, 1)", "the sd of autocorrelated() is -1"},
        {"autocorrelated(0, 1, 0)", "the time of autocorrelated() is 0"},
    };
    for (int i = 0; i < COUNT(cases); i++)
        assert_run_fails(experiment_of(model_of(cases[i][0]), 5, 1, NULL), 5, POISIM_ERROR_VALUE,
                         cases[i][1]);
    assert_run_fails(experiment_of(model_of("lag(1, 3e6)"), 1e7, 1, NULL), 1, POISIM_ERROR_LIMIT,
                     "longer than 2000000 steps");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_effect_of_a_random_parameter_does_not_depend_on_dt, 0, 3);
    tcase_add_loop_test(tests, a_held_path_is_the_same_at_any_dt, 0, 2);
    tcase_add_loop_test(tests, autocorrelation_is_exact_at_any_dt, 0, 2);
    tcase_add_loop_test(tests, what_is_remembered, 0, COUNT(paths));
    tcase_add_loop_test(tests, smoothing_of_any_order_keeps_its_mean_delay, 0, 9);
    tcase_add_test(tests, each_replication_has_its_own_lag);
    tcase_add_test(tests, a_hosts_generator_gives_one_value_in_a_step);
    tcase_add_test(tests, mistakes);
}
