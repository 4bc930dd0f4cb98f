/* Stations that pass customers on, or share their servers. */
#include "queues/station.h"

#include <gsl/gsl_randist.h>

static void assert_settled(const poisim_results *results, const char *name, double arrivals,
                           double servers, double rate)
{
    double p[STATES];
    equilibrium((struct station_law){arrivals, servers, rate, INFINITY, 0}, p);
    assert_distribution(results, name, p, STATES);
}

/* The departures are a Poisson process, independent of the state that they leave behind. */
START_TEST(burkes_theorem_holds_for_a_tandem)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *a = add_station(model, "A", "1", NULL, NULL);
    poisim_model_add_service(model, "on", a, add_station(model, "B", NULL, "2", "1"), "1", "2");
    poisim_experiment *e =
        experiment_of(model, 64, _i ? 4 : 0.5,
                      STRINGS("A", "B", "A * B", "departures(A)", "departures(B)",
                              "A * departures(A)", "arrivals(B) - departures(A)"));
    poisim_experiment_set_warm_up(e, 60);
    poisim_results *r = run(e, 10000);
    assert_settled(r, "A", 1, 1, 2);
    assert_settled(r, "B", 1, 2, 1);
    assert_mean(r, "A * B", 4.0 / 3);
    double pmf[30];
    for (unsigned k = 0; k < COUNT(pmf); k++)
        pmf[k] = gsl_ran_poisson_pdf(k, 4);
    assert_distribution(r, "departures(A)", pmf, COUNT(pmf));
    assert_distribution(r, "departures(B)", pmf, COUNT(pmf));
    assert_mean(r, "A * departures(A)", 4);
    assert_always(r, "arrivals(B) - departures(A)", 0);
    assert_reproducible(e);
    poisim_results_free(r);
    poisim_experiment_free(e);
}
END_TEST

/* A quarter of those served at A come straight back, and a third of those served at B. The traffic
 * equations a = 1 + a / 4 + b / 3 and b = 3 a / 4 give a = 2 and b = 1.5. */
START_TEST(a_jackson_network_has_the_product_form)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *a = add_station(model, "A", "1", NULL, NULL);
    poisim_stock *b = add_station(model, "B", NULL, NULL, "2");
    poisim_model_add_service(model, "again", a, a, "2", "0.5");
    poisim_model_add_service(model, "on", a, b, "2", "1.5");
    poisim_model_add_service(model, "back", b, a, NULL, "1");
    poisim_experiment *e = experiment_of(model, 60, _i ? 2 : 0.5, STRINGS("A", "B", "A * B"));
    poisim_results *r = run(e, 6000);
    assert_settled(r, "A", 2, 2, 2);
    assert_settled(r, "B", 1.5, INFINITY, 3);
    assert_mean(r, "A * B", 4.0 / 3 * 0.5);
    assert_reproducible(e);
    poisim_results_free(r);
    poisim_experiment_free(e);
}
END_TEST

START_TEST(a_full_station_loses_those_sent_to_it)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *b = add_station(model, "B", NULL, "1", "1");
    poisim_stock_set_waiting_room(b, "1");
    poisim_model_add_service(model, "on", add_station(model, "A", "1", NULL, NULL), b, NULL, "1");
    poisim_results *r = run_model(model, 20, 2, 10000, STRINGS("B"));
    assert_distribution(r, "B", (const double[]){1.0 / 3, 1.0 / 3, 1.0 / 3}, 3);
    poisim_results_free(r);
}
END_TEST

static poisim_results *run_classes(poisim_priority priority, const char *servers,
                                   const char *const rates[3], double dt)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *high = add_station(model, "H", "0.2", servers, rates[0]);
    poisim_stock *middle = add_station(model, "M", "0.4", servers, rates[1]);
    poisim_stock_yield_to(middle, high, priority);
    poisim_stock_yield_to(add_station(model, "L", "0.1", servers, rates[2]), middle, priority);
    poisim_experiment *e =
        experiment_of(model, 200, dt,
                      STRINGS("mean_length(H)", "mean_length(M)", "mean_length(L)",
                              "mean_waiting(H)", "mean_waiting(M)", "mean_waiting(L)",
                              "utilisation(H) + utilisation(M) + utilisation(L)"));
    assert_reproducible(e);
    poisim_experiment_set_time(e, 0, 2200, dt);
    poisim_experiment_set_warm_up(e, 200);
    poisim_results *results = run(e, 300);
    poisim_experiment_free(e);
    return results;
}

static const double arrivals[] = {0.2, 0.4, 0.1};

/* Cobham's formula, and its counterpart for service that is interrupted and resumed. */
START_TEST(priorities_at_one_server)
{
    poisim_priority priority = _i % 2 ? POISIM_PREEMPTIVE : POISIM_NON_PREEMPTIVE;
    const double rates[] = {1, 2, 0.5};
    poisim_results *r = run_classes(priority, "1", STRINGS("1", "2", "0.5"), _i / 2 ? 10 : 1);
    double residual = priority == POISIM_PREEMPTIVE ? 0 : 0.2 + 0.4 / 4 + 0.1 * 4;
    double above = 0;
    for (size_t k = 0; k < 3; k++) {
        double load = arrivals[k] / rates[k];
        residual += priority == POISIM_PREEMPTIVE ? load / rates[k] : 0;
        double stay = residual / ((1 - above) * (1 - above - load)) +
                      1 / (rates[k] * (priority == POISIM_PREEMPTIVE ? 1 - above : 1));
        assert_mean(r, poisim_results_column_name(r, k), arrivals[k] * stay);
        assert_mean(r, poisim_results_column_name(r, 3 + k), arrivals[k] * stay - load);
        above += load;
    }
    assert_mean(r, poisim_results_column_name(r, 6), 0.6);
    poisim_results_free(r);
}
END_TEST

/* With one rate for all, the classes down to any one are an M/M/2 queue if they can interrupt the
 * rest. If not, Cobham's formula starts from the chance that both servers are busy. */
START_TEST(priorities_at_two_servers)
{
    poisim_results *r = run_classes((poisim_priority)_i, "2", STRINGS("0.6", "0.6", "0.6"), 4);
    double p[STATES];
    equilibrium((struct station_law){0.7, 2, 0.6, INFINITY, 0}, p);
    double residual = (1 - p[0] - p[1]) / 1.2;
    double above = 0;
    double their_length = 0;
    for (size_t k = 0; k < 3; k++) {
        equilibrium((struct station_law){above + arrivals[k], 2, 0.6, INFINITY, 0}, p);
        double wait = residual / ((1 - above / 1.2) * (1 - (above + arrivals[k]) / 1.2));
        assert_mean(r, poisim_results_column_name(r, k),
                    _i == POISIM_PREEMPTIVE ? mean_above(p, 0) - their_length
                                            : arrivals[k] * (wait + 1 / 0.6));
        their_length = mean_above(p, 0);
        above += arrivals[k];
    }
    poisim_results_free(r);
}
END_TEST

static poisim_stock *add_desks(poisim_model *model)
{
    poisim_model_add_dimension(model, "desk", (const char *[]){"a", "b", "c"}, 3);
    poisim_model_add_param_array(model, "s", "desk", (const double[]){1, 2, 3}, 3);
    poisim_stock *q = add_station(model, "Q", "1", NULL, NULL);
    poisim_stock_set_dimensions(q, "desk");
    return q;
}

START_TEST(each_cell_is_a_station)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_service(model, "out", add_desks(model), NULL, "s", "2");
    poisim_experiment *e = experiment_of(model, 40, 4, STRINGS("Q", "utilisation(Q)"));
    poisim_results *r = run(e, 5000);
    for (size_t i = 0; i < 3; i++)
        assert_settled(r, poisim_results_column_name(r, i), 1, (double)i + 1, 2);
    assert_reproducible(e);
    poisim_results_free(r);
    poisim_experiment_free(e);
}
END_TEST

START_TEST(a_cell_can_lack_a_service)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *q = add_desks(model);
    poisim_flow_set_source(poisim_model_add_service(model, "out", q, NULL, "s", "2"), "b");
    poisim_stock_set_waiting_room(q, "60");
    poisim_results *r = run_model(model, 20, 4, 5000, STRINGS("Q"));
    assert_mean(r, "Q[a]", 20);
    assert_settled(r, "Q[b]", 1, 2, 2);
    assert_mean(r, "Q[c]", 20);
    poisim_results_free(r);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, burkes_theorem_holds_for_a_tandem, 0, 2);
    tcase_add_loop_test(tests, a_jackson_network_has_the_product_form, 0, 2);
    tcase_add_test(tests, a_full_station_loses_those_sent_to_it);
    tcase_add_loop_test(tests, priorities_at_one_server, 0, 4);
    tcase_add_loop_test(tests, priorities_at_two_servers, 1, 3);
    tcase_add_test(tests, each_cell_is_a_station);
    tcase_add_test(tests, a_cell_can_lack_a_service);
}
