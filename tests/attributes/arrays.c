/* Arrays in formulas, whole models with attributes, and access by label. */
#include "attributes/people.h"

#include <stdio.h>

static const struct {
    const char *formula;
    size_t count;
    double cells[9];
} formulas[] = {
    {"w", 6, {1, 2, 3, 4, 5, 6}},
    {"w[old]", 2, {5, 6}},
    {"w[male]", 3, {2, 4, 6}},
    {"w[male, \"adult\"]", 1, {4}},
    {"w[sex, age]", 6, {1, 2, 3, 4, 5, 6}},
    {"w[age - 1]", 6, {0, 0, 1, 2, 3, 4}},
    {"w[age + 2, female]", 3, {5, 0, 0}},
    {"w[age + 3, female]", 3, {0, 0, 0}},
    {"10 * sex + w", 6, {1, 3, 5, 12, 14, 16}},
    {"age", 3, {0, 1, 2}},
    {"age == \"old\"", 3, {0, 0, 1}},
    {"\"adult\" <= age ? w[male] : -1", 3, {-1, 4, 6}},
    {"sum(w)", 1, {21}},
    {"sum(age, w)", 2, {9, 12}},
    {"sum(sex, w)", 3, {3, 7, 11}},
    {"sum(sex, age, w * w)", 1, {91}},
    {"sum(age, 2)", 1, {6}},
    {"w[male] / sum(age, w[male]) * 6", 3, {1, 2, 3}},
    {"C[age, age]", 3, {1, 5, 9}},
    {"C - C[age', age]", 9, {0, -2, -4, 2, 0, -2, 4, 2, 0}},
    {"C[young, old]", 1, {3}},
    {"C[old]", 3, {7, 8, 9}},
    {"C[age, old]", 3, {3, 6, 9}},
    {"sum(age', C * w[age', female])", 3, {22, 49, 76}},
    {"sum(age', C[age', age] * w[age', female])", 3, {48, 57, 66}},
    {"sum(age', C * w[age'])", 6, {22, 28, 49, 64, 76, 100}},
    {"sum(age', (age' <= age) * w[age', male])", 3, {2, 6, 12}},
    {"sum(age'', C[age, age''] * C[age'', age'])", 9, {30, 36, 42, 66, 81, 96, 102, 126, 150}},
    {"max(w[female], 3)", 3, {3, 3, 5}},
    {"age > 0 ? binomial(age - 1, 1) : 7", 3, {7, 0, 1}},
    {"w[male] + hold(sum(w[old] * uniform(1, 1)), 5)", 3, {13, 15, 17}},
};

START_TEST(formulas_line_up_indices_by_name)
{
    poisim_model *model = people();
    poisim_model_add_aux(model, "x", formulas[_i].formula);
    poisim_experiment *e = experiment_of(model, 1, 1, STRINGS("x"));
    poisim_results *results = run(e, 20);
    ck_assert_uint_eq(poisim_results_column_count(results), formulas[_i].count);
    for (size_t i = 0; i < formulas[_i].count; i++)
        ck_assert_double_eq_tol(poisim_results_column_at(results, i)[19], formulas[_i].cells[i],
                                1e-14);
    poisim_results_free(results);
    poisim_experiment_free(e);
}
END_TEST

static const double contacts[] = {0.004, 0.001, 0, 0.002, 0.003, 0.0005, 0.0001, 0.002, 0.001};

static poisim_model *epidemic_as_array(poisim_stock_kind kind, poisim_flow_kind flows)
{
    poisim_model *model = people();
    poisim_model_add_param_array(model, "beta", "age, age'", contacts, 9);
    poisim_stock *s = over("age", poisim_model_add_stock(model, "S", kind, "100 + 50 * age"));
    poisim_stock *i = over("age", poisim_model_add_stock(model, "I", kind, "3 * (age == 0)"));
    poisim_model_add_flow(model, "infection", s, i, flows, "S * sum(age', beta * I[age'])");
    poisim_model_add_erlang(model, "recovery", i, NULL, 3, "2 + age");
    return model;
}

static poisim_model *epidemic_in_scalars(poisim_stock_kind kind, poisim_flow_kind flows)
{
    poisim_model *model = poisim_model_new();
    for (size_t a = 0; a < 3; a++) {
        char name[16], text[128];
        snprintf(name, sizeof name, "S%zu", a);
        snprintf(text, sizeof text, "%zu", 100 + 50 * a);
        poisim_stock *s = poisim_model_add_stock(model, name, kind, text);
        name[0] = 'I';
        poisim_stock *i = poisim_model_add_stock(model, name, kind, a ? "0" : "3");
        name[0] = 'f';
        snprintf(text, sizeof text, "S%zu * (%g * I0 + %g * I1 + %g * I2)", a, contacts[3 * a],
                 contacts[3 * a + 1], contacts[3 * a + 2]);
        poisim_model_add_flow(model, name, s, i, flows, text);
        name[0] = 'g';
        snprintf(text, sizeof text, "%zu", 2 + a);
        poisim_model_add_erlang(model, name, i, NULL, 3, text);
    }
    return model;
}

START_TEST(an_array_model_is_the_model_written_out)
{
    poisim_stock_kind kind = _i ? POISIM_DISCRETE : POISIM_CONTINUOUS;
    poisim_flow_kind flows = _i ? POISIM_POISSON : POISIM_DETERMINISTIC;
    size_t count = _i ? 10000 : 2;
    poisim_experiment *e =
        experiment_of(epidemic_as_array(kind, flows), 10, 0.25, STRINGS("S", "I"));
    poisim_results *array = run(e, count);
    poisim_results *scalars = run_model(epidemic_in_scalars(kind, flows), 10, 0.25, count,
                                        STRINGS("S0", "S1", "S2", "I0", "I1", "I2"));
    for (size_t i = 0; i < 6; i++) {
        struct summary a = summary_of(array, poisim_results_column_name(array, i));
        struct summary b = summary_of(scalars, poisim_results_column_name(scalars, i));
        ck_assert_double_gt(b.mean, 1);
        assert_agrees_within(a.mean, hypot(a.mean_error, b.mean_error), b.mean, 1e-11);
        assert_agrees(a.variance, hypot(a.variance_error, b.variance_error), b.variance);
    }
    assert_reproducible(e);
    poisim_results_free(array);
    poisim_results_free(scalars);
    poisim_experiment_free(e);
}
END_TEST

/* The 11 * 2 * 20 * 3 combinations of section 4 of "The Full Potential of Continuous System
 * Simulation Modelling". */
static poisim_model *with_1320_combinations(void)
{
    const char *all = "identity, sex, age, smoker";
    poisim_model *model = poisim_model_new();
    poisim_model_add_dimension(model, "identity", NULL, 11);
    poisim_model_add_dimension(model, "sex", STRINGS("male", "female"), 2);
    poisim_model_add_dimension(model, "age", NULL, 20);
    poisim_model_add_dimension(model, "smoker", STRINGS("no", "passive", "yes"), 3);
    poisim_model_add_param_array(model, "risk", "smoker", (const double[]){0.1, 0.2, 0.4}, 3);
    poisim_stock *well = over(all, add_discrete(model, "well", "10"));
    poisim_stock *ill = over(all, add_discrete(model, "ill", "0"));
    poisim_stock *recovered = over(all, add_discrete(model, "recovered", "0"));
    poisim_model_add_flow(model, "onset", well, ill, POISIM_POISSON,
                          "risk * (1 + age / 19) * (sex == \"male\" ? 1 : 0.5) * well");
    poisim_model_add_erlang(model, "recovery", ill, recovered, 3, "2");
    return model;
}

START_TEST(each_of_1320_combinations_has_its_own_risk)
{
    poisim_results *results = run_model(with_1320_combinations(), 2, 0.25, 400,
                                        STRINGS("well", "sum(well + ill + recovered)"));
    ck_assert_uint_eq(poisim_results_column_count(results), 1321);
    ck_assert_str_eq(poisim_results_column_name(results, 1319), "well[10,female,19,yes]");
    assert_always(results, "sum(well + ill + recovered)", 13200);
    double chi_square = 0;
    for (size_t i = 0; i < 1320; i++) {
        size_t age = i / 3 % 20;
        double risk = 0.1 * (1 << i % 3) * (1 + (double)age / 19) * (i / 60 % 2 ? 0.5 : 1);
        double p = pow(1 - 0.25 * risk, 8);
        double gap = summary_of(results, poisim_results_column_name(results, i)).mean - 10 * p;
        chi_square += gap * gap / (10 * p * (1 - p) / 400);
    }
    assert_agrees(chi_square, sqrt(2 * 1320), 1320);
    poisim_results_free(results);
}
END_TEST

START_TEST(cells_are_reached_by_label)
{
    poisim_model *model = people();
    poisim_model_add_dimension(model, "band", STRINGS("0-64", "65+"), 2);
    poisim_stock *x = over("age, sex", add_continuous(model, "X", "w"));
    over("band", add_continuous(model, "B", "band == \"65+\" ? 8 : 1"));
    poisim_model_add_flow(model, "gain", NULL, x, POISIM_DETERMINISTIC, "10 * w");
    poisim_model_add_aux(model, "by_sex", "sum(age, X)");
    poisim_experiment *e = experiment_of(model, 1, 0.5, STRINGS("X", "B[\"65+\"]"));
    ck_assert(!poisim_experiment_set_param(e, "w[adult, male]", 40));
    double value = 0;
    ck_assert(!poisim_experiment_get_param(e, "C[old,young]", &value) && value == 7);
    poisim_results *results = run(e, 2);
    assert_always(results, "X[adult, male]", 440);
    assert_always(results, "X[female, old]", 55);
    assert_always(results, "B[\"65+\"]", 8);

    poisim_sim *sim = sim_of(e, 0);
    ck_assert(!poisim_sim_set(sim, "X[young, male]", 100));
    ck_assert(!poisim_sim_set(sim, "w[old, female]", 0));
    step(sim, 1);
    assert_six_cells(sim, "X", (const double[]){6, 110, 18, 240, 5, 36});
    ck_assert(value_of(sim, "by_sex[male]") == 386 && value_of(sim, "gain[old, male]") == 60);
    ck_assert(value_of(sim, "B[65+]") == 8 && value_of(sim, "B[ \"65+\" ]") == 8);
    ck_assert(!poisim_sim_get_amount(sim, "gain[old, male]", &value) && value == 30);
    ck_assert(!poisim_sim_get_output(sim, "X[old, male]", &value) && value == 36);
    poisim_sim_free(sim);
    poisim_results_free(results);
    poisim_experiment_free(e);
}
END_TEST

START_TEST(a_loop_through_a_lag_has_dimensions_whatever_its_names)
{
    poisim_model *model = people();
    poisim_model_add_aux(model, _i ? "a" : "z", "m + w[female]");
    poisim_model_add_aux(model, "m", _i ? "lag(a, 1, 0)" : "lag(z, 1, 0)");
    poisim_results *results = run_model(model, 4, 1, 2, STRINGS("m"));
    assert_always(results, "m[old]", 20);
    poisim_results_free(results);
}
END_TEST

START_TEST(each_cell_draws_for_itself)
{
    static const char *const draws[] = {"normal(0, 1)",
                                        "initial(normal(0, 1))",
                                        "hold(normal(0, 1), 1 + age)",
                                        "autocorrelated(0, 1, 2)",
                                        "poisson(1) - 1",
                                        "hold(poisson(1), 2) - 1"};
    poisim_model *model = people();
    poisim_aux_set_dimensions(poisim_model_add_aux(model, "own", draws[_i]), "age, sex");
    poisim_model_add_aux(model, "shared", "initial(normal(0, 1))");
    poisim_model_add_aux(model, "spread", "shared + 0 * w");
    poisim_experiment *e = experiment_of(model, 3, 1, STRINGS("sum(own)", "sum(spread)"));
    poisim_results *results = run(e, 4000);
    assert_variance(results, "sum(own)", 6);
    assert_variance(results, "sum(spread)", 36);
    assert_reproducible(e);
    poisim_results_free(results);
    poisim_experiment_free(e);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, formulas_line_up_indices_by_name, 0, COUNT(formulas));
    tcase_add_loop_test(tests, an_array_model_is_the_model_written_out, 0, 2);
    tcase_add_test(tests, each_of_1320_combinations_has_its_own_risk);
    tcase_add_test(tests, cells_are_reached_by_label);
    tcase_add_loop_test(tests, a_loop_through_a_lag_has_dimensions_whatever_its_names, 0, 2);
    tcase_add_loop_test(tests, each_cell_draws_for_itself, 0, 6);
}
