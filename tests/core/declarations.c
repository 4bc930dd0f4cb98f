/* What was declared can be read back, tells models apart, and is refused where it has no meaning.
 */
#include "support/models.h"

#include <stdio.h>

START_TEST(arrays_and_servers_are_read_back)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_dimension(model, "sex", STRINGS("female", "male"), 2);
    poisim_dimension *age = poisim_model_add_dimension(model, "age", STRINGS("a", "b", "c"), 3);
    const poisim_param *array =
        poisim_model_add_param_array(model, "v", "age", (const double[]){4, 5, 6}, 3);
    poisim_stock *queue = add_discrete(model, "Q", "0");
    const poisim_flow *few = poisim_model_add_service(model, "few", queue, NULL, "1 + 2", "1");
    const poisim_flow *all = poisim_model_add_service(model, "all", queue, NULL, NULL, "1");

    ck_assert_ptr_eq(poisim_model_dimension_at(model, 1), age);
    ck_assert_ptr_eq(poisim_model_find_dimension(model, "age"), age);
    ck_assert(!poisim_model_dimension_at(model, 2) && !poisim_model_find_dimension(model, "v"));
    ck_assert_str_eq(poisim_dimension_name(age), "age");
    ck_assert_uint_eq(poisim_dimension_size(age), 3);
    ck_assert_str_eq(poisim_dimension_label(age, 2), "c");
    ck_assert_ptr_null(poisim_dimension_label(age, 3));
    ck_assert_uint_eq(poisim_param_size(array), 3);
    ck_assert_double_eq(poisim_param_values(array)[2], 6);
    ck_assert_str_eq(poisim_param_dimensions(array), "age");
    ck_assert_str_eq(poisim_flow_servers(few), "1 + 2");
    ck_assert_ptr_null(poisim_flow_servers(all));
    poisim_model_free(model);
}
END_TEST

static int give_one(void *user, const double *args, double *result)
{
    (void)user, (void)args;
    *result = 1;
    return 0;
}

enum { DETAILS = 9 };

/* Each `detail` below DETAILS changes one thing that no formula shows. */
static poisim_experiment *variant(int detail)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_table(model, "line", (double[]){0, 1 + (detail == 0)},
                           (double[]){1, 2 + (detail == 1)}, 2,
                           detail == 2 ? POISIM_LINEAR + 1 : POISIM_LINEAR);
    poisim_model_add_table_2d(model, "plane", (double[]){0, 1}, 2, (double[]){0, 1 + (detail == 3)},
                              2, (double[]){1, 2, 3, 4 + (detail == 4)}, POISIM_LINEAR);
    poisim_model_add_function(model, "host", 1 + (detail == 5), give_one, NULL);
    poisim_stock *x = add_discrete(model, "X", "0"), *y = add_discrete(model, "Y", "0");
    poisim_flow *flow =
        poisim_model_add_flow(model, "f", NULL, NULL, POISIM_POISSON, "line(1) + plane(1, 1)");
    if (detail != 6)
        poisim_flow_add_effect(flow, detail == 7 ? y : x, 1 + (detail == 8));
    return experiment_of(model, 2, 1, STRINGS("X"));
}

START_TEST(results_load_only_into_the_same_tables_functions_and_effects)
{
    static char bytes[1 << 16];
    size_t size = 0;
    poisim_experiment *original = variant(DETAILS), *other = variant(_i);
    poisim_results *saved = run(original, 3);
    ck_assert_int_eq(poisim_results_save(saved, bytes, sizeof bytes, &size), POISIM_OK);
    poisim_results *loaded = poisim_experiment_load_results(other, bytes, size);
    ck_assert_int_eq(poisim_experiment_status(other),
                     _i < DETAILS ? POISIM_ERROR_MISMATCH : POISIM_OK);
    if (loaded)
        assert_same_results(saved, loaded);
    poisim_results_free(loaded);
    poisim_results_free(saved);
    poisim_experiment_free(other);
    poisim_experiment_free(original);
}
END_TEST

/* A model with the dimension "age" and the stock X. */
static poisim_model *aged(poisim_stock **x)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_dimension(model, "age", STRINGS("young", "old"), 2);
    *x = add_discrete(model, "X", "5");
    return model;
}

START_TEST(ends_without_cells_to_choose_are_refused)
{
    poisim_stock *x = NULL;
    poisim_model *model = aged(&x);
    poisim_flow_set_target(poisim_model_add_flow(model, "f", x, NULL, POISIM_POISSON, "1"), "age");
    assert_model_fails(model, POISIM_ERROR_MODEL, "its target is the outside world");

    model = aged(&x);
    poisim_stock_set_dimensions(x, "age");
    poisim_flow_set_source(poisim_model_add_erlang(model, "f", x, NULL, 2, "1"), "age");
    assert_model_fails(model, POISIM_ERROR_MODEL, "takes from all cells");

    model = aged(&x);
    poisim_stock *y = add_discrete(model, "Y", "0");
    poisim_stock_set_dimensions(y, "age");
    poisim_model_add_erlang(model, "f", x, y, 2, "1");
    assert_model_fails(model, POISIM_ERROR_MODEL, "no index that 'X' lacks");
}
END_TEST

START_TEST(what_a_stock_or_table_cannot_have_is_refused)
{
    poisim_stock *x = NULL;
    poisim_model *model = aged(&x);
    for (int i = 0; i < 100; i++) {
        char name[16];
        (void)snprintf(name, sizeof name, "exit%d", i);
        poisim_model_add_delay(model, name, x, NULL, "fixed(1)");
    }
    assert_model_fails(model, POISIM_ERROR_LIMIT, "delay exits");

    model = aged(&x);
    poisim_stock_yield_to(add_continuous(model, "fluid", "0"), x, POISIM_PREEMPTIVE);
    assert_model_fails(model, POISIM_ERROR_MODEL, "priorities are for discrete stocks");

    model = aged(&x);
    poisim_model_add_table(model, "t", (double[]){0, 1}, (double[]){1, 2}, 2,
                           (poisim_interpolation)0);
    assert_model_fails(model, POISIM_ERROR_ARGUMENT, "no interpolation number 0");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, arrays_and_servers_are_read_back);
    tcase_add_loop_test(tests, results_load_only_into_the_same_tables_functions_and_effects, 0,
                        DETAILS + 1);
    tcase_add_test(tests, ends_without_cells_to_choose_are_refused);
    tcase_add_test(tests, what_a_stock_or_table_cannot_have_is_refused);
}
