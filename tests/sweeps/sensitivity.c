/* Derivatives and elasticities against closed forms. */
#include "sweeps/support.h"

#include <stdbool.h>
#include <stdio.h>

typedef poisim_status reading(poisim_sensitivity *, const char *, const char *, double,
                              poisim_interval *);

static poisim_interval read_off(reading *read, poisim_sensitivity *study, const char *output,
                                const char *param)
{
    poisim_interval found;
    ck_assert_msg(!read(study, output, param, 0.95, &found), "%s", poisim_sensitivity_error(study));
    return found;
}

static void assert_near(poisim_interval found, double truth)
{
    ck_assert(found.low < found.estimate && found.estimate < found.high);
    assert_agrees(found.estimate, (found.high - found.low) / 2 / 1.96, truth);
}

/* The mean number left after 8 steps of 0.25. */
static double left(double n, double k)
{
    return n * pow(1 - k / 4, 8);
}

static bool covers(poisim_interval found, double truth)
{
    return found.low <= truth && truth <= found.high;
}

/* Without and with antithetic pairs. */
START_TEST(intervals_cover_at_their_level)
{
    enum { TRIALS = 2000, COUNT = 100 };
    poisim_experiment *experiment = experiment_of(decay(), 2, 0.25, STRINGS("X"));
    poisim_experiment_set_param(experiment, "n", 100);
    poisim_experiment_set_antithetic(experiment, _i);
    poisim_sensitivity *study = study_of(experiment);
    poisim_sensitivity_add_param(study, "k", 0);
    double slope = (left(100, 0.525) - left(100, 0.475)) / 0.05, derivatives = 0, elasticities = 0;
    for (uint64_t trial = 0; trial < TRIALS; trial++) {
        studied(study, trial * COUNT, COUNT);
        derivatives += covers(read_off(poisim_sensitivity_derivative, study, "X", "k"), slope);
        elasticities += covers(read_off(poisim_sensitivity_elasticity, study, "X", "k"),
                               slope * 0.5 / left(100, 0.5));
    }
    printf("of %d, the derivative covers %g and the elasticity %g\n", TRIALS, derivatives,
           elasticities);
    assert_agrees(derivatives / TRIALS, sqrt(0.95 * 0.05 / TRIALS), 0.95);
    assert_agrees(elasticities / TRIALS, sqrt(0.95 * 0.05 / TRIALS), 0.95);
    poisim_sensitivity_free(study);
}
END_TEST

/* The output is nearly odd in u, so partners all but cancel; taken as independent they would give
 * an interval a hundred times as wide. */
START_TEST(antithetic_partners_count_as_one)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "a", -2);
    add_continuous(model, "u", "uniform(-1, 1)");
    poisim_experiment *experiment = experiment_of(model, 0, 1, NULL);
    poisim_experiment_add_output(experiment, "y", "1 + a * (u + 0.01 * u^2)");
    poisim_experiment_set_antithetic(experiment, 1);
    poisim_sensitivity *study = study_of(experiment);
    poisim_sensitivity_add_param(study, "a", 0);
    poisim_interval found =
        read_off(poisim_sensitivity_derivative, studied(study, 0, 2000), "y", "a");
    assert_near(found, 0.01 / 3);
    double error = 0.01 * sqrt(4.0 / 45 / 1000);
    ck_assert_double_eq_tol((found.high - found.low) / 2 / 1.96, error, 0.1 * error);
    assert_near(read_off(poisim_sensitivity_elasticity, study, "y", "a"), -0.02 / (3 - 0.02));
    poisim_sensitivity_free(study);
}
END_TEST

START_TEST(deterministic_methods_need_one_replication)
{
    poisim_experiment *experiment = experiment_of(decay(), 2, 0.25, STRINGS("X", "0"));
    poisim_experiment_set_method(experiment, (poisim_method)_i);
    poisim_experiment_set_streaming(experiment, 1);
    poisim_experiment_add_path(experiment, "X", "X");
    poisim_sensitivity *study = study_of(experiment);
    poisim_sensitivity_add_param(study, "k", 0);
    poisim_sensitivity_add_param(study, "n", 0);
    studied(study, 0, 1);

    /* A step multiplies by g(z), with z = -k dt, so the elasticity to k is 8 z g'(z) / g(z). */
    double z = -0.125, cubic = 1 + z + z * z / 2 + z * z * z / 6;
    double ratios[] = {1 / (1 + z), cubic / (cubic + pow(z, 4) / 24), 1 / (1 - z)};
    poisim_interval found = read_off(poisim_sensitivity_elasticity, study, "X", "k");
    ck_assert_double_eq_tol(found.estimate, 8 * z * ratios[_i - POISIM_METHOD_EULER], 1e-7);
    ck_assert(found.low == found.estimate && found.high == found.estimate);
    ck_assert_double_eq_tol(read_off(poisim_sensitivity_elasticity, study, "X", "n").estimate, 1,
                            1e-7);
    ck_assert_double_eq(read_off(poisim_sensitivity_derivative, study, "0", "n").estimate, 0);
    ck_assert_int_eq(poisim_sensitivity_elasticity(study, "0", "n", 0.95, &found),
                     POISIM_ERROR_DATA);
    ck_assert_int_eq(poisim_sensitivity_derivative(study, "X", "n", 95, &found),
                     POISIM_ERROR_ARGUMENT);
    ck_assert(isnan(found.estimate));
    poisim_sensitivity_free(study);
}
END_TEST

START_TEST(a_deterministic_method_with_a_random_parameter_has_an_interval)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "a", 3);
    add_continuous(model, "u", "uniform(0, a)");
    poisim_experiment *experiment = experiment_of(model, 1, 1, STRINGS("u^2"));
    poisim_experiment_set_method(experiment, POISIM_METHOD_RK4);
    poisim_sensitivity *study = study_of(experiment);
    poisim_sensitivity_add_param(study, "a", 0);
    assert_near(read_off(poisim_sensitivity_derivative, studied(study, 0, 1000), "u^2", "a"), 2);
    ck_assert_int_eq(poisim_sensitivity_derivative(studied(study, 0, 1), "u^2", "a", 0.9, NULL),
                     POISIM_ERROR_DATA);
    poisim_sensitivity_free(study);
}
END_TEST

static poisim_sensitivity *loss_station(poisim_method method)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "servers", 2);
    poisim_stock *station = add_discrete(model, "Q", "0");
    poisim_model_add_flow(model, "arrival", NULL, station, POISIM_POISSON, "2");
    poisim_model_add_service(model, "service", station, NULL, "servers", "1");
    poisim_stock_set_waiting_room(station, "0");
    poisim_experiment *experiment = experiment_of(model, 12, 1, STRINGS("Q"));
    poisim_experiment_set_method(experiment, method);
    return study_of(experiment);
}

/* By Erlang's loss formula a load of 2 keeps 2/3, 6/5 and 30/19 of 1, 2 and 3 servers busy. */
START_TEST(servers_move_by_whole_steps)
{
    poisim_sensitivity *study = loss_station((poisim_method)_i);
    poisim_sensitivity_add_param(study, "servers", 0);
    ck_assert_int_eq(poisim_sensitivity_run(study, 0, 10), POISIM_ERROR_VALUE);
    assert_contains(poisim_sensitivity_error(study), "with servers = 1.9, replication 0");
    assert_contains(poisim_sensitivity_error(study), "give it a step of 1");
    poisim_sensitivity_free(study);

    study = loss_station((poisim_method)_i);
    poisim_sensitivity_add_param(study, "servers", 1);
    double slope = (30.0 / 19 - 2.0 / 3) / 2;
    assert_near(read_off(poisim_sensitivity_derivative, studied(study, 0, 5000), "Q", "servers"),
                slope);
    assert_near(read_off(poisim_sensitivity_elasticity, study, "Q", "servers"), slope * 2 / 1.2);
    poisim_sensitivity_free(study);
}
END_TEST

START_TEST(a_rate_of_zero_moves_up_alone)
{
    poisim_experiment *experiment = experiment_of(decay(), 2, 0.25, STRINGS("X", "n - X"));
    poisim_experiment_set_param(experiment, "k", 0);
    poisim_sensitivity *study = study_of(experiment);
    ck_assert_int_eq(poisim_sensitivity_add_param(study, "k", 0), POISIM_ERROR_ARGUMENT);
    assert_contains(poisim_sensitivity_error(study), "'k' is 0, so it needs a step");
    poisim_sensitivity_clear_error(study);
    poisim_sensitivity_add_param_between(study, "k", 0, 0.01);
    studied(study, 0, 5000);
    assert_near(read_off(poisim_sensitivity_derivative, study, "X", "k"),
                (left(10, 0.01) - 10) / 0.01);
    ck_assert_double_eq(read_off(poisim_sensitivity_elasticity, study, "X", "k").high, 0);
    ck_assert_int_eq(poisim_sensitivity_elasticity(study, "n - X", "k", 0.95, NULL),
                     POISIM_ERROR_DATA);
    uint64_t pairs = 0, changed = 0;
    poisim_sensitivity_pair_count(study, "X", "k", &pairs, &changed);
    double share = 1 - pow(left(1, 0.01), 10);
    ck_assert_uint_eq(pairs, 5000);
    assert_agrees((double)changed / 5000, sqrt(share * (1 - share) / 5000), share);
    poisim_sensitivity_free(study);
}
END_TEST

static int cancel_after_two_thirds(void *user, uint64_t done, uint64_t total)
{
    (void)user;
    return 3 * done > 2 * total;
}

START_TEST(a_cancel_keeps_the_first_parameters)
{
    poisim_experiment *experiment = experiment_of(decay(), 2, 0.25, STRINGS("X"));
    poisim_experiment_set_progress(experiment, cancel_after_two_thirds, NULL);
    poisim_sensitivity *study = study_of(experiment);
    poisim_sensitivity_add_param(study, "n", 1);
    poisim_sensitivity_add_param(study, "k", 0);
    ck_assert_uint_eq(poisim_sensitivity_finished_count(studied(study, 0, 2000)), 1);
    assert_near(read_off(poisim_sensitivity_derivative, study, "X", "n"), left(1, 0.5));
    assert_mean(poisim_sensitivity_results(study), "X", left(10, 0.5));
    ck_assert_int_eq(poisim_sensitivity_derivative(study, "X", "k", 0.9, NULL), POISIM_ERROR_DATA);
    assert_contains(poisim_sensitivity_error(study), "cancelled");
    poisim_sensitivity_free(study);
}
END_TEST

START_TEST(bad_calls_are_refused)
{
    poisim_sensitivity *study = study_of(experiment_of(decay(), 2, 0.25, STRINGS("X")));
    const poisim_status name = POISIM_ERROR_NAME, argument = POISIM_ERROR_ARGUMENT;
    ck_assert_int_eq(poisim_sensitivity_run(study, 0, 10), argument);
    const double steps[] = {-1, NAN, INFINITY, 1e308, 1e-30};
    for (int i = 0; i < COUNT(steps); i++)
        ck_assert_int_eq(poisim_sensitivity_add_param(study, "k", steps[i]), argument);
    ck_assert_int_eq(poisim_sensitivity_add_param_between(study, "k", 1, 2), argument);
    ck_assert_int_eq(poisim_sensitivity_add_param(study, NULL, 1), argument);
    ck_assert_int_eq(poisim_sensitivity_add_param(study, "k", 0), POISIM_OK);
    ck_assert_int_eq(poisim_sensitivity_add_param(study, "k", 0), name);
    ck_assert_int_eq(poisim_sensitivity_run(study, 0, 10), argument);
    poisim_sensitivity_clear_error(study);
    ck_assert_int_eq(poisim_sensitivity_derivative(study, "X", "k", 0.9, NULL), argument);
    studied(study, 0, 10);
    ck_assert_int_eq(poisim_sensitivity_derivative(study, "Y", "k", 0.9, NULL), name);
    ck_assert_int_eq(poisim_sensitivity_elasticity(study, "X", "n", 0.9, NULL), name);
    ck_assert_int_eq(poisim_sensitivity_pair_count(study, NULL, "k", NULL, NULL), name);
    poisim_sensitivity_add_param(study, "n", 1);
    ck_assert_ptr_null(poisim_sensitivity_results(study));
    poisim_sensitivity_free(study);
    ck_assert(!poisim_sensitivity_new(NULL) && poisim_sensitivity_run(NULL, 0, 1) &&
              poisim_sensitivity_add_param(NULL, "k", 0) &&
              poisim_sensitivity_elasticity(NULL, "X", "k", 0.9, NULL) &&
              poisim_sensitivity_pair_count(NULL, "X", "k", NULL, NULL));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, intervals_cover_at_their_level, 0, 2);
    tcase_add_test(tests, antithetic_partners_count_as_one);
    tcase_add_loop_test(tests, deterministic_methods_need_one_replication, POISIM_METHOD_EULER,
                        POISIM_METHOD_IMPLICIT_EULER + 1);
    tcase_add_test(tests, a_deterministic_method_with_a_random_parameter_has_an_interval);
    tcase_add_loop_test(tests, servers_move_by_whole_steps, POISIM_METHOD_POISSON,
                        POISIM_METHOD_EXACT + 1);
    tcase_add_test(tests, a_rate_of_zero_moves_up_alone);
    tcase_add_test(tests, a_cancel_keeps_the_first_parameters);
    tcase_add_test(tests, bad_calls_are_refused);
}
