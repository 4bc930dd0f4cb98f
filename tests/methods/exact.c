/* The exact method against closed forms and master equations. The steps are far too long for the
 * stepped method. */
#include "methods/method.h"

#include <gsl/gsl_randist.h>

enum { RUNS = 10000 };

/* From Ball's final-size equations. */
static const struct {
    unsigned order;
    double mean, minor;
} epidemics[] = {{1, 53.936, 0.74332}, {2, 68.052, 0.69257},  {3, 74.957, 0.66899},
                 {5, 81.769, 0.64640}, {10, 87.882, 0.62662}, {0, 95.121, 0.60375}};

START_TEST(the_epidemic_has_its_exact_size)
{
    poisim_model *model = epidemic_model(epidemics[_i].order);
    poisim_model_stop_when(model, "I == 0");
    poisim_results *results = run_by(EXACT, model, 1e4, 10, RUNS, STRINGS("R", "R <= 9", "S + R"));
    assert_mean(results, "R", epidemics[_i].mean);
    assert_proportion(results, "R <= 9", 1, epidemics[_i].minor);
    assert_always(results, "S + R", 1001);
    poisim_results_free(results);
}
END_TEST

/* The first three moments of each sojourn. */
static const struct {
    int mixture;
    const char *sojourn;
    double first, second, third;
} sojourns[] = {
    {0, "uniform(1, 3)", 2, 13.0 / 3, 10},
    {0, "triangular(0, 0, 3)", 1, 1.5, 2.7},
    {0, "exponential(2)", 2, 8, 48},
    {0, "gamma(2.5, 2)", 5, 35, 315},
    {0, "lognormal(0, 0.5)", 1.1331484531, 1.6487212707, 3.0802168489},
    {0, "weibull(2, 1)", 0.8862269255, 1, 1.3293403882},
    {0, "empirical(stays)", 3.25, 12.25, 48.25},
    {0, "fixed(1.7)", 1.7, 2.89, 4.913},
    {1, "erlang(3, 3)", 3, 12, 60},
    {1, "series(exponential(1), exponential(2))", 3, 14, 90},
    {1, "parallel(1, exponential(1), 3, erlang(2, 4))", 3.25, 18.5, 145.5},
};

static poisim_model *stage_model(int which, const char *initial, poisim_stock **stage)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_table(model, "stays", (double[]){1, 4}, (double[]){1, 3}, 2, POISIM_PREVIOUS);
    *stage = add_discrete(model, "X", initial);
    (sojourns[which].mixture ? poisim_model_add_mixture : poisim_model_add_delay)(
        model, "out", *stage, NULL, sojourns[which].sojourn);
    return model;
}

static poisim_results *until_empty(poisim_model *model)
{
    poisim_model_stop_when(model, "X == 0");
    return run_by(EXACT, model, 1000, 10, RUNS, STRINGS("time", "time ^ 2", "total(out)"));
}

static void assert_moments(poisim_results *results, double first, double second)
{
    struct summary time = summary_of(results, "time"), square = summary_of(results, "time ^ 2");
    assert_agrees_within(time.mean, time.mean_error, first, 1e-12);
    assert_agrees_within(square.mean, square.mean_error, second, 1e-12);
    poisim_results_free(results);
}

START_TEST(a_token_stays_for_its_sojourn)
{
    poisim_stock *stage = NULL;
    assert_moments(until_empty(stage_model(_i, "1", &stage)), sojourns[_i].first,
                   sojourns[_i].second);
}
END_TEST

START_TEST(a_steady_start_has_the_residual_sojourn)
{
    poisim_stock *stage = NULL;
    poisim_model *model = stage_model(_i, "1", &stage);
    poisim_stock_set_steady_state(stage, NULL);
    double mean = sojourns[_i].first;
    assert_moments(until_empty(model), sojourns[_i].second / (2 * mean),
                   sojourns[_i].third / (3 * mean));
}
END_TEST

START_TEST(a_fed_stage_stays_poisson)
{
    poisim_stock *stage = NULL;
    poisim_model *model = stage_model(_i, "0", &stage);
    poisim_stock_set_steady_state(stage, "2");
    add_random(model, "in", NULL, stage, "2");
    poisim_results *results = run_by(EXACT, model, 5, 5, RUNS / 8, STRINGS("X", "total(out)"));
    double pmf[50];
    for (int k = 0; k < COUNT(pmf); k++)
        pmf[k] = gsl_ran_poisson_pdf((unsigned)k, 2 * sojourns[_i].first);
    assert_distribution(results, "X", pmf, COUNT(pmf));
    assert_mean(results, "total(out)", 10);
    assert_variance(results, "total(out)", 10);
    poisim_results_free(results);
}
END_TEST

/* Each of 20 tokens leaves by "out" with the chance p, independently. */
START_TEST(exits_and_outflows_compete)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *x = add_discrete(model, "X", "20");
    const double chances[] = {0.75, 0.5, (exp(-0.5) - exp(-1.5)), 4.0 / 9};
    if (_i == 3)
        poisim_model_add_erlang(model, "out", x, NULL, 2, "2");
    else
        poisim_model_add_delay(model, "out", x, NULL, _i == 1 ? "fixed(2)" : "uniform(1, 3)");
    if (_i < 2)
        poisim_model_add_delay(model, "other", x, NULL, _i == 1 ? "fixed(2)" : "fixed(2.5)");
    else
        add_random(model, "other", x, NULL, "0.5 * X");
    poisim_results *results = until_empty(model);
    double pmf[21];
    for (int k = 0; k < COUNT(pmf); k++)
        pmf[k] = gsl_ran_binomial_pdf((unsigned)k, chances[_i], 20);
    assert_distribution(results, "total(out)", pmf, COUNT(pmf));
    poisim_results_free(results);
}
END_TEST

START_TEST(the_shop_follows_its_master_equation)
{
    poisim_stock *x = NULL;
    poisim_model *model = inflow_model("1 / 6", &x);
    poisim_model_add_service(model, "service", x, NULL, "1", "1 / 5");
    poisim_results *results =
        run_by(EXACT, model, 480, 480, RUNS, STRINGS("X", "mean_length(X)", "utilisation(X)"));
    assert_mean(results, "X", 4.48584);
    assert_proportion(results, "X", 0, 0.17428);
    assert_mean(results, "mean_length(X)", 3.54592);
    assert_mean(results, "utilisation(X)", 0.78661);
    poisim_results_free(results);
}
END_TEST

static poisim_results *in_equilibrium(poisim_model *model, double stop, size_t count,
                                      const char *const *outputs)
{
    poisim_experiment *experiment = experiment_by(EXACT, model, stop, stop / 4, outputs);
    poisim_experiment_set_warm_up(experiment, stop / 2);
    poisim_results *results = run(experiment, count);
    poisim_experiment_free(experiment);
    return results;
}

/* Births at 3, and deaths at 1, 2, 2.5 and 3 in the states 1 to 4. */
START_TEST(a_waiting_room_with_reneging_is_a_birth_death_chain)
{
    poisim_stock *x = NULL;
    poisim_model *model = inflow_model("3", &x);
    poisim_model_add_service(model, "service", x, NULL, "2", "1");
    poisim_model_add_reneging(model, "giving_up", x, NULL, "0.5");
    poisim_stock_set_waiting_room(x, "2");
    poisim_results *results =
        in_equilibrium(model, 20, RUNS, STRINGS("X", "losses(X)", "total(giving_up)"));
    const double pmf[] = {1 / 19.3, 3 / 19.3, 4.5 / 19.3, 5.4 / 19.3, 5.4 / 19.3};
    assert_distribution(results, "X", pmf, COUNT(pmf));
    assert_mean(results, "losses(X)", 30 * pmf[4]);
    assert_mean(results, "total(giving_up)", 10 * (0.5 * pmf[3] + pmf[4]));
    poisim_results_free(results);
}
END_TEST

/* Loads of 0.3 and 0.2. Cobham's wait for the upper class is 0.5 / 0.7, and both hold 1 together.
 */
START_TEST(priorities_have_their_mean_lengths)
{
    poisim_stock *x = NULL;
    poisim_model *model = inflow_model("0.3", &x);
    poisim_stock *low = add_discrete(model, "L", "0");
    add_random(model, "low_in", NULL, low, "0.2");
    poisim_model_add_service(model, "service", x, NULL, "1", "1");
    poisim_model_add_service(model, "low_service", low, NULL, "1", "1");
    poisim_stock_yield_to(low, x, _i ? POISIM_NON_PREEMPTIVE : POISIM_PREEMPTIVE);
    poisim_results *results =
        in_equilibrium(model, 200, 2000, STRINGS("mean_length(X)", "mean_length(L)"));
    double upper = _i ? 0.3 * (1 + 0.5 / 0.7) : 0.3 / 0.7;
    assert_mean(results, "mean_length(X)", upper);
    assert_mean(results, "mean_length(L)", 1 - upper);
    poisim_results_free(results);
}
END_TEST

/* Each event takes two, as its source and as an effect, so the fifth token stays. */
START_TEST(an_event_that_cannot_be_supplied_does_not_happen)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *x = add_discrete(model, "X", "5");
    poisim_stock_set_guard(x, _i % 2 ? POISIM_GUARD_CLIP : POISIM_GUARD_BINOMIAL);
    if (_i / 2 == 1)
        poisim_model_add_erlang(model, "never", x, NULL, 3, "1e30");
    poisim_flow *pairing = _i / 2 == 2 ? poisim_model_add_erlang(model, "pairing", x, NULL, 2, "1")
                                       : add_random(model, "pairing", x, NULL, "1");
    poisim_flow_add_effect(pairing, x, -1);
    poisim_flow_add_effect(pairing, add_continuous(model, "heat", "0"), 0.25);
    poisim_results *results = run_by(EXACT, model, 100, 100, 200, STRINGS("X", "heat"));
    assert_always(results, "X", 1);
    assert_always(results, "heat", 0.5);
    poisim_results_free(results);
}
END_TEST

START_TEST(an_unguarded_stock_goes_negative_or_fails)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *x = add_discrete(model, "X", "1");
    poisim_stock_set_guard(x, _i ? POISIM_GUARD_ERROR : POISIM_GUARD_NONE);
    add_random(model, "out", x, NULL, "2");
    poisim_experiment *experiment = experiment_by(EXACT, model, 10, 10, STRINGS("X"));
    if (_i) {
        assert_run_fails(experiment, 10, POISIM_ERROR_VALUE, "stock 'X' is -1");
        return;
    }
    poisim_results *results = run(experiment, RUNS);
    assert_mean(results, "X", -19);
    poisim_results_free(results);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(a_runaway_model_ends_in_an_error)
{
    static const char *const rates[] = {"1e13", "1 + X ^ 2", "2 ^ X"};
    assert_run_fails(experiment_by(EXACT, inflow_model(rates[_i], NULL), 10, 1, STRINGS("X")), 4,
                     POISIM_ERROR_LIMIT, "events in a step of flow 'in'");
}
END_TEST

START_TEST(a_loop_in_which_no_time_passes_ends_in_an_error)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *x = add_discrete(model, "X", "1");
    poisim_model_add_delay(model, "again", x, x, "fixed(1e-30)");
    poisim_experiment *experiment = experiment_by(EXACT, model, 2, 1, STRINGS("X"));
    poisim_experiment_set_time(experiment, 1, 2, 1);
    assert_run_fails(experiment, 1, POISIM_ERROR_LIMIT, "too close for time to pass");
}
END_TEST

/* The k-th smallest of n uniform sojourns has the distribution Beta(k, n + 1 - k). */
START_TEST(tokens_leave_in_the_order_of_their_sojourns)
{
    const double n = 7, k = _i;
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "k", k);
    poisim_model_add_delay(model, "out", add_discrete(model, "X", "7"), NULL, "uniform(0, 1)");
    poisim_model_stop_when(model, "total(out) >= k");
    poisim_results *results = run_by(EXACT, model, 2, 2, RUNS, STRINGS("time", "X"));
    assert_always(results, "X", n - k);
    assert_mean(results, "time", k / (n + 1));
    assert_variance(results, "time", k * (n + 1 - k) / ((n + 1) * (n + 1) * (n + 2)));
    poisim_results_free(results);
}
END_TEST

/* The replication is always the same, so only the host's generator can make the counts differ. */
START_TEST(a_hosts_generator_gives_a_poisson_process)
{
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    poisim_experiment *experiment = experiment_by(EXACT, inflow_model("1.5", NULL), 2, 1, NULL);
    poisim_sim *sim = sim_of(experiment, 0);
    ck_assert_int_eq(poisim_sim_set_rng(sim, rng), POISIM_OK);
    double observed[30] = {0}, pmf[30];
    for (int k = 0; k < COUNT(pmf); k++)
        pmf[k] = gsl_ran_poisson_pdf((unsigned)k, 3);
    for (int i = 0; i < RUNS / 2; i++) {
        poisim_sim_reset(sim, 0);
        poisim_sim_run_to(sim, 2);
        observed[(int)fmin(value_of(sim, "X"), COUNT(pmf) - 1)]++;
    }
    assert_cells_fit(observed, pmf, COUNT(pmf));
    poisim_sim_free(sim);
    poisim_experiment_free(experiment);
    gsl_rng_free(rng);
}
END_TEST

START_TEST(too_many_tokens_for_a_delay_are_refused)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_delay(model, "out", add_discrete(model, "X", "1e12"), NULL, "fixed(1)");
    assert_run_fails(experiment_by(EXACT, model, 2, 1, STRINGS("X")), 1, POISIM_ERROR_LIMIT,
                     "tokens that a delay can");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_epidemic_has_its_exact_size, 0, COUNT(epidemics));
    tcase_add_loop_test(tests, a_token_stays_for_its_sojourn, 0, COUNT(sojourns));
    tcase_add_loop_test(tests, a_steady_start_has_the_residual_sojourn, 0, COUNT(sojourns));
    tcase_add_loop_test(tests, a_fed_stage_stays_poisson, 0, COUNT(sojourns));
    tcase_add_loop_test(tests, exits_and_outflows_compete, 0, 4);
    tcase_add_test(tests, the_shop_follows_its_master_equation);
    tcase_add_test(tests, a_waiting_room_with_reneging_is_a_birth_death_chain);
    tcase_add_loop_test(tests, priorities_have_their_mean_lengths, 0, 2);
    tcase_add_loop_test(tests, an_event_that_cannot_be_supplied_does_not_happen, 0, 6);
    tcase_add_loop_test(tests, an_unguarded_stock_goes_negative_or_fails, 0, 2);
    tcase_add_loop_test(tests, a_runaway_model_ends_in_an_error, 0, 3);
    tcase_add_test(tests, a_loop_in_which_no_time_passes_ends_in_an_error);
    tcase_add_loop_test(tests, tokens_leave_in_the_order_of_their_sojourns, 1, 8);
    tcase_add_test(tests, a_hosts_generator_gives_a_poisson_process);
    tcase_add_test(tests, too_many_tokens_for_a_delay_are_refused);
}
