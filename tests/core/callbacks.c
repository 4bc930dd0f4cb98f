/* Functions of the host. Each loop test runs with a function of single values and one of blocks. */
#include "fixtures.h"

#include <stdatomic.h>
#include <stdbool.h>

/* Its function is f(a, b) = 10 a + b, and fails with the code 42 where a is `fatal`. */
struct host {
    double fatal;
    atomic_size_t values, calls;
};

static int of_block(void *user, size_t count, const double *const *args, double *results)
{
    struct host *host = user;
    host->calls++;
    host->values += count;
    for (size_t i = 0; i < count; i++) {
        if (args[0][i] == host->fatal)
            return 42;
        results[i] = 10 * args[0][i] + args[1][i];
    }
    return 0;
}

static int of_single(void *user, const double *args, double *result)
{
    return of_block(user, 1, (const double *const[]){args, args + 1}, result);
}

static poisim_model *calling(const char *rate, struct host *host, bool block)
{
    poisim_model *model = arrivals(rate);
    if (block)
        poisim_model_add_block_function(model, "f", 2, of_block, host);
    else
        poisim_model_add_function(model, "f", 2, of_single, host);
    return model;
}

START_TEST(a_function_equals_its_formula)
{
    struct host host = {.fatal = -1};
    poisim_experiment *experiment =
        experiment_of(calling("f(X % 2, time)", &host, _i), 5, 0.5, STRINGS("X"));
    poisim_results *called = run(experiment, 200);
    ck_assert_uint_eq(host.values, 2000);
    ck_assert(_i ? host.calls < 200 : host.calls == 2000);
    poisim_results *written = run_model(arrivals("10 * (X % 2) + time"), 5, 0.5, 200, STRINGS("X"));
    assert_same_results(called, written);
    assert_reproducible(experiment);
    poisim_results_free(called);
    poisim_results_free(written);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(untaken_branches_call_nothing)
{
    const char *rates[] = {"coin ? f(coin, 1 / coin) : 0", "if(!coin, 0, f(coin, 0))",
                           "coin and f(coin, 0)", "!coin or f(coin, 0)",
                           "(coin ? outer : 0) + (coin ? inner : 1)"};
    struct host host = {.fatal = 0};
    poisim_model *model = calling(rates[_i / 2], &host, _i % 2);
    add_discrete(model, "coin", "bernoulli(0.5)");
    poisim_model_add_aux(model, "outer", "2 * inner");
    poisim_model_add_aux(model, "inner", "f(coin, 1 / coin)");
    poisim_model_add_aux(model, "unread", "f(0, 1 / 0)");
    poisim_experiment *experiment = experiment_of(model, 1, 1, STRINGS("coin", "X"));
    poisim_results *results = run(experiment, 256);
    ck_assert_double_eq((double)host.values, 256 * proportion_of(results, "coin", 1));
    assert_reproducible(experiment);
    poisim_results_free(results);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(a_failure_hits_only_its_own_replication)
{
    struct host host = {.fatal = 3};
    poisim_experiment *experiment =
        experiment_of(calling("time < 1 ? 1 : f(X, 0) * 0", &host, _i), 2, 1, STRINGS("X"));
    poisim_results *free_run = step_once(arrivals("1"), 300, STRINGS("X"));
    poisim_experiment_set_keep_going(experiment, 1);
    poisim_results *results = run(experiment, 300);
    const double *x = column_of(free_run, "X");
    for (size_t i = 0; i < 300; i++)
        ck_assert_int_eq(poisim_results_row_status(results, i),
                         x[i] == 3 ? POISIM_ERROR_CALLBACK : POISIM_OK);
    poisim_experiment_set_keep_going(experiment, 0);
    assert_run_fails(experiment, 300, POISIM_ERROR_CALLBACK,
                     "time 1: the rate of flow 'arrival', column 16: f() failed with the code 42");
    poisim_results_free(results);
    poisim_results_free(free_run);
}
END_TEST

START_TEST(values_that_are_not_finite_do_not_cross)
{
    struct host host = {.fatal = -1};
    assert_run_fails(experiment_of(calling("f(1, 1 / X)", &host, _i), 1, 1, NULL), 9,
                     POISIM_ERROR_VALUE, "column 1: an argument of f() is inf");
    ck_assert_uint_eq(host.calls, 0);
    assert_run_fails(experiment_of(calling("min(1, f(1e308, X))", &host, _i), 1, 1, NULL), 9,
                     POISIM_ERROR_VALUE, "column 8: f() gave inf, which is not finite");
}
END_TEST

static int fail_in_company(void *user, size_t count, const double *const *args, double *results)
{
    (void)user, (void)args;
    results[0] = 1;
    return count > 1;
}

START_TEST(a_block_failure_that_does_not_come_again_still_fails)
{
    poisim_model *model = arrivals("g()");
    poisim_model_add_block_function(model, "g", 0, fail_in_company, NULL);
    assert_run_fails(experiment_of(model, 1, 1, NULL), 9, POISIM_ERROR_CALLBACK, "g() failed");
}
END_TEST

static int last_of_32(void *user, const double *args, double *result)
{
    (void)user;
    *result = args[31];
    return 0;
}

START_TEST(arguments_are_counted)
{
    struct host host = {0};
    assert_model_fails(calling("f(1)", &host, false), POISIM_ERROR_FORMULA,
                       "f() takes 2 arguments, not 1");
    assert_model_fails(calling("f", &host, false), POISIM_ERROR_FORMULA, "the function 'f' cannot");
    poisim_model *model = poisim_model_new();
    ck_assert_int_eq(poisim_model_add_function(model, "max", 33, last_of_32, NULL),
                     POISIM_ERROR_LIMIT);
    poisim_model_clear_error(model);
    poisim_model_add_function(model, "max", 32, last_of_32, NULL);
    add_discrete(model, "X",
                 "max(9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,5)");
    poisim_results *results = step_once(model, 9, STRINGS("X"));
    assert_always(results, "X", 5);
    poisim_results_free(results);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_function_equals_its_formula, 0, 2);
    tcase_add_loop_test(tests, untaken_branches_call_nothing, 0, 10);
    tcase_add_loop_test(tests, a_failure_hits_only_its_own_replication, 0, 2);
    tcase_add_loop_test(tests, values_that_are_not_finite_do_not_cross, 0, 2);
    tcase_add_test(tests, a_block_failure_that_does_not_come_again_still_fails);
    tcase_add_test(tests, arguments_are_counted);
}
