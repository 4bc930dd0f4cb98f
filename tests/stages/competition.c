/* Stages that can be left in more than one way. */
#include "stages/stage.h"

/* The mean is that of the earlier time. Compartments keep it, and the split, at any dt. */
static const struct {
    const char *first, *second;
    double chance, mean, allowance;
} races[] = {
    {"fixed(2)", "fixed(5)", 1, 2, 1e-12},
    {"fixed(5)", "fixed(2)", 0, 2, 1e-12},
    {"fixed(3)", "fixed(3)", 0.5, 3, 1e-12},
    {"fixed(2)", "uniform(1, 5)", 0.75, 1.875, 0.01},
    {"uniform(1, 3)", "uniform(2, 4)", 0.875, 47.0 / 24, 0.01},
    {"exponential(4)", "fixed(2)", 0.3934693402873666, 1.5738773611494663, 0.01},
    {"erlang(2, 4)", "erlang(1, 2)", 0.25, 1.5, 1e-9},
    {"erlang(2, 4)", "erlang(3, 6)", 11.0 / 16, 25.0 / 8, 1e-9},
    {"parallel(1, exponential(1), 1, exponential(3))",
     "parallel(1, exponential(1), 3, exponential(3))", 9.0 / 16, 1, 1e-9},
};

static struct stage race_of(int which, const char *initial)
{
    struct stage stage = stage_of(POISIM_DISCRETE, initial, races[which].first);
    add_exit(&stage, "other", add_discrete(stage.model, "Z", "0"), races[which].second);
    return stage;
}

START_TEST(the_earlier_exit_is_taken)
{
    poisim_experiment *e = experiment_of(race_of(_i, "20").model, 60, 0.1, STRINGS("Y", "Y + Z"));
    const double *shares = response_of(e, "exit", 600);
    double chance = moment_of(shares, 600, 0.1, 0);
    double mean = moment_of(shares, 600, 0.1, 1);
    mean += moment_of(response_of(e, "other", 600), 600, 0.1, 1);
    ck_assert_double_eq_tol(chance, races[_i].chance, races[_i].allowance);
    ck_assert_double_eq_tol(mean, races[_i].mean, races[_i].allowance);
    poisim_results *r = run(e, 3000);
    assert_binomial(r, "Y", 20, chance);
    assert_always(r, "Y + Z", 20);
    assert_reproducible(e);
    poisim_results_free(r);
    poisim_experiment_free(e);
}
END_TEST

START_TEST(three_tied_exits_share_evenly)
{
    struct stage stage = race_of(2, "30");
    add_exit(&stage, "third", NULL, "fixed(3)");
    poisim_results *r = run_model(stage.model, 4, 0.7, 5000, STRINGS("Y", "Z"));
    struct summary y = summary_of(r, "Y");
    struct summary z = summary_of(r, "Z");
    /* By time 3.5 all have left. */
    assert_agrees(y.mean, y.mean_error, 10);
    assert_agrees(z.mean, z.mean_error, 10);
    poisim_results_free(r);
}
END_TEST

static const char *const two_kinds[] = {"fixed(D)", "erlang(2, D)"};

/* With deaths at the rate 0.2 and a dt of 0.1. */
static const double survivors[] = {0.44570040395095106 /* 0.98^40 */, 25.0 / 49};

/* The ways in which something else takes from a stage. */
enum taker { POISSON_OUTFLOW, EFFECT, DETERMINISTIC_OUTFLOW };

static struct stage mortal_stage(poisim_stock_kind kind, int sojourn, enum taker taker,
                                 const char *initial)
{
    struct stage stage = stage_of(kind, initial, two_kinds[sojourn]);
    poisim_flow *death = poisim_model_add_flow(
        stage.model, "death", taker == EFFECT ? NULL : stage.x,
        poisim_model_add_stock(stage.model, "Z", kind, "0"),
        taker == DETERMINISTIC_OUTFLOW ? POISIM_DETERMINISTIC : POISIM_POISSON, "0.2 * X");
    if (taker == EFFECT)
        poisim_flow_add_effect(death, stage.x, -1);
    return stage;
}

START_TEST(tokens_die_independently)
{
    struct stage stage = mortal_stage(POISIM_DISCRETE, _i, POISSON_OUTFLOW, "10");
    poisim_results *r = run_model(stage.model, 50, 0.1, 10000, STRINGS("Y"));
    assert_binomial(r, "Y", 10, survivors[_i]);
    poisim_results_free(r);
}
END_TEST

/* So many are left at the end that no guard has to act. */
START_TEST(other_outflows_compete_under_every_guard)
{
    int sojourn = _i % 2;
    enum taker taker = (enum taker)(_i / 2 % 3);
    struct stage stage = mortal_stage(POISIM_DISCRETE, sojourn, taker, "1e6");
    poisim_stock_set_guard(stage.x, (poisim_guard)(_i / 6 + 1));
    poisim_model_add_flow(stage.model, "late", NULL, stage.x, POISIM_DETERMINISTIC,
                          "time > 3.85 ? 1e4 : 0");
    poisim_experiment *e =
        experiment_of(stage.model, 4, 0.1, STRINGS("Y", "X + Y + Z - total(late)"));
    /* In a step, a token in either phase advances with the chance 0.05 and dies with 0.02. */
    double first = 1e6;
    double second = 0;
    double left = 0;
    for (int i = 0; i < 40; i++) {
        double total = first + second;
        double leaving = 0.05 * second;
        double kept = taker == POISSON_OUTFLOW ? 1 : 1 - 0.02 * total / (total - leaving);
        double dying = taker == POISSON_OUTFLOW ? 0.02 : 0;
        second = (second * (0.95 - dying) + 0.05 * first) * kept;
        first *= (0.95 - dying) * kept;
        left += leaving;
    }
    poisim_results *r = run(e, 200);
    struct summary y = summary_of(r, "Y");
    assert_agrees_within(y.mean, y.mean_error, sojourn ? left : 1e6 * survivors[0], 1);
    assert_always(r, "X + Y + Z - total(late)", 1e6);
    if (_i / 6 + 1 == POISIM_GUARD_BINOMIAL)
        assert_reproducible(e);
    poisim_results_free(r);
    poisim_experiment_free(e);
}
END_TEST

START_TEST(matter_is_taken_in_proportion)
{
    struct stage stage = mortal_stage(POISIM_CONTINUOUS, 0, DETERMINISTIC_OUTFLOW, "3");
    poisim_stock_set_guard(stage.x, (poisim_guard)_i);
    poisim_results *r = run_model(stage.model, 10, 0.1, 1, STRINGS("Y", "X"));
    ck_assert_double_eq_tol(*column_of(r, "Y"), 3 * survivors[0], 1e-12);
    ck_assert_double_eq_tol(*column_of(r, "X"), 0, 1e-14);
    poisim_results_free(r);
}
END_TEST

START_TEST(a_guarded_stage_is_never_overdrawn)
{
    struct stage stage = mortal_stage(POISIM_DISCRETE, _i % 2, (enum taker)(_i / 2 % 3), "3");
    poisim_stock_set_guard(stage.x, _i / 6 ? POISIM_GUARD_CLIP : POISIM_GUARD_BINOMIAL);
    poisim_model_add_flow(stage.model, "entry", NULL, stage.x, POISIM_POISSON, "time < 20 ? 2 : 0");
    poisim_flow *pairs = poisim_model_add_flow(stage.model, "pairs", NULL, NULL, POISIM_POISSON,
                                               "time < 20 ? 0.3 : 0");
    poisim_flow_add_effect(pairs, stage.x, -2);
    const char *balance = "Y + Z + 2 * total(pairs) - total(entry)";
    poisim_results *r = run_model(stage.model, 100, 1, 2000, STRINGS("X", "time_min(X)", balance));
    assert_always(r, "X", 0);
    assert_always(r, "time_min(X)", 0);
    assert_always(r, balance, 3);
    poisim_results_free(r);
}
END_TEST

START_TEST(an_exit_waits_for_what_its_effect_takes)
{
    struct stage stage = stage_of(POISIM_DISCRETE, "20", "erlang(3, D)");
    poisim_flow_add_effect(stage.exit, add_discrete(stage.model, "beds", "7"), -1);
    poisim_results *r = run_model(stage.model, 60, 0.5, 300, STRINGS("X", "Y", "beds"));
    assert_always(r, "X", 13);
    assert_always(r, "Y", 7);
    assert_always(r, "beds", 0);
    poisim_results_free(r);
}
END_TEST

START_TEST(cells_have_sojourns_of_their_own)
{
    struct stage stage = stage_of(POISIM_DISCRETE, "20", _i ? "erlang(2, T)" : "uniform(0, 2 * T)");
    poisim_model_add_dimension(stage.model, "age", (const char *[]){"young", "old"}, 2);
    poisim_model_add_param_array(stage.model, "T", "age", (const double[]){2, 5}, 2);
    poisim_stock_set_dimensions(stage.x, "age");
    poisim_stock_set_dimensions(stage.y, "age");
    poisim_experiment *e = experiment_of(stage.model, 3, 0.25, STRINGS("Y"));
    poisim_results *r = run(e, 4000);
    for (int old = 0; old < 2; old++) {
        const double *shares = response_of(e, old ? "exit[old]" : "exit[young]", 400);
        ck_assert_double_eq_tol(moment_of(shares, 400, 0.25, 1), old ? 5 : 2, 1e-9);
        assert_binomial(r, old ? "Y[old]" : "Y[young]", 20, moment_of(shares, 12, 1, 0));
    }
    assert_reproducible(e);
    poisim_results_free(r);
    poisim_experiment_free(e);
}
END_TEST

START_TEST(a_stage_can_lead_to_its_next_cell)
{
    struct stage stage = stage_of(POISIM_DISCRETE, "5", NULL);
    poisim_model_add_dimension(stage.model, "age", NULL, 3);
    poisim_stock_set_dimensions(stage.x, "age");
    poisim_flow_set_target(add_exit(&stage, "ageing", stage.x, two_kinds[_i]), "age + 1");
    poisim_experiment *e = experiment_of(stage.model, 100, 0.5, STRINGS("X"));
    ck_assert_double_eq_tol(moment_of(response_of(e, "ageing[1]", 300), 300, 0.5, 1), 4, 1e-9);
    ck_assert_double_eq(moment_of(response_of(e, "ageing[2]", 300), 300, 0.5, 0), 0);
    poisim_results *r = run(e, 100);
    assert_always(r, "X[2]", 15);
    poisim_results_free(r);
    poisim_experiment_free(e);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_earlier_exit_is_taken, 0, COUNT(races));
    tcase_add_test(tests, three_tied_exits_share_evenly);
    tcase_add_loop_test(tests, tokens_die_independently, 0, 2);
    tcase_add_loop_test(tests, other_outflows_compete_under_every_guard, 0, 24);
    tcase_add_loop_test(tests, matter_is_taken_in_proportion, 1, 5);
    tcase_add_loop_test(tests, a_guarded_stage_is_never_overdrawn, 0, 12);
    tcase_add_test(tests, an_exit_waits_for_what_its_effect_takes);
    tcase_add_loop_test(tests, cells_have_sojourns_of_their_own, 0, 2);
    tcase_add_loop_test(tests, a_stage_can_lead_to_its_next_cell, 0, 2);
}
