/* Flows along and between dimensions. Under the binomial guard tokens move independently, so each
 * cell is binomial with the probability that one token's chain of steps gives. */
#include "attributes/people.h"

#include <gsl/gsl_randist.h>

static void assert_binomial(const poisim_results *results, const char *name, double n, double p)
{
    assert_mean(results, name, n * p);
    assert_variance(results, name, n * p * (1 - p));
}

static poisim_results *checked_run(poisim_model *model, double stop, double dt,
                                   const char *const *outputs)
{
    poisim_experiment *e = experiment_of(model, stop, dt, outputs);
    poisim_results *results = run(e, 10000);
    assert_reproducible(e);
    poisim_experiment_free(e);
    return results;
}

START_TEST(ageing_stops_at_the_last_group)
{
    poisim_model *model = people();
    poisim_stock *n = over("sex, age", add_discrete(model, "N", "40 * (age == 0)"));
    poisim_flow_set_target(
        poisim_model_add_flow(model, "ageing", n, n, POISIM_POISSON, "0.2 * (1 + sex) * N"),
        "age + 1");
    poisim_results *results = checked_run(model, 5, 0.5, STRINGS("N", "sum(age, N)", "ageing"));
    assert_always(results, "sum(age, N)[male]", 40);
    assert_always(results, "ageing[male, old]", 0);
    assert_binomial(results, "N[female, young]", 40, pow(0.9, 10));
    assert_binomial(results, "N[male, adult]", 40, 10 * 0.2 * pow(0.8, 9));
    assert_binomial(results, "N[male, old]", 40, 1 - pow(0.8, 10) - 2 * pow(0.8, 9));
    poisim_results_free(results);
}
END_TEST

START_TEST(migration_follows_its_matrix)
{
    static const double rates[3][3] = {{99, 0.3, 0.1}, {0, 99, 0.5}, {0.2, 0.05, 99}};
    poisim_model *model = people();
    poisim_model_add_dimension(model, "region", STRINGS("north", "middle", "south"), 3);
    poisim_model_add_param_array(model, "M", "region, region'", (const double *)rates, 9);
    poisim_stock_kind kind = _i ? POISIM_DISCRETE : POISIM_CONTINUOUS;
    poisim_stock *n =
        over("region, sex", poisim_model_add_stock(model, "N", kind, "30 * (region == 0)"));
    poisim_flow_set_target(poisim_model_add_flow(model, "migration", n, n,
                                                 _i ? POISIM_POISSON : POISIM_DETERMINISTIC,
                                                 "M * N"),
                           "region'");
    poisim_results *results = checked_run(model, 4, 0.5, STRINGS("N[male]"));
    double p[3] = {1, 0, 0};
    for (int n_steps = 0; n_steps < 8; n_steps++) {
        const double was[3] = {p[0], p[1], p[2]};
        for (int i = 0; i < 9; i++) {
            p[i / 3] -= 0.5 * rates[i / 3][i % 3] * was[i / 3];
            p[i % 3] += 0.5 * rates[i / 3][i % 3] * was[i / 3];
        }
    }
    for (size_t i = 0; i < 3; i++) {
        if (_i)
            assert_binomial(results, poisim_results_column_name(results, i), 30, p[i]);
        else
            ck_assert_double_eq_tol(poisim_results_column_at(results, i)[0], 30 * p[i], 1e-11);
    }
    poisim_results_free(results);
}
END_TEST

START_TEST(flows_gather_spread_and_pick)
{
    poisim_model *model = people();
    poisim_stock *pool = add_discrete(model, "pool", "50");
    poisim_stock *sorted = over("age", add_discrete(model, "sorted", "0"));
    poisim_model_add_flow(model, "sorting", pool, sorted, POISIM_POISSON, "(1 + age) / 6 * pool");
    poisim_stock *n = over("age, sex", add_discrete(model, "N", "10"));
    poisim_stock *dead = over("sex", add_discrete(model, "dead", "0"));
    poisim_flow *death =
        poisim_model_add_flow(model, "death", n, dead, POISIM_POISSON, "0.3 * N[old]");
    poisim_flow_set_source(death, "old");
    poisim_flow_add_effect(death, add_continuous(model, "cost", "0"), 2.5);
    poisim_flow_set_target(
        poisim_model_add_flow(model, "birth", NULL, n, POISIM_POISSON, "N[adult, female] / 5"),
        "young");
    poisim_results *results =
        checked_run(model, 1, 1,
                    STRINGS("pool", "sorted", "N", "dead", "cost - 2.5 * sum(dead)", "sum(birth)"));
    assert_always(results, "pool", 0);
    assert_binomial(results, "sorted[young]", 50, 1.0 / 6);
    assert_binomial(results, "sorted[old]", 50, 0.5);
    assert_binomial(results, "dead[male]", 10, 0.3);
    assert_binomial(results, "N[old, female]", 10, 0.7);
    assert_always(results, "N[adult, male]", 10);
    assert_always(results, "cost - 2.5 * sum(dead)", 0);
    assert_mean(results, "N[young, male]", 12);
    assert_variance(results, "sum(birth)", 4);
    poisim_results_free(results);
}
END_TEST

START_TEST(ends_may_order_their_dimensions_differently)
{
    poisim_model *model = people();
    poisim_stock *a = over("age, sex", add_continuous(model, "A", "w"));
    poisim_stock *b = over("sex, age", add_continuous(model, "B", "0"));
    poisim_model_add_flow(model, "f", a, b, POISIM_DETERMINISTIC, "A");
    poisim_results *results = run_model(model, 1, 1, 2, STRINGS("sum(abs(B - w))", "sum(A)"));
    assert_always(results, "sum(abs(B - w))", 0);
    assert_always(results, "sum(A)", 0);
    poisim_results_free(results);
}
END_TEST

/* The probability of fewer than `phases` advances in so many steps. */
static double short_of(unsigned phases, double chance, unsigned steps)
{
    double p = 0;
    for (unsigned k = 0; k < phases; k++)
        p += gsl_ran_binomial_pdf(k, chance, steps);
    return p;
}

START_TEST(each_cell_of_a_stage_has_its_own_sojourn)
{
    poisim_model *model = people();
    poisim_stock *ill = over("age, sex", add_discrete(model, "ill", "20"));
    poisim_stock *well = over("age", add_discrete(model, "well", "0"));
    poisim_model_add_erlang(model, "recovery", ill, well, 3, "2 + age");
    poisim_results *results = checked_run(model, 3, 0.25, STRINGS("ill", "well"));
    assert_binomial(results, "ill[young, male]", 20, short_of(3, 0.75 / 2, 12));
    assert_binomial(results, "ill[old, female]", 20, short_of(3, 0.75 / 4, 12));
    assert_binomial(results, "well[adult]", 40, 1 - short_of(3, 0.75 / 3, 12));
    poisim_results_free(results);
}
END_TEST

START_TEST(a_stage_can_exit_into_its_next_group)
{
    poisim_model *model = people();
    poisim_stock *n = over("age", add_discrete(model, "N", "20 * (age == 0)"));
    poisim_flow_set_target(poisim_model_add_erlang(model, "ageing", n, n, 2, "2"), "age + 1");
    poisim_results *results = checked_run(model, 3, 0.25, STRINGS("N", "sum(N)"));
    assert_always(results, "sum(N)", 20);
    assert_binomial(results, "N[young]", 20, short_of(2, 0.25, 12));
    assert_binomial(results, "N[old]", 20, 1 - short_of(4, 0.25, 12));
    poisim_results_free(results);
}
END_TEST

START_TEST(migration_out_of_a_stage_conserves_tokens)
{
    poisim_model *model = people();
    poisim_stock *ill = over("age", add_discrete(model, "ill", "5"));
    poisim_stock *well = add_discrete(model, "well", "0");
    poisim_stock_set_guard(ill, _i ? POISIM_GUARD_CLIP : POISIM_GUARD_BINOMIAL);
    poisim_model_add_erlang(model, "recovery", ill, well, 3, "2");
    poisim_flow_set_target(
        poisim_model_add_flow(model, "mixing", ill, ill, POISIM_POISSON, "C * ill"), "age'");
    poisim_results *results =
        checked_run(model, 2, 0.25, STRINGS("sum(ill) + well", "sum(ill < 0)"));
    assert_always(results, "sum(ill) + well", 15);
    assert_always(results, "sum(ill < 0)", 0);
    poisim_results_free(results);
}
END_TEST

START_TEST(an_event_moves_whole_cohorts_at_once)
{
    poisim_model *model = people();
    poisim_stock *n = over("age, sex", add_discrete(model, "N", "w"));
    poisim_event *birthday = poisim_model_add_event_at(model, "birthday", "1", "1");
    poisim_flow_set_target(poisim_event_add_move(birthday, "ageing", n, n, "N"), "age + 1");
    poisim_flow_set_source(poisim_event_add_move(birthday, "death", n, NULL, "N[old]"), "old");
    poisim_event_set(birthday, "N[young]", "sum(N[old]) + sex");
    poisim_experiment *e = experiment_of(model, 2, 0.5, STRINGS("N"));
    poisim_sim *sim = sim_of(e, 0);
    step(sim, 4);
    assert_six_cells(sim, "N", (const double[]){7, 8, 11, 12, 1, 2});
    assert_reproducible(e);
    poisim_sim_free(sim);
    poisim_experiment_free(e);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, ageing_stops_at_the_last_group);
    tcase_add_loop_test(tests, migration_follows_its_matrix, 0, 2);
    tcase_add_test(tests, flows_gather_spread_and_pick);
    tcase_add_test(tests, ends_may_order_their_dimensions_differently);
    tcase_add_test(tests, each_cell_of_a_stage_has_its_own_sojourn);
    tcase_add_test(tests, a_stage_can_exit_into_its_next_group);
    tcase_add_loop_test(tests, migration_out_of_a_stage_conserves_tokens, 0, 2);
    tcase_add_test(tests, an_event_moves_whole_cohorts_at_once);
}
