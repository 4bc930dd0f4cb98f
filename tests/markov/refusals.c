/* What cannot be analysed, and the reasons that are given. */
#include "chains.h"

static poisim_model *decay(const char *initial, const char *rate)
{
    poisim_model *model = poisim_model_new();
    add_jump(model, "decay", add_discrete(model, "X", initial), NULL, rate);
    return model;
}

static void assert_no_chain(poisim_model *model, const char *text)
{
    poisim_experiment *experiment = poisim_experiment_new(model);
    ck_assert_msg(experiment, "%s", poisim_model_error(model));
    ck_assert_ptr_null(poisim_chain_new(experiment));
    assert_contains(poisim_experiment_error(experiment), text);
    poisim_experiment_free(experiment);
    poisim_model_free(model);
}

static void assert_no_states(poisim_chain *chain, poisim_status status, const char *text)
{
    ck_assert_int_eq(poisim_chain_enumerate(chain), status);
    assert_contains(poisim_chain_error(chain), text);
    ck_assert_uint_eq(poisim_chain_state_count(chain), 0);
    poisim_chain_free(chain);
}

START_TEST(time_and_memory_are_not_markov)
{
    assert_no_chain(decay("5", "X * time"), "no Markov chain: the rate of flow 'decay' reads the");
    assert_no_chain(decay("5", "lag(X, 2)"), "calls lag()");
    assert_no_chain(decay("5", "uniform(0, X)"), "calls uniform()");
    assert_no_chain(decay("5", "X / dt"), "poisim_experiment_set_time()");

    poisim_model *model = poisim_model_new();
    poisim_model_add_delay(model, "exit", add_discrete(model, "X", "5"), NULL, "fixed(2)");
    assert_no_chain(model, "'exit' is a delay");
    model = poisim_model_new();
    poisim_model_add_flow(model, "fill", NULL, add_continuous(model, "X", "0"),
                          POISIM_DETERMINISTIC, "1");
    assert_no_chain(model, "'fill' is not random");
    model = decay("5", "X");
    poisim_event_set(poisim_model_add_event_at(model, "reset", "3", NULL), "X", "5");
    assert_no_chain(model, "happens at a set time");
}
END_TEST

START_TEST(dt_is_that_of_the_experiment)
{
    poisim_experiment *experiment = experiment_of(decay("1", "dt"), 1, 0.25, NULL);
    poisim_distribution *end = absorbed(poisim_chain_new(experiment));
    ck_assert_double_eq(poisim_distribution_time(end), 4);
    poisim_distribution_free(end);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(some_draws_cannot_be_enumerated)
{
    assert_no_states(chain_of(decay("poisson(3)", "X")), POISIM_ERROR_MODEL,
                     "draws from poisson()");
    assert_no_states(chain_of(decay("binomial(1e9, 0.5)", "X")), POISIM_ERROR_MODEL,
                     "too many outcomes");
    assert_no_states(chain_of(decay("binomial(3, 2)", "X")), POISIM_ERROR_VALUE, "at the start: ");

    poisim_model *model = poisim_model_new();
    poisim_stock *stage = add_discrete(model, "X", "3");
    poisim_model_add_erlang(model, "exit", stage, NULL, 2, "1");
    poisim_flow_add_effect(add_jump(model, "cull", NULL, NULL, "1"), stage, -1);
    assert_no_states(chain_of(model), POISIM_ERROR_MODEL, "compartment of a stage");

    model = poisim_model_new();
    poisim_stock *stock = add_discrete(model, "X", "3");
    poisim_event *event = poisim_model_add_event_when(model, "share", "X > 0");
    poisim_event_add_move(event, "left", stock, add_discrete(model, "L", "0"), "2");
    poisim_event_add_move(event, "right", stock, add_discrete(model, "R", "0"), "2");
    assert_no_states(chain_of(model), POISIM_ERROR_MODEL, "drawn by lot");
}
END_TEST

START_TEST(a_bad_rate_names_its_state)
{
    assert_no_states(chain_of(decay("5", "X - 2.5")), POISIM_ERROR_VALUE,
                     "in the state X = 2: the rate of flow 'decay'");
}
END_TEST

START_TEST(events_without_end_are_refused)
{
    poisim_model *model = decay("0", "0");
    poisim_event_set(poisim_model_add_event_when(model, "a", "X == 1"), "X", "0");
    poisim_event_set(poisim_model_add_event_when(model, "b", "X == 2"), "X", "1");
    poisim_event_set(poisim_model_add_event_when(model, "c", "X == 0"), "X", "2");
    assert_no_states(chain_of(model), POISIM_ERROR_MODEL, "set each other off");
}
END_TEST

static poisim_chain *limited(poisim_model *model, size_t states)
{
    poisim_chain *chain = chain_of(model);
    ck_assert(!poisim_chain_set_max_states(chain, states));
    return chain;
}

START_TEST(a_large_model_is_told_its_size)
{
    assert_no_states(limited(epidemic("1000", 3), 1000), POISIM_ERROR_LIMIT,
                     "1001 tokens in 5 compartments make up to 4.2e+10 states");
    assert_no_states(limited(decay("20", "X"), 20), POISIM_ERROR_LIMIT, "up to 21 states");
    assert_no_states(limited(shop(), 50), POISIM_ERROR_LIMIT, "stock 'Q' has gone from 0 to 50");
    poisim_chain *chain = limited(decay("20", "X"), 21);
    ck_assert(!poisim_chain_enumerate(chain));
    poisim_chain_free(chain);

    /* It is what can be reached that counts. */
    poisim_model *model = epidemic("1000", 3);
    poisim_model_stop_when(model, "S < 997");
    chain = limited(model, 1000);
    ck_assert(!poisim_chain_enumerate(chain));
    poisim_chain_free(chain);
}
END_TEST

START_TEST(too_much_work_is_refused)
{
    poisim_chain *chain = chain_of(ehrenfest("20"));
    poisim_chain_set_max_work(chain, 100);
    ck_assert_int_eq(poisim_chain_enumerate(chain), POISIM_ERROR_LIMIT);
    poisim_chain_set_max_work(chain, 1e6);
    ck_assert_ptr_null(poisim_chain_at_time(chain, 1e308));
    assert_contains(poisim_chain_error(chain), "more than the limit of 1e+06");
    ck_assert_ptr_null(poisim_chain_at_time(chain, NAN));
    ck_assert_ptr_null(poisim_chain_at_time(chain, -1));
    poisim_distribution_free(at_time(chain, 1));
}
END_TEST

START_TEST(a_bad_setting_is_remembered)
{
    poisim_chain *chain = chain_of(decay("5", "X"));
    ck_assert_int_eq(poisim_chain_set_bounds(chain, "x", 0, 1), POISIM_ERROR_NAME);
    ck_assert(poisim_chain_set_bounds(chain, NULL, 0, 1));
    ck_assert(poisim_chain_set_bounds(chain, "X", NAN, 1));
    ck_assert(poisim_chain_set_bounds(chain, "X[a]", 0, 1));
    ck_assert(poisim_chain_set_max_states(chain, 0));
    ck_assert(poisim_chain_set_max_work(chain, NAN));
    ck_assert_ptr_null(poisim_chain_stationary(chain));
    assert_contains(poisim_chain_error(chain), "there is no stock 'x'; did you mean 'X'?");
    poisim_chain_clear_error(chain);
    double values[6];
    ck_assert(!poisim_chain_values(chain, "X", values, 6));
    ck_assert_int_eq(poisim_chain_values(chain, "X", values, 5), POISIM_ERROR_ARGUMENT);
    ck_assert_int_eq(poisim_chain_values(chain, NULL, values, 6), POISIM_ERROR_ARGUMENT);
    ck_assert_int_eq(poisim_chain_values(chain, "X +", values, 6), POISIM_ERROR_FORMULA);
    ck_assert_int_eq(poisim_chain_values(chain, "1 / X", values, 6), POISIM_ERROR_VALUE);
    ck_assert_int_eq(poisim_chain_generator(chain, NULL, NULL, NULL), POISIM_ERROR_ARGUMENT);
    poisim_chain_set_bounds(chain, "X", 0, 4);
    assert_no_states(chain, POISIM_ERROR_ARGUMENT, "starts outside the bounds");
}
END_TEST

START_TEST(null_and_an_empty_model_do_no_harm)
{
    ck_assert_ptr_null(poisim_chain_new(NULL));
    poisim_chain_clear_error(NULL);
    ck_assert(poisim_chain_set_max_states(NULL, 1) && poisim_chain_set_max_work(NULL, 1) &&
              poisim_chain_set_bounds(NULL, "X", 0, 1) && poisim_chain_enumerate(NULL) &&
              poisim_chain_values(NULL, "X", NULL, 0) &&
              poisim_chain_generator(NULL, NULL, NULL, NULL) &&
              poisim_distribution_moments(NULL, "X", NULL, NULL) &&
              poisim_distribution_tabulate(NULL, "X", NULL, NULL, NULL));
    ck_assert(!poisim_chain_at_time(NULL, NAN) && !poisim_chain_at_absorption(NULL) &&
              !poisim_chain_stationary(NULL) && !poisim_distribution_probabilities(NULL) &&
              !poisim_chain_state_count(NULL) && !poisim_distribution_state_count(NULL));
    ck_assert(isnan(poisim_distribution_lost(NULL)) && isnan(poisim_distribution_time(NULL)));
    assert_contains(poisim_chain_error(NULL), "NULL");
    assert_contains(poisim_distribution_error(NULL), "NULL");

    poisim_distribution *nothing = at_time(chain_of(poisim_model_new()), 1e300);
    ck_assert_double_eq_tol(mean_in(nothing, "2"), 2, 1e-15);
    poisim_distribution_free(nothing);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, time_and_memory_are_not_markov);
    tcase_add_test(tests, dt_is_that_of_the_experiment);
    tcase_add_test(tests, some_draws_cannot_be_enumerated);
    tcase_add_test(tests, a_bad_rate_names_its_state);
    tcase_add_test(tests, events_without_end_are_refused);
    tcase_add_test(tests, a_large_model_is_told_its_size);
    tcase_add_test(tests, too_much_work_is_refused);
    tcase_add_test(tests, a_bad_setting_is_remembered);
    tcase_add_test(tests, null_and_an_empty_model_do_no_harm);
}
