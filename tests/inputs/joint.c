/* Things that are drawn together: shared totals, correlated parameters, antithetic pairs. */
#include "inputs/single.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics.h>

static poisim_model *sharing(poisim_stock_kind kind, const char *total, const char *weight)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_aux(model, "N", total);
    poisim_model_add_dimension(model, "group", NULL, 3);
    poisim_stock *a = poisim_model_add_stock(model, "A", kind, weight);
    poisim_stock *b = poisim_model_add_stock(model, "B", kind, "group");
    poisim_stock_set_dimensions(b, "group");
    poisim_stock_share_total(a, "N");
    poisim_stock_share_total(b, "N");
    return model;
}

START_TEST(a_shared_total_is_multinomial)
{
    poisim_results *results = run_reproducibly(sharing(POISIM_DISCRETE, "20", "7"), 0, 1, 20000,
                                               STRINGS("A", "B", "A + sum(B)", "A * B[2]"));
    double pmf[21];
    for (unsigned k = 0; k <= 20; k++)
        pmf[k] = gsl_ran_binomial_pdf(k, 0.2, 20);
    assert_distribution(results, "B[2]", pmf, 21);
    assert_always(results, "A + sum(B)", 20);
    assert_always(results, "B[0]", 0);
    assert_mean(results, "A", 14);
    assert_mean(results, "A * B[2]", 20 * 19 * 0.7 * 0.2);
    poisim_results_free(results);
}
END_TEST

START_TEST(a_poisson_total_gives_independent_parts)
{
    poisim_results *results = run_model(sharing(POISIM_DISCRETE, "initial(poisson(20))", "7"), 1, 1,
                                        20000, STRINGS("A - B[2]", "A + sum(B) - N"));
    assert_variance(results, "A - B[2]", 14 + 4);
    assert_always(results, "A + sum(B) - N", 0);
    poisim_results_free(results);
}
END_TEST

START_TEST(a_continuous_total_is_split_in_proportion)
{
    poisim_results *results =
        run_model(sharing(POISIM_CONTINUOUS, "2.5", "5"), 0, 1, 2, STRINGS("A", "B"));
    assert_always(results, "A", 2.5 * 5 / 8);
    assert_always(results, "B[1]", 2.5 / 8);
    poisim_results_free(results);
}
END_TEST

START_TEST(bad_shares)
{
    assert_run_fails(experiment_of(sharing(POISIM_DISCRETE, "2.5", "1"), 1, 1, NULL), 1,
                     POISIM_ERROR_VALUE, "the shared total 'N' is 2.5");
    assert_run_fails(experiment_of(sharing(POISIM_DISCRETE, "2", "-1"), 1, 1, NULL), 1,
                     POISIM_ERROR_VALUE, "'A' is -1");
    assert_model_fails(sharing(POISIM_DISCRETE, "A", "1"), POISIM_ERROR_MODEL, "algebraic loop");
    poisim_model *model = sharing(POISIM_DISCRETE, "2", "1");
    poisim_stock_share_total(add_continuous(model, "X", "1"), "N");
    assert_model_fails(model, POISIM_ERROR_MODEL, "only one is discrete");
    model = poisim_model_new();
    poisim_stock_share_total(add_discrete(model, "X", "1"), "N");
    assert_model_fails(model, POISIM_ERROR_NAME, "shares the total 'N'");
}
END_TEST

static poisim_model *correlated(const char *const *names, double sd, const double *matrix,
                                const char *source)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_correlated(model, names, 3, (const double[]){1, -2, 0},
                                (const double[]){2, sd, 1}, matrix, source);
    return model;
}

START_TEST(correlations_hold_however_the_values_change)
{
    static const char *const sources[] = {"initial(normal(0, 1))", "hold(normal(0, 1), 2)",
                                          "autocorrelated(0, 1, 3)"};
    const double memory[] = {1, 0, exp(-1)};
    const double matrix[] = {1, 0.6, -0.5, 0.6, 1, 0.2, -0.5, 0.2, 1};
    poisim_results *results = run_reproducibly(
        correlated(STRINGS("a", "b", "odd ` name"), 3, matrix, sources[_i]), 3, 1, 20000,
        STRINGS("a", "b", "`odd `` name`", "(a - 1) * (b + 2)", "a * `odd `` name`",
                "b * `odd `` name`", "(initial(a) - 1) * (b + 2)"));
    assert_mean(results, "b", -2);
    assert_variance(results, "a", 4);
    assert_variance(results, "b", 9);
    assert_variance(results, "`odd `` name`", 1);
    assert_mean(results, "(a - 1) * (b + 2)", 0.6 * 6);
    assert_mean(results, "a * `odd `` name`", -0.5 * 2);
    assert_mean(results, "b * `odd `` name`", 0.2 * 3);
    assert_mean(results, "(initial(a) - 1) * (b + 2)", 0.6 * 6 * memory[_i]);
    poisim_results_free(results);
}
END_TEST

START_TEST(perfect_correlation_is_allowed)
{
    const double matrix[] = {1, -1, 0.5, -1, 1, -0.5, 0.5, -0.5, 1};
    poisim_results *results =
        run_model(correlated(STRINGS("a", "b", "c"), 2, matrix, "initial(normal(0, 1))"), 0, 1,
                  10000, STRINGS("abs(a + b + 1) < 1e-12", "b * c"));
    assert_always(results, "abs(a + b + 1) < 1e-12", 1);
    assert_mean(results, "b * c", -1);
    poisim_results_free(results);
}
END_TEST

START_TEST(bad_correlations_add_nothing)
{
    static const struct {
        const char *last, *source;
        double sd, matrix[9];
        poisim_status status;
        const char *text;
    } cases[] = {
        {"c", "0", 1, {1, .9, .9, .9, 1, -.9, .9, -.9, 1}, POISIM_ERROR_ARGUMENT, "contradict"},
        {"c", "0", 1, {1, 1, 0, 1, 1, .5, 0, .5, 1}, POISIM_ERROR_ARGUMENT, "contradict"},
        {"c", "0", 1, {1, .5, 0, .4, 1, 0, 0, 0, 1}, POISIM_ERROR_ARGUMENT, "row 1, column 0"},
        {"c", "0", 1, {1, 0, 0, 0, 1, 0, 0, 0, NAN}, POISIM_ERROR_ARGUMENT, "must be finite"},
        {"c", "0", -1, {1, 0, 0, 0, 1, 0, 0, 0, 1}, POISIM_ERROR_ARGUMENT, "sd is negative"},
        {"a", "0", 1, {1, 0, 0, 0, 1, 0, 0, 0, 1}, POISIM_ERROR_NAME, "'a' twice"},
        {NULL, "0", 1, {1, 0, 0, 0, 1, 0, 0, 0, 1}, POISIM_ERROR_ARGUMENT, "NULL"},
        {"c", "(", 1, {1, 0, 0, 0, 1, 0, 0, 0, 1}, POISIM_ERROR_FORMULA, "'a source'"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        poisim_model *model = correlated(STRINGS("a", "b", cases[i].last), cases[i].sd,
                                         cases[i].matrix, cases[i].source);
        ck_assert_uint_eq(poisim_model_aux_count(model), 0);
        assert_model_fails(model, cases[i].status, cases[i].text);
    }
}
END_TEST

/* The first starts in the samplers' inversion, the second in their rejection. */
START_TEST(antithetic_flows_keep_their_law_and_oppose_each_other)
{
    enum { PAIRS = 10000 };
    double atoms = _i ? 5000 : 40;
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "atoms", atoms);
    poisim_model_add_flow(model, "decay", add_discrete(model, "X", "atoms"), NULL, POISIM_POISSON,
                          "0.1 * X");
    poisim_experiment *e = experiment_of(model, 5, 1, STRINGS("X"));
    poisim_results *plain = run(e, 2 * (size_t)PAIRS);
    poisim_experiment_set_antithetic(e, 1);
    poisim_results *results = run(e, 2 * (size_t)PAIRS);
    const double *x = column_of(results, "X");
    double p = pow(0.9, 5);
    double variance = atoms * p * (1 - p);
    assert_agrees(gsl_stats_mean(x + 1, 2, PAIRS), sqrt(variance / PAIRS), atoms * p);
    assert_agrees(gsl_stats_variance(x + 1, 2, PAIRS), variance * sqrt(2.0 / PAIRS), variance);
    ck_assert_double_lt(gsl_stats_correlation(x, 2, x + 1, 2, PAIRS), -0.5);
    assert_agrees(gsl_stats_correlation(x + 1, 2, x + 2, 2, PAIRS - 1), 1 / sqrt(PAIRS), 0);
    ck_assert_double_eq(gsl_stats_mean(x, 2, PAIRS),
                        gsl_stats_mean(column_of(plain, "X"), 2, PAIRS));
    assert_reproducible(e);
    poisim_results_free(plain);
    poisim_results_free(results);
    poisim_experiment_free(e);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_shared_total_is_multinomial);
    tcase_add_test(tests, a_poisson_total_gives_independent_parts);
    tcase_add_test(tests, a_continuous_total_is_split_in_proportion);
    tcase_add_test(tests, bad_shares);
    tcase_add_loop_test(tests, correlations_hold_however_the_values_change, 0, 3);
    tcase_add_test(tests, perfect_correlation_is_allowed);
    tcase_add_test(tests, bad_correlations_add_nothing);
    tcase_add_loop_test(tests, antithetic_flows_keep_their_law_and_oppose_each_other, 0, 2);
}
