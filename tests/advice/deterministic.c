/* The halving search, on linear models: each method multiplies by a known factor in a step. */
#include "advice/support.h"

static double factor(poisim_method method, double h)
{
    if (method == POISIM_METHOD_RK4)
        return 1 - h + h * h / 2 - h * h * h / 6 + h * h * h * h / 24;
    return method == POISIM_METHOD_EULER ? 1 - h : 1 / (1 + h);
}

static double error_of(poisim_method method, double dt)
{
    return 50 * (pow(factor(method, dt), 1 / dt) - exp(-1));
}

START_TEST(finds_the_order_and_the_largest_dt)
{
    poisim_method method = POISIM_METHOD_EULER + _i % 3;
    double tolerance = (const double[]){1e-2, 1e-3, 1e-4, 3e-5}[_i / 3];
    poisim_experiment *experiment = decay("50", "X", 1);
    poisim_experiment_set_method(experiment, method);
    poisim_advice *advice = advice_on(experiment, 25, 0, tolerance);
    double best = 1;
    while (fabs(error_of(method, best)) > tolerance * 50 * exp(-1))
        best /= 2;
    size_t rows = poisim_advice_row_count(advice);
    ck_assert_double_eq(poisim_advice_largest_dt(advice), best);
    ck_assert_double_ge(poisim_advice_dt(advice, rows - 1), best / 64);
    ck_assert_double_eq_tol(poisim_advice_order(advice, rows - 1, 0),
                            method == POISIM_METHOD_RK4 ? 4 : 1, 0.25);
    for (size_t row = 0; row < rows; row++) {
        poisim_interval bias;
        poisim_advice_bias(advice, row, 0, &bias);
        assert_covers(bias, error_of(method, poisim_advice_dt(advice, row)));
    }
    poisim_advice_free(advice);
}

/* Euler's method is stable for dt < 0.02, and overflows at 0.1. The model has no randomness, so
 * the default method is Euler's. */
START_TEST(goes_on_after_a_blow_up)
{
    poisim_advice *advice = advice_on(second_order("-100 * x - 101 * v", 40, 0.1), 20, 1000, 0.05);
    ck_assert_uint_eq(poisim_advice_replications(advice), 1);
    ck_assert_str_ne(poisim_advice_failure(advice, 0), "");
    for (size_t row = 0; row < 6; row++)
        ck_assert_int_eq(poisim_advice_verdict(advice, row, 0), POISIM_VERDICT_FAILS);
    /* (1 - dt)^(40 / dt) is short of exp(-40) by 6.1% at 0.1 / 32, and by 3.1% at half of that. */
    ck_assert_double_eq(poisim_advice_largest_dt(advice), 0.1 / 64);
    poisim_advice_free(advice);
}

/* At 0.025 it gives 0.376193 for 0.371595, which is 1.2% too much. */
START_TEST(implicit_euler_may_step_over_a_fast_decay)
{
    poisim_experiment *experiment = second_order("-100 * x - 101 * v", 1, 0.2);
    poisim_experiment_set_method(experiment, POISIM_METHOD_IMPLICIT_EULER);
    poisim_advice *advice = advice_on(experiment, 5, 1, 0.02);
    ck_assert_double_eq(poisim_advice_largest_dt(advice), 0.025);
    poisim_advice_free(advice);
}

/* Every step from 1 / 32 up empties the stock at once, so six rows agree on 0. The truth is 63. */
START_TEST(is_not_fooled_by_steps_that_agree)
{
    for (unsigned halvings = 5; halvings <= 20; halvings += 15) {
        poisim_experiment *experiment = decay("5e15", "32 * X", 1);
        poisim_experiment_set_method(experiment, POISIM_METHOD_EULER);
        poisim_advice *advice = advice_on(experiment, halvings, 1, 0.1);
        ck_assert_int_eq(poisim_advice_verdict(advice, 0, 0),
                         halvings == 5 ? POISIM_VERDICT_TOO_FEW_HALVINGS : POISIM_VERDICT_FAILS);
        ck_assert(!(poisim_advice_largest_dt(advice) > 0.1 / 512));
        poisim_advice_free(advice);
    }
}

/* X passes 0.1 at log(10). The time of a stop converges by fits and starts. */
START_TEST(copes_with_a_stop_and_a_constant)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_flow(model, "loss", add_continuous(model, "X", "1"), NULL,
                          POISIM_DETERMINISTIC, "X");
    poisim_model_stop_when(model, "X < 0.1");
    poisim_experiment *experiment = experiment_of(model, 10, 0.5, STRINGS("time", "7"));
    poisim_experiment_set_method(experiment, POISIM_METHOD_RK4);
    poisim_advice *advice = advice_on(experiment, 20, 1, 0.001);
    double dt = poisim_advice_largest_dt(advice);
    ck_assert_double_le(ceil(log(10) / dt) * dt, 1.001 * log(10));
    ck_assert_double_ge(dt, 0.001);
    ck_assert_double_eq(poisim_advice_column_largest_dt(advice, 1), 0.5);
    poisim_advice_free(advice);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, finds_the_order_and_the_largest_dt, 0, 12);
    tcase_add_test(tests, goes_on_after_a_blow_up);
    tcase_add_test(tests, implicit_euler_may_step_over_a_fast_decay);
    tcase_add_test(tests, is_not_fooled_by_steps_that_agree);
    tcase_add_test(tests, copes_with_a_stop_and_a_constant);
}
