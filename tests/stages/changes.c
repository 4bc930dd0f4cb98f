/* How stages start, and what changing their parameters and contents does. */
#include "stages/stage.h"

#include <gsl/gsl_randist.h>

static const char *const of_mean_d[] = {
    "fixed(D)",        "uniform(D / 2, 3 * D / 2)",
    "gamma(2, D / 2)", "lognormal(log(D) - 0.125, 0.5)",
    "erlang(3, D)",    "parallel(1, exponential(D / 2), 1, erlang(2, 3 * D / 2))"};

static poisim_experiment *until_empty(struct stage stage)
{
    poisim_model_stop_when(stage.model, "X == 0");
    return experiment_of(stage.model, 1000, 0.3, STRINGS("time", "integral(X)"));
}

START_TEST(a_parameter_can_change_between_runs)
{
    poisim_experiment *e = until_empty(stage_of(POISIM_DISCRETE, "10", of_mean_d[_i]));
    const double means[] = {4, 11, 1};
    for (int i = 0; i < COUNT(means); i++) {
        poisim_experiment_set_param(e, "D", means[i]);
        poisim_results *r = run(e, 2000);
        assert_mean(r, "integral(X)", 10 * means[i]);
        poisim_results_free(r);
    }
    poisim_experiment_free(e);
}
END_TEST

START_TEST(a_sojourn_can_be_drawn_for_each_replication)
{
    struct stage stage =
        stage_of(POISIM_DISCRETE, "1000", _i ? "erlang(2, drawn)" : "fixed(drawn)");
    poisim_model_add_aux(stage.model, "drawn", "initial(uniform(1, 9))");
    poisim_experiment *e = until_empty(stage);
    poisim_experiment_add_output(e, "ratio", "integral(X) / (1000 * drawn)");
    poisim_results *r = run(e, 2000);
    assert_mean(r, "integral(X)", 5000);
    assert_mean(r, "ratio", 1);
    /* A sojourn that belonged to another replication would spread the ratio widely. */
    ck_assert_double_lt(summary_of(r, "ratio").variance, 0.5 / 1000);
    assert_reproducible(e);
    poisim_results_free(r);
    poisim_experiment_free(e);
}
END_TEST

static poisim_sim *sim_with(struct stage stage, double dt)
{
    poisim_experiment *e = experiment_of(stage.model, 100, dt, NULL);
    poisim_sim *sim = sim_of(e, 0);
    poisim_experiment_free(e);
    return sim;
}

static void set(poisim_sim *sim, const char *name, double value)
{
    ck_assert_msg(poisim_sim_set(sim, name, value) == POISIM_OK, "%s", poisim_sim_error(sim));
}

START_TEST(a_changed_delay_holds_for_those_who_enter_later)
{
    poisim_sim *sim = sim_with(stage_of((poisim_stock_kind)_i, "1", "fixed(D)"), 1);
    step(sim, 3);
    set(sim, "D", 9);
    set(sim, "X", 11);
    step(sim, 2);
    set(sim, "D", 2);
    ck_assert_int_eq(poisim_sim_set(sim, "D", -1), POISIM_ERROR_VALUE);
    set(sim, "X", 110);
    ck_assert_double_eq(value_of(sim, "Y"), 1);
    for (int time = 6; time < 30; time++) {
        step(sim, 1);
        ck_assert_double_eq(value_of(sim, "exit"), time == 7 ? 100 : time == 12 ? 10 : 0);
    }
    poisim_sim_free(sim);
}
END_TEST

START_TEST(a_changed_mixture_holds_for_all_at_once)
{
    poisim_sim *sim = sim_with(stage_of(POISIM_CONTINUOUS, "16", "erlang(2, D)"), 1);
    step(sim, 1);
    set(sim, "D", 8);
    step(sim, 1);
    ck_assert_double_eq(value_of(sim, "Y"), 2);
    poisim_sim_free(sim);
}
END_TEST

START_TEST(what_a_stage_loses_is_taken_evenly)
{
    poisim_sim *sim = sim_with(stage_of(POISIM_DISCRETE, "30", "fixed(D)"), 1);
    enum { TRIALS = 2000 };
    double sum = 0;
    for (uint64_t i = 0; i < TRIALS; i++) {
        poisim_sim_reset(sim, i);
        step(sim, 2);
        set(sim, "X", 40);
        step(sim, 1);
        set(sim, "X", 20);
        step(sim, 1);
        sum += value_of(sim, "Y");
        step(sim, 2);
        ck_assert_double_eq(value_of(sim, "Y"), 20);
    }
    /* Hypergeometric: 20 of 40, of whom 30 are early. */
    assert_agrees(sum / TRIALS, sqrt(20 * 0.75 * 0.25 * 20 / 39 / TRIALS), 15);
    poisim_sim_free(sim);
}
END_TEST

START_TEST(tokens_that_are_set_one_by_one_are_independent)
{
    const char *texts[] = {"uniform(1, 2)", "parallel(1, exponential(1), 3, erlang(2, 9))"};
    poisim_sim *sim = sim_with(stage_of(POISIM_DISCRETE, "0", texts[_i]), 1);
    for (int i = 1; i <= 400; i++)
        set(sim, "X", i);
    step(sim, 1);
    double p = _i ? 0.25 : 0.5;
    assert_agrees(value_of(sim, "Y"), sqrt(400 * p * (1 - p)), 400 * p);
    poisim_sim_free(sim);
}
END_TEST

START_TEST(events_fill_and_empty_a_stage)
{
    struct stage stage = stage_of(POISIM_DISCRETE, "2", of_mean_d[_i]);
    poisim_event *first = poisim_model_add_event_at(stage.model, "first", "0", NULL);
    poisim_event_add_move(first, "in", NULL, stage.x, "5");
    poisim_event_add_move(first, "out", stage.x, NULL, "1");
    poisim_event_set(poisim_model_add_event_at(stage.model, "second", "100", NULL), "X", "4");
    poisim_experiment *e = experiment_of(stage.model, 200, 1, STRINGS("Y", "integral(X)"));
    poisim_results *r = run(e, 2000);
    assert_always(r, "Y", 10);
    assert_mean(r, "integral(X)", 40);
    assert_reproducible(e);
    poisim_results_free(r);
    poisim_experiment_free(e);
}
END_TEST

static void assert_poisson(const poisim_results *results, const char *name, double mean)
{
    double pmf[60];
    for (unsigned k = 0; k < COUNT(pmf); k++)
        pmf[k] = gsl_ran_poisson_pdf(k, mean);
    assert_distribution(results, name, pmf, COUNT(pmf));
}

static struct stage fed_stage(poisim_stock_kind kind, const char *sojourn)
{
    struct stage stage = stage_of(kind, "0", sojourn);
    poisim_model_add_flow(stage.model, "entry", NULL, stage.x,
                          kind == POISIM_DISCRETE ? POISIM_POISSON : POISIM_DETERMINISTIC, "1.5");
    return stage;
}

START_TEST(m_g_infinity_is_poisson)
{
    poisim_results *r =
        run_model(fed_stage(POISIM_DISCRETE, of_mean_d[_i]).model, 45, 0.9, 10000, STRINGS("X"));
    assert_poisson(r, "X", 6);
    poisim_results_free(r);
}
END_TEST

START_TEST(a_steady_start_stays_steady)
{
    struct stage stage = fed_stage(POISIM_DISCRETE, of_mean_d[_i]);
    poisim_stock_set_steady_state(stage.x, "1.5");
    poisim_experiment *e = experiment_of(stage.model, 1.8, 0.6, STRINGS("initial(X)", "X", "Y"));
    poisim_results *r = run(e, 20000);
    assert_poisson(r, "initial(X)", 6);
    assert_poisson(r, "X", 6);
    assert_poisson(r, "Y", 1.5 * 1.8);
    assert_reproducible(e);
    poisim_results_free(r);
    poisim_experiment_free(e);

    stage = fed_stage(POISIM_CONTINUOUS, of_mean_d[_i]);
    poisim_stock_set_steady_state(stage.x, "1.5");
    r = run_model(stage.model, 12, 0.6, 1, STRINGS("time_min(X)", "time_max(X)"));
    ck_assert_double_eq_tol(*column_of(r, "time_min(X)"), 6, 1e-8);
    ck_assert_double_eq_tol(*column_of(r, "time_max(X)"), 6, 1e-8);
    poisim_results_free(r);
}
END_TEST

/* Of a steady content, dt / (the mean) leaves in the first step. The last tail is too long for any
 * buffer. */
START_TEST(a_given_content_can_start_steady)
{
    const char *texts[] = {"fixed(D)", "erlang(3, D)", "lognormal(log(D) - 4.5, 3)"};
    struct stage stage = stage_of(POISIM_DISCRETE, "50", texts[_i]);
    poisim_stock_set_steady_state(stage.x, NULL);
    poisim_results *r = run_model(stage.model, 0.5, 0.5, 10000, STRINGS("Y"));
    assert_binomial(r, "Y", 50, 0.125);
    poisim_results_free(r);
}
END_TEST

START_TEST(the_impulse_response_leaves_the_rest_of_the_model_out)
{
    struct stage stage = fed_stage(POISIM_DISCRETE, "erlang(1, stay)");
    poisim_model_add_aux(stage.model, "stay", "time < 1 ? D : D / 2");
    poisim_model_add_aux(stage.model, "noise", "initial(normal(X, 1))");
    poisim_model_add_flow(stage.model, "death", stage.x, NULL, POISIM_POISSON, "X");
    poisim_model_add_service(stage.model, "back", stage.y, stage.x, "1", "3");
    poisim_stock_set_waiting_room(stage.y, "2");
    poisim_flow_add_effect(stage.exit, add_discrete(stage.model, "beds", "0"), -1);
    poisim_event_set(poisim_model_add_event_when(stage.model, "slow", "Y >= 0"), "D", "100");
    poisim_model_stop_when(stage.model, "X > 0");
    poisim_experiment *e = experiment_of(stage.model, 1, 1, STRINGS("X"));
    const double *shares = response_of(e, "exit", 3);
    ck_assert_double_eq(shares[0], 0.25);
    ck_assert_double_eq(shares[1], 0.375);
    ck_assert_double_eq(shares[2], 0.1875);
    poisim_experiment_free(e);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_parameter_can_change_between_runs, 0, COUNT(of_mean_d));
    tcase_add_loop_test(tests, a_sojourn_can_be_drawn_for_each_replication, 0, 2);
    tcase_add_loop_test(tests, a_changed_delay_holds_for_those_who_enter_later, 1, 3);
    tcase_add_test(tests, a_changed_mixture_holds_for_all_at_once);
    tcase_add_test(tests, what_a_stage_loses_is_taken_evenly);
    tcase_add_loop_test(tests, tokens_that_are_set_one_by_one_are_independent, 0, 2);
    tcase_add_loop_test(tests, events_fill_and_empty_a_stage, 0, COUNT(of_mean_d));
    tcase_add_loop_test(tests, m_g_infinity_is_poisson, 0, COUNT(of_mean_d));
    tcase_add_loop_test(tests, a_steady_start_stays_steady, 0, COUNT(of_mean_d));
    tcase_add_loop_test(tests, a_given_content_can_start_steady, 0, 3);
    tcase_add_test(tests, the_impulse_response_leaves_the_rest_of_the_model_out);
}
