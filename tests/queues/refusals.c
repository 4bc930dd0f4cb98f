/* What queues refuse, and in which words. */
#include "queues/station.h"

struct trio {
    poisim_model *model;
    poisim_stock *a, *b, *c;
};

static struct trio trio_of(const char *servers_of_c)
{
    poisim_model *model = poisim_model_new();
    return (struct trio){model, add_station(model, "A", "1", "2", "1"),
                         add_station(model, "B", "1", "2", "1"),
                         add_station(model, "C", "1", servers_of_c, "1")};
}

START_TEST(priorities_must_form_one_chain)
{
    struct trio t = trio_of("2");
    poisim_stock_yield_to(t.b, t.a, POISIM_PREEMPTIVE);
    poisim_stock_yield_to(t.c, t.a, POISIM_PREEMPTIVE);
    assert_model_fails(t.model, POISIM_ERROR_MODEL, "both yield to 'A'");

    t = trio_of("2");
    poisim_stock_yield_to(t.b, t.a, POISIM_PREEMPTIVE);
    poisim_stock_yield_to(t.a, t.b, POISIM_PREEMPTIVE);
    assert_model_fails(t.model, POISIM_ERROR_MODEL, "would yield to itself");

    t = trio_of("2");
    poisim_stock_yield_to(t.b, t.a, POISIM_PREEMPTIVE);
    poisim_stock_yield_to(t.c, t.b, POISIM_NON_PREEMPTIVE);
    assert_model_fails(t.model, POISIM_ERROR_MODEL, "yield in the same way");

    t = trio_of("3");
    poisim_stock_yield_to(t.c, t.a, POISIM_PREEMPTIVE);
    assert_model_fails(t.model, POISIM_ERROR_MODEL, "name them by the same formula");

    t = trio_of("2");
    poisim_model_add_dimension(t.model, "desk", NULL, 2);
    poisim_stock_set_dimensions(t.b, "desk");
    poisim_stock_yield_to(t.b, t.a, POISIM_PREEMPTIVE);
    assert_model_fails(t.model, POISIM_ERROR_MODEL, "the same dimensions");

    t = trio_of("2");
    poisim_stock_yield_to(t.b, t.a, (poisim_priority)0);
    assert_model_fails(t.model, POISIM_ERROR_ARGUMENT, "no priority number 0");

    t = trio_of("2");
    poisim_stock_yield_to(t.b, NULL, POISIM_PREEMPTIVE);
    assert_model_fails(t.model, POISIM_ERROR_ARGUMENT, "one is NULL");
}
END_TEST

START_TEST(only_a_station_has_the_parts_of_one)
{
    struct trio t = trio_of("2");
    poisim_stock *plain = add_discrete(t.model, "P", "0");
    if (_i == 0)
        poisim_model_add_reneging(t.model, "quit", plain, NULL, "1");
    else if (_i == 1)
        poisim_stock_set_waiting_room(plain, "1");
    else if (_i < 4)
        poisim_stock_yield_to(_i == 2 ? plain : t.a, _i == 2 ? t.a : plain, POISIM_PREEMPTIVE);
    else
        poisim_model_add_aux(t.model, "load", "utilisation(P)");
    assert_model_fails(t.model, POISIM_ERROR_MODEL, "no service");
}
END_TEST

START_TEST(elements_that_do_not_go_together_are_refused)
{
    struct trio t = trio_of("2");
    poisim_stock_set_waiting_room(add_continuous(t.model, "F", "0"), "1");
    assert_model_fails(t.model, POISIM_ERROR_MODEL, "is continuous");

    t = trio_of("2");
    poisim_model_add_service(t.model, "on", t.a, t.b, NULL, "1");
    assert_model_fails(t.model, POISIM_ERROR_MODEL, "name them by the same formula");

    t = trio_of("2");
    poisim_model_add_delay(t.model, "on", t.a, t.b, "fixed(1)");
    assert_model_fails(t.model, POISIM_ERROR_MODEL, "cannot compete");

    t = trio_of("2");
    poisim_stock_set_waiting_room(t.b, "1");
    poisim_flow_add_effect(poisim_model_add_service(t.model, "on", t.a, NULL, "2", "1"), t.b, 1);
    assert_model_fails(t.model, POISIM_ERROR_MODEL, "past the waiting room of 'B'");

    t = trio_of("2");
    poisim_model_add_flow(t.model, "echo", NULL, t.b, POISIM_POISSON, "A_out");
    assert_model_fails(t.model, POISIM_ERROR_MODEL, "loop");
}
END_TEST

static const struct {
    const char *arrivals, *servers, *rate, *room;
    poisim_status status;
    const char *message;
} bad_runs[] = {
    {"1", "1.5", "1", NULL, POISIM_ERROR_VALUE, "is 1.5, but must be a whole number"},
    {"1", "1 - time", "1", NULL, POISIM_ERROR_VALUE, "time 2"},
    {"1", "1", "-1", NULL, POISIM_ERROR_VALUE, "not negative"},
    {"1", "1", "1", "-1", POISIM_ERROR_VALUE, "waiting room"},
    {"1e9", "1", "1e9", NULL, POISIM_ERROR_LIMIT, "events of a queue in one step"},
    {"1", "1", "1e300", NULL, POISIM_ERROR_LIMIT, "Q_out"},
};

START_TEST(a_value_out_of_range_fails_the_run)
{
    poisim_model *model = poisim_model_new();
    poisim_stock_set_waiting_room(
        add_station(model, "Q", bad_runs[_i].arrivals, bad_runs[_i].servers, bad_runs[_i].rate),
        bad_runs[_i].room);
    assert_run_fails(experiment_of(model, 5, 1, NULL), 10, bad_runs[_i].status,
                     bad_runs[_i].message);
}
END_TEST

START_TEST(a_wait_without_customers_is_missing)
{
    poisim_model *model = poisim_model_new();
    add_station(model, "Q", "0", "0", "1");
    poisim_results *r = run_model(model, 5, 1, 1, STRINGS("mean_wait(Q)", "utilisation(Q)"));
    ck_assert_double_nan(*column_of(r, "mean_wait(Q)"));
    ck_assert_double_nan(*column_of(r, "utilisation(Q)"));
    poisim_results_free(r);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, priorities_must_form_one_chain);
    tcase_add_loop_test(tests, only_a_station_has_the_parts_of_one, 0, 5);
    tcase_add_test(tests, elements_that_do_not_go_together_are_refused);
    tcase_add_loop_test(tests, a_value_out_of_range_fails_the_run, 0, COUNT(bad_runs));
    tcase_add_test(tests, a_wait_without_customers_is_missing);
}
