/* What is wrong with attributes is refused, with a sentence that names the cause. */
#include "attributes/people.h"

static const struct {
    const char *formula;
    poisim_status status;
    const char *text;
} formulas[] = {
    {"w", POISIM_ERROR_MODEL, "varies over 'age', which 'X' does not"},
    {"sum(age, C)", POISIM_ERROR_MODEL, "varies over 'age''"},
    {"w[olde]", POISIM_ERROR_NAME, "did you mean 'old'"},
    {"w[old, young]", POISIM_ERROR_NAME, "no dimension left with the label 'young'"},
    {"C[sex]", POISIM_ERROR_FORMULA, "no dimension 'sex' left"},
    {"sum(C[age' + 1])", POISIM_ERROR_FORMULA, "more than once"},
    {"sum(w[2 * age])", POISIM_ERROR_FORMULA, "a subscript is a label"},
    {"sum(w[age + 0.5])", POISIM_ERROR_FORMULA, "a subscript is a label"},
    {"sum(w, w)", POISIM_ERROR_FORMULA, "an index should stand here"},
    {"sum(age == \"male\")", POISIM_ERROR_NAME, "'age' has no label 'male'"},
    {"\"old\"", POISIM_ERROR_FORMULA, "a label stands only"},
    {"sum(w')", POISIM_ERROR_FORMULA, "takes no prime"},
    {"time[old]", POISIM_ERROR_NAME, "'time' has no dimension"},
    {"sum(big * big')", POISIM_ERROR_LIMIT, "10000000 cells"},
};

START_TEST(bad_formulas)
{
    poisim_model *model = people();
    poisim_model_add_dimension(model, "big", NULL, 4000);
    add_continuous(model, "X", formulas[_i].formula);
    assert_model_fails(model, formulas[_i].status, formulas[_i].text);
}
END_TEST

static const struct {
    const char *list;
    poisim_status status;
    const char *text;
} lists[] = {
    {"ages", POISIM_ERROR_NAME, "did you mean 'age'"},
    {"w", POISIM_ERROR_NAME, "no dimension 'w'"},
    {"age, age", POISIM_ERROR_FORMULA, "write the second as age'"},
    {"age + 1", POISIM_ERROR_FORMULA, "the name of a dimension"},
    {"", POISIM_ERROR_FORMULA, "dimensions of 'X'"},
    {NULL, POISIM_ERROR_ARGUMENT, "NULL"},
    {"age, age, age, age, age, age, age, age, age", POISIM_ERROR_LIMIT, "more than 8 dimensions"},
};

START_TEST(bad_lists_of_dimensions)
{
    poisim_model *model = people();
    poisim_stock *x = over(lists[_i].list, over("sex", add_discrete(model, "X", "0")));
    ck_assert_str_eq(poisim_stock_dimensions(x), "sex");
    assert_model_fails(model, lists[_i].status, lists[_i].text);
}
END_TEST

static const struct {
    const char *label;
    poisim_status status;
    const char *text;
} labels[] = {
    {"a", POISIM_ERROR_NAME, "the label 'a' twice"}, {"b,c", POISIM_ERROR_NAME, "has a comma"},
    {"b ", POISIM_ERROR_NAME, "space at an end"},    {"", POISIM_ERROR_NAME, "empty"},
    {NULL, POISIM_ERROR_ARGUMENT, "NULL"},
};

START_TEST(bad_labels)
{
    poisim_model *model = poisim_model_new();
    ck_assert_ptr_null(poisim_model_add_dimension(model, "d", STRINGS("a", labels[_i].label), 2));
    ck_assert_uint_eq(poisim_model_dimension_count(model), 0);
    assert_model_fails(model, labels[_i].status, labels[_i].text);
}
END_TEST

START_TEST(bad_declarations)
{
    poisim_model *model = people();
    poisim_model_add_dimension(model, "d", NULL, 0);
    assert_model_fails(model, POISIM_ERROR_ARGUMENT, "has 0 labels");

    model = people();
    poisim_model_add_param_array(model, "p", "age", (const double[]){1, 2}, 2);
    assert_model_fails(model, POISIM_ERROR_ARGUMENT, "has 3 cells, but was given 2");

    model = people();
    poisim_stock *n = over("age", add_discrete(model, "N", "0"));
    poisim_flow_set_target(poisim_model_add_flow(model, "f", n, n, POISIM_POISSON, "1"), "male");
    assert_model_fails(model, POISIM_ERROR_NAME, "the target of flow 'f'");

    model = people();
    poisim_flow *f =
        poisim_model_add_flow(model, "f", NULL, add_discrete(model, "X", "0"), POISIM_POISSON, "1");
    poisim_flow_add_effect(f, over("age", add_discrete(model, "N", "0")), 1);
    assert_model_fails(model, POISIM_ERROR_MODEL, "lacks its dimension 'age'");

    ck_assert(!poisim_model_add_dimension(NULL, "d", NULL, 1));
    ck_assert(!poisim_model_add_param_array(NULL, "p", "d", NULL, 1));
    ck_assert(poisim_stock_set_dimensions(NULL, "d") && poisim_aux_set_dimensions(NULL, "d"));
    ck_assert(poisim_flow_set_source(NULL, "a") && poisim_flow_set_target(NULL, "a"));
}
END_TEST

START_TEST(bad_cells)
{
    static const char *const cases[][2] = {
        {"w", "takes 2 labels, as in 'w[young,female]'"},
        {"w[old]", "takes 2 labels"},
        {"w[old, male, male]", "takes 2 labels"},
        {"w[old, mail]", "dimension 'sex' of 'w' has no label 'mail'"},
        {"w[male, male]", "dimension 'age' of 'w' has no label 'male'"},
        {"w[]", "has no label ''"},
        {"w[old, male", "'w[old, male'"},
    };
    poisim_experiment *e = experiment_of(people(), 1, 1, NULL);
    for (int i = 0; i < COUNT(cases); i++) {
        ck_assert_int_eq(poisim_experiment_set_param(e, cases[i][0], 1), POISIM_ERROR_NAME);
        assert_contains(poisim_experiment_error(e), cases[i][1]);
        poisim_experiment_clear_error(e);
    }
    poisim_experiment_free(e);
}
END_TEST

START_TEST(a_failure_names_its_cell)
{
    poisim_model *model = people();
    poisim_stock *n = over("age, sex", add_discrete(model, "N", "0"));
    poisim_model_add_flow(model, "f", NULL, n, POISIM_POISSON, "w == 4 ? -1 : 1");
    assert_run_fails(experiment_of(model, 1, 1, NULL), 10, POISIM_ERROR_VALUE, "'f[adult,male]'");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, bad_formulas, 0, COUNT(formulas));
    tcase_add_loop_test(tests, bad_lists_of_dimensions, 0, COUNT(lists));
    tcase_add_loop_test(tests, bad_labels, 0, COUNT(labels));
    tcase_add_test(tests, bad_declarations);
    tcase_add_test(tests, bad_cells);
    tcase_add_test(tests, a_failure_names_its_cell);
}
