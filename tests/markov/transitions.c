/* The parts of a model that shape its transitions, and random choices within them. */
#include "chains.h"

/* Six tokens lie in three compartments and the outside in 84 ways. */
START_TEST(a_stage_has_hidden_compartments)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_erlang(model, "exit", add_discrete(model, "X", "6"), NULL, 3, "1.5");
    poisim_distribution *later = at_time(chain_of(model), 1);
    ck_assert_uint_eq(poisim_distribution_state_count(later), 84);
    assert_binomial(later, "X", 6, exp(-2) * (1 + 2 + 2));
    poisim_distribution_free(later);
}
END_TEST

START_TEST(a_mixture_is_entered_by_lot)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *stage = add_discrete(model, "X", _i ? "0" : "4");
    poisim_stock *before = add_discrete(model, "W", _i ? "4" : "0");
    add_jump(model, "entry", before, stage, "3 * W");
    poisim_model_add_mixture(model, "exit", stage, NULL,
                             "parallel(1, exponential(1), 3, exponential(0.5))");
    poisim_distribution *later = at_time(chain_of(model), 1);
    double inside = _i ? 0.25 * 1.5 * (exp(-1) - exp(-3)) + 0.75 * 3 * (exp(-2) - exp(-3))
                       : 0.25 * exp(-1) + 0.75 * exp(-2);
    assert_binomial(later, "X", 4, inside);
    poisim_distribution_free(later);
}
END_TEST

/* Green's study. */
START_TEST(a_random_start_is_enumerated)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_erlang(model, "onset", add_discrete(model, "X", "binomial(75, 0.12)"),
                            add_discrete(model, "Y", "0"), 1, "11");
    poisim_distribution *later = at_time(chain_of(model), 4.42);
    ck_assert_double_eq_tol(mean_in(later, "Y > 0"), 0.95211, 5e-6);
    double mean = 0;
    ck_assert(poisim_distribution_moments(later, "initial(X)", &mean, NULL));
    assert_contains(poisim_distribution_error(later), "the start is random");
    poisim_distribution_free(later);
}
END_TEST

START_TEST(a_total_is_shared_and_a_table_drawn_from)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "N", 7);
    poisim_stock_share_total(add_discrete(model, "A", "1"), "N");
    poisim_stock_share_total(add_discrete(model, "B", "2"), "N");
    poisim_stock_share_total(add_discrete(model, "C", "5"), "N");
    poisim_model_add_table(model, "sizes", (double[]){1, 5}, (double[]){3, 1}, 2, 1);
    add_discrete(model, "D", "empirical(sizes) + bernoulli(0.3)");
    poisim_distribution *start = at_time(chain_of(model), 0);
    assert_binomial(start, "B", 7, 0.25);
    ck_assert_double_eq_tol(mean_in(start, "D"), 2.3, 1e-13);
    poisim_distribution_free(start);
}
END_TEST

START_TEST(a_rate_may_remember_a_random_start)
{
    poisim_model *model = poisim_model_new();
    add_jump(model, "decay", add_discrete(model, "X", "1 + bernoulli(0.5)"), NULL,
             "10 * initial(X)");
    poisim_distribution *end = absorbed(chain_of(model));
    ck_assert_double_eq_tol(poisim_distribution_time(end), 0.1, 1e-15);
    poisim_distribution_free(end);
}
END_TEST

/* An order is placed when the stock runs out. Its delivery has had its turn in that tick, since
 * events go by name. */
START_TEST(conditional_events_take_no_time)
{
    poisim_model *model = poisim_model_new();
    add_jump(model, "use", add_discrete(model, "X", "4"), NULL, "1");
    add_discrete(model, "ordered", "0");
    poisim_event_set(poisim_model_add_event_when(model, "order", "X == 0"), "ordered", "1");
    poisim_event *deliver = poisim_model_add_event_when(model, "deliver", "ordered");
    poisim_event_set(deliver, "X", "4");
    poisim_event_set(deliver, "ordered", "0");
    poisim_distribution *rest = stationary(chain_of(model));
    ck_assert_double_eq_tol(mean_in(rest, "X"), 2.5, 1e-14);
    ck_assert_double_eq_tol(mean_in(rest, "initial(X) - X"), 1.5, 1e-14);
    poisim_distribution_free(rest);
}
END_TEST

/* Each event sets off one that comes before it by name, and any time between them shows as a leak.
 * So X is Poisson(3) and nothing leaks, except with steps, where the relay takes two of them. */
static poisim_experiment *relay(poisim_method method)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *baton = add_discrete(model, "baton", "0");
    add_discrete(model, "X", "0");
    add_jump(model, "begin", NULL, baton, "baton == 0 ? 1.5 : 0");
    add_jump(model, "leak", NULL, add_discrete(model, "leaked", "0"), "baton > 0 ? 1000 : 0");
    poisim_event_set(poisim_model_add_event_when(model, "c", "baton == 1"), "baton", "2");
    poisim_event_set(poisim_model_add_event_when(model, "b", "baton == 2"), "baton", "3");
    poisim_event *last = poisim_model_add_event_when(model, "a", "baton == 3");
    poisim_event_set(last, "baton", "0");
    poisim_event_set(last, "X", "X + 1");
    poisim_experiment *experiment = experiment_of(model, 2, 0.125, STRINGS("X", "leaked"));
    poisim_experiment_set_method(experiment, method);
    return experiment;
}

START_TEST(events_set_each_other_off_as_under_the_exact_method)
{
    poisim_experiment *experiment = relay(POISIM_METHOD_EXACT);
    poisim_chain *chain = poisim_chain_new(experiment);
    poisim_chain_set_bounds(chain, "X", 0, 40);
    poisim_chain_set_bounds(chain, "leaked", 0, 1);
    poisim_distribution *later = at_time(chain, 2);
    ck_assert_double_eq(mean_in(later, "leaked + baton"), 0);
    ck_assert_double_eq_tol(mean_in(later, "X == 2"), 4.5 * exp(-3), 1e-12);
    poisim_distribution_free(later);

    poisim_results *results = run(experiment, 5000);
    assert_always(results, "leaked", 0);
    assert_proportion(results, "X", 2, 4.5 * exp(-3));
    poisim_results_free(results);
    poisim_experiment_free(experiment);

    experiment = relay(POISIM_METHOD_POISSON);
    results = run(experiment, 100);
    ck_assert_double_gt(summary_of(results, "leaked").mean, 0);
    poisim_results_free(results);
    poisim_experiment_free(experiment);
}
END_TEST

/* Cobham's formula: the first class waits for the remaining work, 0.3, over 1 - 0.1. */
START_TEST(a_class_waits_for_a_service_under_way)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *high = add_discrete(model, "H", "0");
    poisim_stock *low = add_discrete(model, "L", "0");
    add_jump(model, "urgent", NULL, high, "0.1");
    add_jump(model, "plain", NULL, low, "0.2");
    poisim_model_add_service(model, "first", high, NULL, "1", "1");
    poisim_model_add_service(model, "second", low, NULL, "1", "1");
    poisim_stock_yield_to(low, high, POISIM_NON_PREEMPTIVE);
    poisim_chain *chain = chain_of(model);
    poisim_chain_set_bounds(chain, "H", 0, 20);
    poisim_chain_set_bounds(chain, "L", 0, 30);
    poisim_distribution *rest = stationary(chain);
    ck_assert_double_eq_tol(mean_in(rest, "waiting(H)"), 0.1 * 0.3 / 0.9, 1e-10);
    poisim_distribution_free(rest);
}
END_TEST

START_TEST(cells_are_bounded_one_by_one)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_dimension(model, "side", STRINGS("north", "south"), 2);
    poisim_stock *stage = add_discrete(model, "X", "0");
    poisim_stock_set_dimensions(stage, "side");
    add_jump(model, "entry", NULL, stage, "1");
    poisim_model_add_erlang(model, "exit", stage, NULL, 2, "1");
    poisim_chain *chain = chain_of(model);
    poisim_chain_set_bounds(chain, "X", 0, 2);
    poisim_chain_set_bounds(chain, "X[south]", 0, 1);
    poisim_distribution *rest = stationary(chain);
    /* Erlang's loss formula holds for any sojourn. */
    ck_assert_double_eq_tol(mean_in(rest, "X[north] == 2"), 0.2, 1e-14);
    ck_assert_double_eq_tol(mean_in(rest, "X[south]"), 0.5, 1e-14);
    ck_assert_int_eq(poisim_distribution_moments(rest, "X", NULL, NULL), POISIM_ERROR_FORMULA);
    poisim_distribution_free(rest);
}
END_TEST

START_TEST(the_exact_method_agrees)
{
    poisim_model *model = epidemic("12", 3);
    poisim_stock *cost = add_continuous(model, "cost", "0");
    poisim_flow_add_effect(add_jump(model, "visit", NULL, NULL, "cost < 1 ? 0.1 * I : 0"), cost,
                           0.5);
    poisim_experiment *experiment =
        experiment_of(model, 6, 0.5, STRINGS("R", "cost", "time_mean(I)"));
    poisim_experiment_set_param(experiment, "p", 0.05);
    poisim_experiment_set_method(experiment, POISIM_METHOD_EXACT);
    poisim_experiment_add_output(experiment, "size", "12 - S");
    poisim_results *results = run(experiment, 20000);
    poisim_distribution *later = at_time(poisim_chain_new(experiment), 6);
    poisim_experiment_free(experiment);
    assert_mean(results, "size", mean_in(later, "size"));
    assert_mean(results, "cost", mean_in(later, "cost"));
    assert_variance(results, "R", pow(sd_in(later, "R"), 2));
    ck_assert(poisim_distribution_moments(later, "time_mean(I)", NULL, NULL));
    assert_contains(poisim_distribution_error(later), "the state does not tell this");
    ck_assert_double_eq_tol(mean_in(later, "I == 0 ? R + S : missing"), 13, 1e-12);
    poisim_distribution_free(later);
    poisim_results_free(results);
}
END_TEST

/* Jackson's theorem: with half of the customers sent back, each station has the load 0.2. */
START_TEST(a_network_has_its_product_form)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *first = add_discrete(model, "A", "0");
    poisim_stock *second = add_discrete(model, "B", "0");
    add_jump(model, "arrival", NULL, first, "0.1");
    poisim_model_add_service(model, "on", first, second, "1", "1");
    poisim_model_add_service(model, "back", second, first, "1", "0.5");
    poisim_model_add_service(model, "out", second, NULL, "1", "0.5");
    poisim_chain *chain = chain_of(model);
    poisim_chain_set_bounds(chain, "A", 0, 20);
    poisim_chain_set_bounds(chain, "B", 0, 20);
    poisim_distribution *rest = stationary(chain);
    ck_assert_double_eq_tol(mean_in(rest, "A * B"), 0.25 * 0.25, 1e-11);
    poisim_distribution_free(rest);
}
END_TEST

/* A lone move takes what there is, and a stage with one occupied compartment leaves no choice. */
START_TEST(a_lot_with_one_outcome_is_no_obstacle)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *stage = add_discrete(model, "X", "3");
    poisim_stock *moved = add_discrete(model, "Y", "0");
    poisim_model_add_erlang(model, "exit", stage, NULL, 4, "1");
    poisim_event_add_move(poisim_model_add_event_when(model, "clear", "X > 0"), "move", stage,
                          moved, _i ? "2" : "5");
    poisim_distribution *end = absorbed(chain_of(model));
    ck_assert_double_eq_tol(mean_in(end, "Y"), _i ? 2 : 3, 1e-14);
    poisim_distribution_free(end);
}
END_TEST

/* Each of four compartments is passed with the probability 4 / (4 + 1). */
START_TEST(an_outflow_competes_with_a_stage)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *stage = add_discrete(model, "X", "5");
    poisim_model_add_erlang(model, "exit", stage, add_discrete(model, "Y", "0"), 4, "1");
    add_jump(model, "death", stage, NULL, "X");
    poisim_distribution *end = absorbed(chain_of(model));
    assert_binomial(end, "Y", 5, pow(0.8, 4));
    poisim_distribution_free(end);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_network_has_its_product_form);
    tcase_add_loop_test(tests, a_lot_with_one_outcome_is_no_obstacle, 0, 2);
    tcase_add_test(tests, an_outflow_competes_with_a_stage);
    tcase_add_test(tests, a_stage_has_hidden_compartments);
    tcase_add_loop_test(tests, a_mixture_is_entered_by_lot, 0, 2);
    tcase_add_test(tests, a_random_start_is_enumerated);
    tcase_add_test(tests, a_total_is_shared_and_a_table_drawn_from);
    tcase_add_test(tests, a_rate_may_remember_a_random_start);
    tcase_add_test(tests, conditional_events_take_no_time);
    tcase_add_test(tests, events_set_each_other_off_as_under_the_exact_method);
    tcase_add_test(tests, a_class_waits_for_a_service_under_way);
    tcase_add_test(tests, cells_are_bounded_one_by_one);
    tcase_add_test(tests, the_exact_method_agrees);
}
