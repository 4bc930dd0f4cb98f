/* One step under each guard, against its exact distribution. */
#include "fixtures.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

enum { RUNS = 20000, CELLS = 64 };

static void assert_binomial(const poisim_results *results, const char *name, unsigned n, double p)
{
    double pmf[CELLS];
    for (unsigned k = 0; k < CELLS; k++)
        pmf[k] = gsl_ran_binomial_pdf(k, p, n);
    assert_distribution(results, name, pmf, CELLS);
}

/* The probability that a Poisson count, cut to `most`, is k. */
static double clipped(unsigned k, double mean, unsigned most)
{
    if (k >= most)
        return k == most ? gsl_cdf_poisson_Q(most - 1, mean) : 0;
    return gsl_ran_poisson_pdf(k, mean);
}

static void assert_clipped(const poisim_results *results, const char *name, double mean,
                           unsigned most)
{
    double pmf[CELLS];
    for (unsigned k = 0; k < CELLS; k++)
        pmf[k] = clipped(k, mean, most);
    assert_distribution(results, name, pmf, CELLS);
}

static void assert_cut_share(const poisim_results *results, const char *stock, double truth)
{
    double steps = (double)poisim_results_steps(results);
    assert_agrees((double)poisim_results_guard_cuts(results, stock) / steps,
                  sqrt(truth * (1 - truth) / steps), truth);
}

/* X with the outflows a, b, ... */
static poisim_model *draining(const char *initial, poisim_guard guard, poisim_flow_kind kind,
                              const char *const *rates)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *stock = add_guarded(model, "X", POISIM_DISCRETE, initial, guard);
    for (char name[] = "a"; *rates; rates++, name[0]++)
        poisim_model_add_flow(model, name, stock, NULL, kind, *rates);
    return model;
}

/* Each event of the flow takes `more` from the stock as well. */
static void also_take(poisim_model *model, const char *flow, const char *stock, double more)
{
    poisim_flow_add_effect(poisim_model_find_flow(model, flow),
                           poisim_model_find_stock(model, stock), -more);
}

START_TEST(binomial_outflows_are_multinomial)
{
    poisim_results *results =
        step_once(draining("6", POISIM_GUARD_BINOMIAL, POISIM_POISSON, STRINGS("0.6", "3", "1.2")),
                  RUNS, STRINGS("7 * a + c", "b", "X", "X + a + b + c"));
    double joint[49] = {0};
    for (unsigned a = 0; a <= 6; a++)
        for (unsigned c = 0; a + c <= 6; c++)
            joint[7 * a + c] = gsl_ran_multinomial_pdf(3, (const double[]){0.1, 0.2, 0.7},
                                                       (const unsigned[]){a, c, 6 - a - c});
    assert_distribution(results, "7 * a + c", joint, 49);
    assert_binomial(results, "b", 6, 0.5);
    assert_binomial(results, "X", 6, 0.2);
    assert_always(results, "X + a + b + c", 6);
    assert_cut_share(results, "X", 0);
    ck_assert_uint_eq(poisim_results_warning_count(results), 0);
    poisim_results_free(results);
}
END_TEST

START_TEST(binomial_scales_means_that_ask_too_much)
{
    poisim_results *results =
        step_once(draining("10", POISIM_GUARD_BINOMIAL, POISIM_POISSON, STRINGS("30", "0", "10")),
                  RUNS, STRINGS("a", "b", "X"));
    assert_binomial(results, "a", 10, 0.75);
    assert_always(results, "b", 0);
    assert_always(results, "X", 0);
    assert_cut_share(results, "X", 1);
    ck_assert_str_eq(poisim_results_warning(results, 0),
                     "dt may be too long for stock 'X': its guard had to cut the outflows in 100% "
                     "of the steps");
    poisim_results_free(results);
}
END_TEST

START_TEST(clip_cuts_a_poisson_draw)
{
    poisim_results *results = step_once(
        draining("4", POISIM_GUARD_CLIP, POISIM_POISSON, STRINGS("3")), RUNS, STRINGS("a"));
    assert_clipped(results, "a", 3, 4);
    assert_cut_share(results, "X", gsl_cdf_poisson_Q(4, 3));
    poisim_results_free(results);
}
END_TEST

/* The first 5 events of a Poisson process, each of them an a with probability 1/4. */
START_TEST(clip_serves_poisson_rivals_as_they_come)
{
    poisim_results *results =
        step_once(draining("5", POISIM_GUARD_CLIP, POISIM_POISSON, STRINGS("1.5", "4.5")), RUNS,
                  STRINGS("6 * a + b", "X + a + b"));
    double joint[36] = {0};
    for (unsigned a = 0; a <= 5; a++)
        for (unsigned b = 0; a + b <= 5; b++)
            joint[6 * a + b] = clipped(a + b, 6, 5) * gsl_ran_binomial_pdf(a, 0.25, a + b);
    assert_distribution(results, "6 * a + b", joint, 36);
    assert_always(results, "X + a + b", 5);
    assert_cut_share(results, "X", gsl_cdf_poisson_Q(5, 6));
    poisim_results_free(results);
}
END_TEST

START_TEST(whole_requests_draw_lots)
{
    poisim_results *results =
        step_once(draining("25", _i, POISIM_DETERMINISTIC, STRINGS("30", "15", "5")), RUNS,
                  STRINGS("a", "c", "X"));
    double first[CELLS], last[CELLS];
    for (unsigned k = 0; k < CELLS; k++) {
        first[k] = gsl_ran_hypergeometric_pdf(k, 30, 20, 25);
        last[k] = gsl_ran_hypergeometric_pdf(k, 5, 45, 25);
    }
    assert_distribution(results, "a", first, CELLS);
    assert_distribution(results, "c", last, CELLS);
    assert_always(results, "X", 0);
    assert_cut_share(results, "X", 1);
    poisim_results_free(results);
}
END_TEST

START_TEST(huge_counts_keep_their_moments)
{
    poisim_results *results = step_once(
        draining("1e12", POISIM_GUARD_CLIP, POISIM_DETERMINISTIC, STRINGS("3e12", "1e12")), 2000,
        STRINGS("a", "a + b"));
    assert_mean(results, "a", 0.75e12);
    assert_variance(results, "a", 1e12 * 0.75 * 0.25 * 0.75);
    assert_always(results, "a + b", 1e12);
    poisim_results_free(results);

    for (poisim_guard guard = POISIM_GUARD_CLIP; guard <= POISIM_GUARD_BINOMIAL; guard++) {
        results = step_once(draining("1e12", guard, POISIM_POISSON, STRINGS("3e12", "1e12")), 2000,
                            STRINGS("b", "a + b"));
        assert_mean(results, "b", 0.25e12);
        assert_variance(results, "b", 1e12 * 0.75 * 0.25);
        assert_always(results, "a + b", 1e12);
        poisim_results_free(results);
    }
}
END_TEST

START_TEST(no_guard_gives_the_plain_equations)
{
    poisim_results *results =
        step_once(draining("2", POISIM_GUARD_NONE, POISIM_POISSON, STRINGS("3", "1")), RUNS,
                  STRINGS("a", "2 - X"));
    assert_clipped(results, "a", 3, CELLS);
    assert_clipped(results, "2 - X", 4, CELLS);
    assert_cut_share(results, "X", 0);
    poisim_results_free(results);
}
END_TEST

START_TEST(error_guard_fails_just_those_that_go_negative)
{
    poisim_results *plain = step_once(
        draining("2", POISIM_GUARD_NONE, POISIM_POISSON, STRINGS("2")), 200, STRINGS("X"));
    poisim_experiment *experiment = experiment_of(
        draining("2", POISIM_GUARD_ERROR, POISIM_POISSON, STRINGS("2")), 1, 1, STRINGS("X"));
    poisim_experiment_set_keep_going(experiment, 1);
    poisim_results *results = run(experiment, 200);
    const double *expected = column_of(plain, "X"), *found = column_of(results, "X");
    for (size_t i = 0; i < 200; i++)
        ck_assert(expected[i] < 0 ? isnan(found[i]) : found[i] == expected[i]);
    assert_contains(poisim_results_first_failure(results), "time 1: stock 'X' is -");
    assert_contains(poisim_results_first_failure(results), "its guard is ERROR");
    poisim_results_free(plain);
    poisim_results_free(results);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(only_the_error_guard_counts_this_steps_inflow)
{
    poisim_model *model = draining("1", _i, POISIM_DETERMINISTIC, STRINGS("3"));
    add_steady(model, "in", NULL, poisim_model_stock_at(model, 0), "2");
    poisim_results *results = step_once(model, 3, STRINGS("X"));
    assert_always(results, "X", _i == POISIM_GUARD_ERROR ? 0 : 2);
    poisim_results_free(results);
}
END_TEST

/* Dimerisation takes two of 11, and a batch three. */
START_TEST(an_event_takes_all_of_its_batch_or_nothing)
{
    poisim_guard guard = _i % 2 ? POISIM_GUARD_CLIP : POISIM_GUARD_BINOMIAL;
    unsigned size = 2 + _i / 2;
    poisim_model *model = draining("11", guard, POISIM_POISSON, STRINGS("2"));
    poisim_model_add_param(model, "size", size);
    also_take(model, "a", "X", size - 1);
    poisim_results *results = step_once(model, RUNS, STRINGS("a", "X + size * a"));
    unsigned most = 11 / size;
    if (guard == POISIM_GUARD_CLIP)
        assert_clipped(results, "a", 2, most);
    else
        assert_binomial(results, "a", most, 2.0 / most);
    assert_always(results, "X + size * a", 11);
    poisim_results_free(results);
}
END_TEST

START_TEST(a_reaction_is_limited_by_its_scarcer_reactant)
{
    poisim_model *model = poisim_model_new();
    add_poisson(model, "r", add_guarded(model, "A", POISIM_DISCRETE, "9", _i),
                add_discrete(model, "C", "0"), "3");
    add_guarded(model, "B", POISIM_DISCRETE, "4", _i);
    also_take(model, "r", "B", 1);
    poisim_results *results = step_once(model, RUNS, STRINGS("C", "A + C", "B + C"));
    if (_i == POISIM_GUARD_CLIP)
        assert_clipped(results, "C", 3, 4);
    else
        assert_binomial(results, "C", 4, 0.75);
    assert_always(results, "A + C", 9);
    assert_always(results, "B + C", 4);
    poisim_results_free(results);
}
END_TEST

/* Plays out every order of the events that are asked for. Kind 0 takes 3 of X, kind 1 one of X
 * and one of Y, and kind 2 two of Y. The outcome has a digit in base 4 for each kind. */
static void play(int asked[3], int x, int y, int outcome, double chance, double *pmf)
{
    static const int takes[3][2] = {{3, 0}, {1, 1}, {0, 2}};
    int total = asked[0] + asked[1] + asked[2];
    if (total == 0)
        pmf[outcome] += chance;
    for (int k = 0; k < 3; k++) {
        if (asked[k] == 0)
            continue;
        int fits = x >= takes[k][0] && y >= takes[k][1];
        double next = chance * asked[k]-- / total;
        play(asked, x - fits * takes[k][0], y - fits * takes[k][1], outcome + (fits << 2 * k), next,
             pmf);
        asked[k]++;
    }
}

START_TEST(rivals_over_several_stocks_come_in_random_order)
{
    poisim_model *model = draining("7", _i, POISIM_DETERMINISTIC, STRINGS("3", "3"));
    add_steady(model, "c", add_guarded(model, "Y", POISIM_DISCRETE, "5", _i), NULL, "3");
    also_take(model, "a", "X", 2);
    also_take(model, "b", "Y", 1);
    also_take(model, "c", "Y", 1);
    poisim_results *results = step_once(model, RUNS, STRINGS("a + 4 * b + 16 * c"));
    double pmf[CELLS] = {0};
    play((int[]){3, 3, 3}, 7, 5, 0, 1, pmf);
    assert_distribution(results, "a + 4 * b + 16 * c", pmf, CELLS);
    poisim_results_free(results);
}
END_TEST

START_TEST(continuous_requests_shrink_in_proportion)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *tank = add_guarded(model, "X", POISIM_CONTINUOUS, "2", _i);
    add_steady(model, "a", tank, NULL, "6");
    add_steady(model, "b", NULL, tank, "-2");
    poisim_results *results = step_once(model, 3, STRINGS("a", "b", "X"));
    assert_always(results, "a", 1.5);
    assert_always(results, "b", -0.5);
    assert_always(results, "X", 0);
    poisim_results_free(results);
}
END_TEST

/* The tap drains 2.5 at the rate 4, so a whole unit is left for the first 3/8 of the step. */
START_TEST(a_whole_event_races_a_continuous_flow)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *tank = add_guarded(model, "X", POISIM_CONTINUOUS, "2.5", POISIM_GUARD_CLIP);
    add_steady(model, "tap", tank, NULL, "4");
    add_steady(model, "scoop", tank, add_discrete(model, "cups", "0"), "1");
    poisim_results *results =
        step_once(model, RUNS, STRINGS("cups", "abs(tap + cups - 2.5) + X < 1e-12"));
    assert_binomial(results, "cups", 1, 0.375);
    assert_always(results, "abs(tap + cups - 2.5) + X < 1e-12", 1);
    poisim_results_free(results);
}
END_TEST

START_TEST(a_poisson_flow_takes_whole_units_of_a_continuous_stock)
{
    poisim_model *model = poisim_model_new();
    add_poisson(model, "a", add_guarded(model, "X", POISIM_CONTINUOUS, "4.5", _i), NULL, "3");
    poisim_results *results = step_once(model, RUNS, STRINGS("4.5 - X"));
    if (_i == POISIM_GUARD_CLIP)
        assert_clipped(results, "4.5 - X", 3, 4);
    else
        assert_binomial(results, "4.5 - X", 4, 0.75);
    poisim_results_free(results);
}
END_TEST

START_TEST(a_flow_that_reads_its_sibling_gets_what_is_left)
{
    poisim_model *model = draining("10", _i, POISIM_DETERMINISTIC, STRINGS("2 * z"));
    add_poisson(model, "z", poisim_model_stock_at(model, 0), NULL, "4");
    poisim_results *results =
        step_once(model, RUNS, STRINGS("z", "a - min(2 * z, 10 - z)", "X + a + z"));
    if (_i == POISIM_GUARD_CLIP)
        assert_clipped(results, "z", 4, 10);
    else
        assert_binomial(results, "z", 10, 0.4);
    assert_always(results, "a - min(2 * z, 10 - z)", 0);
    assert_always(results, "X + a + z", 10);
    poisim_results_free(results);
}
END_TEST

START_TEST(reading_a_stranger_costs_no_priority)
{
    poisim_model *model =
        draining("10", POISIM_GUARD_BINOMIAL, POISIM_POISSON, STRINGS("stranger", "10"));
    add_steady(model, "stranger", NULL, NULL, "30");
    poisim_results *results = step_once(model, RUNS, STRINGS("a"));
    assert_binomial(results, "a", 10, 0.75);
    poisim_results_free(results);
}
END_TEST

START_TEST(rare_cuts_are_counted_without_a_warning)
{
    poisim_model *model =
        draining("5", POISIM_GUARD_CLIP, POISIM_DETERMINISTIC, STRINGS("time == 7 ? 6 : 0"));
    poisim_results *results = run_model(model, 2000, 1, 3, NULL);
    ck_assert_uint_eq(poisim_results_guard_cuts(results, "X"), 3);
    ck_assert_uint_eq(poisim_results_steps(results), 6000);
    ck_assert_uint_eq(poisim_results_warning_count(results), 0);
    ck_assert_uint_eq(poisim_results_guard_cuts(results, "x"), 0);
    ck_assert_str_eq(poisim_results_error(results), "there is no stock 'x'; did you mean 'X'?");
    poisim_results_free(results);
}
END_TEST

void add_tests(TCase *tests)
{
    const int clip = POISIM_GUARD_CLIP, past_binomial = POISIM_GUARD_BINOMIAL + 1;
    tcase_add_test(tests, binomial_outflows_are_multinomial);
    tcase_add_test(tests, binomial_scales_means_that_ask_too_much);
    tcase_add_test(tests, clip_cuts_a_poisson_draw);
    tcase_add_test(tests, clip_serves_poisson_rivals_as_they_come);
    tcase_add_loop_test(tests, whole_requests_draw_lots, clip, past_binomial);
    tcase_add_test(tests, huge_counts_keep_their_moments);
    tcase_add_test(tests, no_guard_gives_the_plain_equations);
    tcase_add_test(tests, error_guard_fails_just_those_that_go_negative);
    tcase_add_loop_test(tests, only_the_error_guard_counts_this_steps_inflow, clip,
                        POISIM_GUARD_ERROR + 1);
    tcase_add_loop_test(tests, an_event_takes_all_of_its_batch_or_nothing, 0, 4);
    tcase_add_loop_test(tests, a_reaction_is_limited_by_its_scarcer_reactant, clip, past_binomial);
    tcase_add_loop_test(tests, rivals_over_several_stocks_come_in_random_order, clip,
                        past_binomial);
    tcase_add_loop_test(tests, continuous_requests_shrink_in_proportion, clip, past_binomial);
    tcase_add_test(tests, a_whole_event_races_a_continuous_flow);
    tcase_add_loop_test(tests, a_poisson_flow_takes_whole_units_of_a_continuous_stock, clip,
                        past_binomial);
    tcase_add_loop_test(tests, a_flow_that_reads_its_sibling_gets_what_is_left, clip,
                        past_binomial);
    tcase_add_test(tests, reading_a_stranger_costs_no_priority);
    tcase_add_test(tests, rare_cuts_are_counted_without_a_warning);
}
