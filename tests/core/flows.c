/* What a step means: flows, effects, Erlang stages, stop conditions and the limits of counts. */
#include "fixtures.h"

#include <gsl/gsl_randist.h>

START_TEST(rates_see_the_start_of_the_step)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *second = add_continuous(model, "B", "0");
    add_steady(model, "a", add_continuous(model, "A", "16"), second, "A");
    add_steady(model, "b", second, add_continuous(model, "C", "0"), "B");
    add_steady(model, "c", NULL, add_continuous(model, "D", "0"), "a + time");
    poisim_results *results = run_model(model, 1, 0.5, 3, STRINGS("A", "B", "C", "D", "a"));
    assert_always(results, "A", 4);
    assert_always(results, "B", 8);
    assert_always(results, "C", 4);
    assert_always(results, "D", 12.25);
    assert_always(results, "a", 8);
    poisim_results_free(results);
}
END_TEST

START_TEST(time_is_no_running_sum)
{
    poisim_results *results = run_model(poisim_model_new(), 1000, 0.1, 1, STRINGS("time"));
    assert_always(results, "time", 1000);
    ck_assert_uint_eq(poisim_results_warning_count(results), 0);
    poisim_results_free(results);
    results = run_model(poisim_model_new(), 0.3, 0.1, 1, NULL);
    ck_assert_uint_eq(poisim_results_steps(results), 3);
    poisim_results_free(results);
    results = run_model(poisim_model_new(), 1, 0.375, 1, STRINGS("time"));
    assert_always(results, "time", 0.75);
    assert_contains(poisim_results_warning(results, 0), "so replications end at 0.75");
    poisim_results_free(results);
}
END_TEST

START_TEST(a_poisson_flow_adds_up_over_steps_and_drives_its_effects)
{
    poisim_model *model = arrivals("1.5");
    poisim_flow *flow = poisim_model_flow_at(model, 0);
    poisim_stock *cost = add_continuous(model, "cost", "0");
    poisim_flow_add_effect(flow, cost, 0.75);
    poisim_flow_add_effect(flow, cost, -0.25);
    add_steady(model, "copy", NULL, add_discrete(model, "Y", "0"), "arrival");
    add_poisson(model, "twin", NULL, add_discrete(model, "Z", "0"), "1.5");
    poisim_results *results =
        run_model(model, 4, 0.1, 10000, STRINGS("X", "X - 2 * cost", "X - Y", "X - Z"));
    double pmf[30];
    for (unsigned k = 0; k < COUNT(pmf); k++)
        pmf[k] = gsl_ran_poisson_pdf(k, 6);
    assert_distribution(results, "X", pmf, COUNT(pmf));
    assert_always(results, "X - 2 * cost", 0);
    assert_always(results, "X - Y", 0);
    assert_variance(results, "X - Z", 12);
    poisim_results_free(results);
}
END_TEST

START_TEST(fractions_are_carried_in_both_directions)
{
    poisim_model *model = poisim_model_new();
    add_steady(model, "tenth", NULL, add_discrete(model, "X", "0"), "1");
    add_steady(model, "back", add_discrete(model, "A", "0"), add_continuous(model, "B", "0.5"),
               "-3");
    poisim_experiment *experiment = experiment_of(model, 1e4, 0.1, NULL);
    poisim_sim *sim = sim_of(experiment, 0);
    for (int n = 1; n <= 20000; n++) {
        step(sim, 1);
        double moved = floor(3 * n / 10.0);
        if (value_of(sim, "X") != floor(n / 10.0) || value_of(sim, "A") != moved ||
            value_of(sim, "B") != 0.5 - moved)
            break;
    }
    ck_assert_uint_eq(poisim_sim_steps(sim), 20000);
    ck_assert_double_eq(value_of(sim, "A"), 6000);
    poisim_sim_free(sim);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(what_a_guard_cuts_is_not_carried)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *stock = add_discrete(model, "X", "0");
    add_steady(model, "out", stock, NULL, "1.5");
    add_steady(model, "in", NULL, stock, "time == 9 ? 100 : 0");
    poisim_results *results = run_model(model, 12, 1, 3, STRINGS("X"));
    assert_always(results, "X", 97);
    poisim_results_free(results);
}
END_TEST

START_TEST(a_reversed_flow_is_held_by_the_guard_of_its_target)
{
    poisim_model *model = poisim_model_new();
    poisim_flow *flow =
        add_steady(model, "f", add_discrete(model, "A", "0"), add_discrete(model, "B", "5"), "-8");
    poisim_flow_add_effect(flow, add_continuous(model, "C", "0"), 0.5);
    poisim_results *results = step_once(model, 3, STRINGS("A", "B", "C", "f"));
    assert_always(results, "A", 5);
    assert_always(results, "B", 0);
    assert_always(results, "C", -2.5);
    assert_always(results, "f", -5);
    ck_assert_uint_eq(poisim_results_guard_cuts(results, "B"), 3);
    poisim_results_free(results);
}
END_TEST

START_TEST(any_stop_condition_ends_a_replication)
{
    poisim_model *model = arrivals("0.25");
    poisim_model_stop_when(model, "X > 0");
    poisim_model_stop_when(model, "time >= 6");
    poisim_results *results = run_model(model, 100, 1, 10000, STRINGS("time"));
    double pmf[7] = {0};
    for (int k = 1; k <= 6; k++)
        pmf[k] = exp(-0.25 * (k - 1)) * (k < 6 ? -expm1(-0.25) : 1);
    assert_distribution(results, "time", pmf, 7);
    poisim_results_free(results);

    model = arrivals("-1 - X");
    poisim_model_stop_when(model, "X == 0");
    results = run_model(model, 100, 1, 200, STRINGS("time"));
    assert_always(results, "time", 0);
    poisim_results_free(results);
}
END_TEST

/* Each of the k compartments is left with the probability q = k dt / D in a step. */
START_TEST(an_erlang_stage_keeps_its_mean_at_any_dt)
{
    const double dts[] = {0.05, 0.4, 1, 4.0 / 3};
    double dt = dts[_i], q = 3 * dt / 4;
    poisim_model *model = poisim_model_new();
    poisim_model_add_erlang(model, "exit", add_discrete(model, "X", "1"), NULL, 3, "4");
    poisim_model_stop_when(model, "X == 0");
    poisim_results *results = run_model(model, 1000, dt, 20000, STRINGS("time"));
    struct summary time = summary_of(results, "time");
    assert_agrees_within(time.mean, time.mean_error, 4, 1e-12);
    assert_agrees_within(time.variance, time.variance_error, 16.0 / 3 * (1 - q), 1e-12);
    ck_assert_uint_eq(poisim_results_warning_count(results), 0);
    poisim_results_free(results);
}
END_TEST

START_TEST(a_step_too_long_for_a_stage_is_warned_of)
{
    poisim_results *results = run_model(epidemic(10, POISIM_GUARD_BINOMIAL), 10, 0.5, 10, NULL);
    const char *first = poisim_results_warning(results, 0);
    assert_contains(first, "dt is too long for stage 'I'");
    poisim_results_free(results);
}
END_TEST

/* Each compartment is survived with the probability 0.75 / (0.75 + 0.25), whatever dt is. */
START_TEST(other_outflows_compete_with_an_erlang_exit)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *stage = add_discrete(model, "X", "20");
    poisim_model_add_erlang(model, "exit", stage, add_discrete(model, "R", "0"), 3, "4");
    add_poisson(model, "death", stage, add_discrete(model, "D", "0"), "X / 4");
    poisim_model_stop_when(model, "X == 0");
    poisim_results *results = run_model(model, 1000, _i ? 0.2 : 0.8, 10000, STRINGS("R", "R + D"));
    double pmf[21];
    for (unsigned k = 0; k <= 20; k++)
        pmf[k] = gsl_ran_binomial_pdf(k, 27.0 / 64, 20);
    assert_distribution(results, "R", pmf, 21);
    assert_always(results, "R + D", 20);
    poisim_results_free(results);
}
END_TEST

static const struct {
    poisim_stock_kind kind;
    poisim_guard guard;
    const char *initial;
    poisim_flow_kind inflow;
    poisim_status status;
    const char *rate, *message;
} failures[] = {
    {POISIM_DISCRETE, POISIM_GUARD_NONE, "0.5", POISIM_POISSON, POISIM_ERROR_VALUE, "1",
     "replication 0, time 0: the initial value of stock 'X' is 0.5, but must be a whole number"},
    {POISIM_DISCRETE, POISIM_GUARD_CLIP, "-1", POISIM_POISSON, POISIM_ERROR_VALUE, "1",
     "is -1, but must be a whole number from 0 to 2^53"},
    {POISIM_DISCRETE, POISIM_GUARD_CLIP, "2^53 + 2", POISIM_POISSON, POISIM_ERROR_VALUE, "1",
     "is 9007199254740994, but must be"},
    {POISIM_DISCRETE, POISIM_GUARD_CLIP, "0", POISIM_POISSON, POISIM_ERROR_VALUE, "2 - time",
     "time 3: the rate of flow 'f' is -1, but must be finite and not negative"},
    {POISIM_DISCRETE, POISIM_GUARD_CLIP, "0", POISIM_DETERMINISTIC, POISIM_ERROR_VALUE, "X / X",
     "time 0: the rate of flow 'f' is NaN, but must be finite"},
    {POISIM_DISCRETE, POISIM_GUARD_CLIP, "0", POISIM_POISSON, POISIM_ERROR_LIMIT, "1e15 + time",
     "time 1: the events of flow 'f' have the mean 1000000000000001 in a step"},
    {POISIM_DISCRETE, POISIM_GUARD_CLIP, "2^53 - 2", POISIM_DETERMINISTIC, POISIM_ERROR_LIMIT, "1",
     "time 3: stock 'X' would pass 2^53"},
    {POISIM_DISCRETE, POISIM_GUARD_NONE, "2 - 2^53", POISIM_DETERMINISTIC, POISIM_ERROR_LIMIT, "-1",
     "time 3: stock 'X' would pass 2^53"},
    {POISIM_CONTINUOUS, POISIM_GUARD_NONE, "0", POISIM_DETERMINISTIC, POISIM_ERROR_VALUE, "1e308",
     "time 2: stock 'X' is inf, but must be finite"},
};

START_TEST(values_out_of_range_fail_the_run)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *stock =
        add_guarded(model, "X", failures[_i].kind, failures[_i].initial, failures[_i].guard);
    poisim_model_add_flow(model, "f", NULL, stock, failures[_i].inflow, failures[_i].rate);
    assert_run_fails(experiment_of(model, 5, 1, NULL), 9, failures[_i].status,
                     failures[_i].message);
}
END_TEST

START_TEST(a_debt_past_the_exact_range_fails_the_run)
{
    poisim_model *model = poisim_model_new();
    add_steady(model, "f", add_guarded(model, "X", POISIM_DISCRETE, "1 - 2^53", POISIM_GUARD_NONE),
               NULL, "1");
    assert_run_fails(experiment_of(model, 5, 1, NULL), 9, POISIM_ERROR_LIMIT,
                     "time 2: stock 'X' would pass 2^53");
}
END_TEST

START_TEST(the_largest_counts_are_exact)
{
    poisim_model *model = arrivals("1e15");
    add_poisson(model, "f", add_discrete(model, "A", "2^53"), add_discrete(model, "B", "0"),
                "A / 4");
    poisim_results *results = step_once(model, 4000, STRINGS("X", "B", "2^53 - A - B"));
    assert_mean(results, "X", 1e15);
    assert_variance(results, "X", 1e15);
    assert_mean(results, "B", 0x1p51);
    assert_variance(results, "B", 0x1p51 * 0.75);
    assert_always(results, "2^53 - A - B", 0);
    poisim_results_free(results);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, rates_see_the_start_of_the_step);
    tcase_add_test(tests, time_is_no_running_sum);
    tcase_add_test(tests, a_poisson_flow_adds_up_over_steps_and_drives_its_effects);
    tcase_add_test(tests, fractions_are_carried_in_both_directions);
    tcase_add_test(tests, what_a_guard_cuts_is_not_carried);
    tcase_add_test(tests, a_reversed_flow_is_held_by_the_guard_of_its_target);
    tcase_add_test(tests, any_stop_condition_ends_a_replication);
    tcase_add_loop_test(tests, an_erlang_stage_keeps_its_mean_at_any_dt, 0, 4);
    tcase_add_test(tests, a_step_too_long_for_a_stage_is_warned_of);
    tcase_add_loop_test(tests, other_outflows_compete_with_an_erlang_exit, 0, 2);
    tcase_add_loop_test(tests, values_out_of_range_fail_the_run, 0, COUNT(failures));
    tcase_add_test(tests, a_debt_past_the_exact_range_fails_the_run);
    tcase_add_test(tests, the_largest_counts_are_exact);
}
