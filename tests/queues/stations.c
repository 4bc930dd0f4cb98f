/* Single stations against their master equations. */
#include "queues/station.h"

static const double shop_steps[] = {0.1, 1, 20, 480};

START_TEST(the_shop_is_exact_at_any_dt)
{
    double p[STATES] = {1};
    evolve((struct station_law){1.0 / 6, 1, 0.2, INFINITY, 0}, 480, p);
    ck_assert_double_eq_tol(mean_above(p, 0), 4.48584, 1e-5);
    poisim_model *model = poisim_model_new();
    add_station(model, "Q", "1 / 6", "1", "1 / 5");
    poisim_results *r = run_model(model, 480, shop_steps[_i], _i ? 20000 : 5000, STRINGS("Q"));
    assert_distribution(r, "Q", p, STATES);
    assert_mean(r, "Q", 4.48584);
    poisim_results_free(r);
}
END_TEST

static const struct station_law laws[] = {
    {6, 5, 2, INFINITY, 0},   /* M/M/5 */
    {6, 5, 2, 0, 0},          /* Erlang's loss system */
    {6, 2, 2, 3, 0},          /* a waiting room */
    {6, 2, 2, INFINITY, 0.7}, /* Erlang-A */
    {6, 2, 2, 4, 0.7},        /* both */
    {6, INFINITY, 2, INFINITY, 0},
};

static poisim_experiment *station_like(struct station_law law, double stop, double dt,
                                       const char *const *outputs)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "s", fmin(law.servers, 1e9));
    poisim_model_add_param(model, "room", fmin(law.room, 1e9));
    poisim_model_add_param(model, "impatience", law.reneging);
    poisim_stock *q = add_station(model, "Q", "6", isinf(law.servers) ? NULL : "s", "2");
    poisim_model_add_reneging(model, "quit", q, NULL, "impatience");
    poisim_stock_set_waiting_room(q, isinf(law.room) ? NULL : "room");
    return experiment_of(model, stop, dt, outputs);
}

START_TEST(a_station_is_exact_before_it_settles)
{
    const char *balance = "arrivals(Q) - departures(Q) - losses(Q) - total(quit) - Q";
    double p[STATES] = {1};
    evolve(laws[_i / 2], 1.5, p);
    poisim_experiment *e =
        station_like(laws[_i / 2], 1.5, _i % 2 ? 0.75 : 0.05, STRINGS("Q", balance, "arrivals(Q)"));
    poisim_results *r = run(e, 20000);
    assert_distribution(r, "Q", p, STATES);
    assert_always(r, balance, 0);
    assert_mean(r, "arrivals(Q)", 9);
    assert_reproducible(e);
    poisim_results_free(r);
    poisim_experiment_free(e);
}
END_TEST

START_TEST(the_textbook_values_are_those_of_the_equations)
{
    double p[STATES];
    equilibrium(laws[0], p);
    ck_assert_double_eq_tol(mean_above(p, 0), 3.35423, 1e-5);
    ck_assert_double_eq_tol(mean_above(p, 5), 0.35423, 1e-5);
    equilibrium(laws[1], p);
    ck_assert_double_eq_tol(p[5], 0.110054, 1e-6);
}
END_TEST

/* A ratio of two sums over a run is biased by the order of 1 / (the number of customers). */
static void assert_ratio(const poisim_results *results, const char *name, double truth)
{
    struct summary summary = summary_of(results, name);
    assert_agrees_within(summary.mean, summary.mean_error, truth, truth * 2 / 1200 + 1e-12);
}

START_TEST(the_measures_are_right_after_a_warm_up)
{
    struct station_law law = laws[_i];
    double p[STATES];
    equilibrium(law, p);
    double length = mean_above(p, 0);
    double waiting = mean_above(p, law.servers);
    double lost = isinf(law.room) ? 0 : 6 * p[(int)(law.servers + law.room)];
    poisim_experiment *e =
        station_like(law, 220, 0.5,
                     STRINGS("mean_length(Q)", "mean_waiting(Q)", "utilisation(Q)", "arrivals(Q)",
                             "losses(Q)", "departures(Q)", "total(quit)", "mean_stay(Q)",
                             "mean_wait(Q)", "busy(Q)", "waiting(Q)"));
    poisim_experiment_set_warm_up(e, 20);
    poisim_results *r = run(e, 500);
    assert_mean(r, "mean_length(Q)", length);
    assert_mean(r, "mean_waiting(Q)", waiting);
    assert_mean(r, "utilisation(Q)", (length - waiting) / law.servers);
    assert_mean(r, "arrivals(Q)", 1200);
    assert_mean(r, "losses(Q)", 200 * lost);
    assert_mean(r, "departures(Q)", 400 * (length - waiting));
    assert_mean(r, "total(quit)", 200 * law.reneging * waiting);
    assert_mean(r, "busy(Q)", length - waiting);
    assert_mean(r, "waiting(Q)", waiting);
    assert_ratio(r, "mean_stay(Q)", length / (6 - lost));
    assert_ratio(r, "mean_wait(Q)", waiting / (6 - lost));
    poisim_results_free(r);
    poisim_experiment_free(e);
}
END_TEST

START_TEST(servers_and_rates_can_vary_over_time)
{
    double p[STATES] = {1};
    evolve((struct station_law){6, 0, 2, INFINITY, 0}, 1, p);
    evolve((struct station_law){6, 5, 2, INFINITY, 0}, 1, p);
    evolve((struct station_law){2, 1, 3, INFINITY, 0}, 1, p);
    poisim_model *model = poisim_model_new();
    add_station(model, "Q", "time < 2 ? 6 : 2", "time < 1 ? 0 : time < 2 ? 5 : 1",
                "time < 2 ? 2 : 3");
    poisim_results *r = run_model(model, 3, _i ? 1 : 0.125, 20000, STRINGS("Q"));
    assert_distribution(r, "Q", p, STATES);
    poisim_results_free(r);
}
END_TEST

START_TEST(a_long_queue_is_served_under_every_guard)
{
    double p[STATES] = {[30] = 1};
    evolve((struct station_law){1, 3, 2, INFINITY, 0}, 5, p);
    poisim_model *model = poisim_model_new();
    poisim_stock *q = add_discrete(model, "Q", "30");
    poisim_stock_set_guard(q, (poisim_guard)_i);
    poisim_model_add_flow(model, "in", NULL, q, POISIM_POISSON, "1");
    poisim_model_add_service(model, "out", q, NULL, "3", "2");
    poisim_results *r = run_model(model, 5, 0.5, 20000, STRINGS("Q"));
    assert_distribution(r, "Q", p, STATES);
    poisim_results_free(r);
}
END_TEST

START_TEST(a_step_can_hold_very_many_events)
{
    poisim_model *model = poisim_model_new();
    add_station(model, "Q", "1e5", NULL, "1");
    poisim_results *r = run_model(model, 1, 1, 20, STRINGS("Q"));
    double mean = 1e5 * (1 - exp(-1));
    assert_agrees(summary_of(r, "Q").mean, sqrt(mean / 20), mean);
    poisim_results_free(r);
}
END_TEST

START_TEST(moves_go_past_the_waiting_room)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *q = add_station(model, "Q", NULL, "1", "0");
    poisim_stock_set_waiting_room(q, "2");
    poisim_model_add_flow(model, "in", NULL, q, POISIM_DETERMINISTIC, "1");
    poisim_event_add_move(poisim_model_add_event_at(model, "bus", "5", NULL), "group", NULL, q,
                          "4");
    poisim_results *r = run_model(model, 10, 1, 1, STRINGS("Q", "arrivals(Q)", "losses(Q)"));
    assert_always(r, "Q", 7);
    assert_always(r, "arrivals(Q)", 10);
    assert_always(r, "losses(Q)", 7);
    poisim_results_free(r);
}
END_TEST

START_TEST(other_outflows_lose_no_customer)
{
    const char *balance = "arrivals(Q) - departures(Q) - losses(Q) - total(death) - Q";
    poisim_model *model = poisim_model_new();
    poisim_stock *q = add_station(model, "Q", "3", "2", "1");
    poisim_stock_set_waiting_room(q, "2");
    poisim_stock_set_guard(q, _i ? POISIM_GUARD_CLIP : POISIM_GUARD_BINOMIAL);
    poisim_model_add_flow(model, "death", q, NULL, POISIM_POISSON, "0.6 * Q");
    poisim_results *r =
        run_model(model, 200, 1, 200, STRINGS(balance, "time_min(Q)", "time_max(Q)"));
    assert_always(r, balance, 0);
    assert_always(r, "time_min(Q)", 0);
    assert_always(r, "time_max(Q)", 4);
    poisim_results_free(r);
}
END_TEST

/* Two servers pass 4 of the 6 that come, so the rest renege from a queue of 2 / 0.5. */
START_TEST(a_continuous_station_is_a_fluid_queue)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *q = add_continuous(model, "Q", "0");
    poisim_model_add_flow(model, "in", NULL, q, POISIM_DETERMINISTIC, "6");
    poisim_model_add_service(model, "out", q, NULL, _i ? NULL : "2", "2");
    poisim_model_add_reneging(model, "quit", q, NULL, "0.5");
    const char *const *names = STRINGS("Q", "departures(Q)", "mean_wait(Q)", "utilisation(Q)");
    const double truth[2][4] = {{6, 40, 4.0 / 6, 1}, {3, 60, 0, 0}};
    poisim_experiment *e = experiment_of(model, 110, 0.1, names);
    poisim_experiment_set_warm_up(e, 100);
    poisim_results *r = run(e, 1);
    for (int i = 0; i < 4; i++)
        ck_assert_double_eq_tol(*column_of(r, names[i]), truth[_i][i], 1e-9);
    assert_reproducible(e);
    poisim_results_free(r);
    poisim_experiment_free(e);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_shop_is_exact_at_any_dt, 0, COUNT(shop_steps));
    tcase_add_loop_test(tests, a_station_is_exact_before_it_settles, 0, 2 * COUNT(laws));
    tcase_add_test(tests, the_textbook_values_are_those_of_the_equations);
    tcase_add_loop_test(tests, the_measures_are_right_after_a_warm_up, 0, COUNT(laws));
    tcase_add_loop_test(tests, servers_and_rates_can_vary_over_time, 0, 2);
    tcase_add_loop_test(tests, a_long_queue_is_served_under_every_guard, 1, 5);
    tcase_add_test(tests, a_step_can_hold_very_many_events);
    tcase_add_test(tests, moves_go_past_the_waiting_room);
    tcase_add_loop_test(tests, other_outflows_lose_no_customer, 0, 2);
    tcase_add_loop_test(tests, a_continuous_station_is_a_fluid_queue, 0, 2);
}
