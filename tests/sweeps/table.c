/* The table of a sweep, and what it refuses. */
#include "sweeps/support.h"

#include <float.h>
#include <stdio.h>

static poisim_sweep *plain_sweep(void)
{
    return sweep_of(experiment_of(decay(), 1, 0.25, STRINGS("X")));
}

START_TEST(tables_are_crossed_with_the_last_varying_fastest)
{
    poisim_sweep *sweep = plain_sweep();
    poisim_sweep_add_table(sweep, STRINGS("k", "unused"), 2, (const double[]){1, 2, 3, 4}, 2);
    poisim_sweep_add_range(sweep, "n", 5, 9, 3);
    const double expected[] = {1, 2, 5, 1, 2, 7, 1, 2, 9, 3, 4, 5, 3, 4, 7, 3, 4, 9};
    ck_assert_uint_eq(poisim_sweep_size(sweep), 6);
    ck_assert_mem_eq(poisim_sweep_values(sweep, 0), expected, sizeof expected);
    ck_assert_str_eq(poisim_sweep_param_name(sweep, 2), "n");
    ck_assert(!poisim_sweep_values(sweep, 6) && !poisim_sweep_param_name(sweep, 3));

    poisim_sweep_clear_table(swept(sweep, 0, 1));
    ck_assert_ptr_null(poisim_sweep_results(sweep, 0));
    poisim_sweep_add_range(sweep, "n", 0, 49, 50);
    poisim_sweep_add_range(sweep, "k", -DBL_MAX, DBL_MAX, 3);
    for (size_t i = 0; i < 50; i++) {
        ck_assert_double_eq(poisim_sweep_values(sweep, 3 * i)[0], (double)i);
        ck_assert_double_eq(poisim_sweep_values(sweep, 3 * i + 1)[1], 0);
    }
    poisim_sweep_free(sweep);
}
END_TEST

static poisim_sweep *array_sweep(size_t cells)
{
    static const double zeros[41];
    poisim_model *model = poisim_model_new();
    poisim_model_add_dimension(model, "i", NULL, cells);
    poisim_model_add_param_array(model, "a", "i", zeros, cells);
    poisim_experiment *experiment = experiment_of(model, 0, 1, NULL);
    poisim_experiment_add_output(experiment, "b", "a + 1");
    return sweep_of(experiment);
}

/* With the corner that GSL leaves out, 2^m points have one value in each 2^-m of every axis. */
START_TEST(sobol_points_are_stratified_in_each_of_40_cells)
{
    char texts[41][8];
    const char *names[41];
    double lows[41], highs[41];
    for (int i = 0; i < 41; i++) {
        (void)snprintf(texts[i], sizeof texts[i], "a[%d]", 40 - i);
        names[i] = texts[i];
        lows[i] = i;
        highs[i] = i + 64;
    }
    poisim_sweep *sweep = array_sweep(41);
    ck_assert_int_eq(poisim_sweep_add_sobol(sweep, names, 41, lows, highs, 63), POISIM_ERROR_LIMIT);
    poisim_sweep_clear_error(sweep);
    poisim_sweep_add_sobol(sweep, names, 40, lows, highs, 63);
    swept(sweep, 0, 1);
    for (int i = 0; i < 41; i++) {
        double means[63];
        texts[i][0] = 'b';
        ck_assert_int_eq(poisim_sweep_means(sweep, names[i], means, 63), POISIM_OK);
        uint64_t seen = 1;
        for (size_t set = 0; set < 63; set++) {
            double value = i < 40 ? poisim_sweep_values(sweep, set)[i] : 0;
            ck_assert_double_eq(means[set], value + 1);
            seen |= i < 40 ? UINT64_C(1) << (unsigned)(value - i) : UINT64_MAX;
        }
        ck_assert_uint_eq(seen, UINT64_MAX);
    }
    poisim_sweep_free(sweep);
}
END_TEST

static void assert_refused(poisim_sweep *sweep, poisim_status status, poisim_status expected,
                           const char *text)
{
    ck_assert_int_eq(status, expected);
    ck_assert_int_eq(poisim_sweep_run(sweep, 0, 1), expected);
    assert_contains(poisim_sweep_error(sweep), text);
    poisim_sweep_clear_error(sweep);
    poisim_results *results = poisim_sweep_results(sweep, 1);
    ck_assert_uint_eq(poisim_results_count(results), 3);
    ck_assert_uint_eq(poisim_sweep_size(sweep), 2);
    poisim_results_free(results);
}

START_TEST(a_bad_addition_is_remembered_and_loses_nothing)
{
    poisim_sweep *s = plain_sweep();
    const double two[] = {1, 2}, gap[] = {1, NAN, 2};
    poisim_sweep_add_values(s, "n", two, 2);
    swept(s, 0, 3);
    const poisim_status name = POISIM_ERROR_NAME, argument = POISIM_ERROR_ARGUMENT;
    assert_refused(s, poisim_sweep_add_values(s, "unusde", two, 2), name, "did you mean 'unused'");
    assert_refused(s, poisim_sweep_add_values(s, "X", two, 2), name, "is no parameter");
    assert_refused(s, poisim_sweep_add_values(s, "n", two, 2), name, "'n' is added twice");
    assert_refused(s, poisim_sweep_add_table(s, STRINGS("k", "k"), 2, two, 1), name, "twice");
    assert_refused(s, poisim_sweep_add_values(s, "k", gap, 3), argument, "must be finite");
    assert_refused(s, poisim_sweep_add_values(s, "k", NULL, 3), argument, "NULL");
    assert_refused(s, poisim_sweep_add_values(s, NULL, two, 2), argument, "NULL");
    assert_refused(s, poisim_sweep_add_values(s, "k", two, 0), argument, "at least one");
    assert_refused(s, poisim_sweep_add_table(s, NULL, 1, two, 1), argument, "at least one");
    assert_refused(s, poisim_sweep_add_range(s, "k", 0, 1, 1), argument, "at least 2");
    assert_refused(s, poisim_sweep_add_range(s, "k", 1, 0, 2), argument, "from 1 to 0");
    assert_refused(s, poisim_sweep_add_range(s, NULL, 0, INFINITY, 2), argument, "finite");
    assert_refused(s, poisim_sweep_add_range(s, "k", 0, 1, SIZE_MAX), POISIM_ERROR_LIMIT, "hold");
    assert_refused(s, poisim_sweep_add_sobol(s, STRINGS("k"), 0, two, two, 1), argument, "one");
    assert_refused(s, poisim_sweep_add_sobol(s, STRINGS("k"), 1, NULL, two, 1), argument, "NULL");
    assert_refused(s, poisim_sweep_add_sobol(s, STRINGS("k"), 1, two, two, 1 << 30),
                   POISIM_ERROR_LIMIT, "Sobol");
    poisim_sweep_free(s);
}
END_TEST

START_TEST(bad_runs_and_readings_are_refused)
{
    poisim_sweep *sweep = plain_sweep();
    double means[4];
    poisim_sweep_add_range(sweep, "n", 1, 4, 4);
    ck_assert_int_eq(poisim_sweep_means(sweep, "X", means, 4), POISIM_ERROR_ARGUMENT);
    ck_assert_int_eq(poisim_sweep_run_sets(sweep, 2, SIZE_MAX, 0, 1), POISIM_ERROR_ARGUMENT);
    ck_assert_int_eq(poisim_sweep_run(sweep, UINT64_MAX, 2), POISIM_ERROR_ARGUMENT);
    ck_assert_int_eq(poisim_sweep_run(sweep, 0, SIZE_MAX / 4 + 1), POISIM_ERROR_LIMIT);
    ck_assert_int_eq(poisim_sweep_run_sets(sweep, 4, 0, 0, 1), POISIM_OK);
    ck_assert_int_eq(poisim_sweep_means(swept(sweep, 0, 0), "X", means, 4), POISIM_OK);
    ck_assert(isnan(means[3]));
    swept(sweep, UINT64_MAX, 1);
    ck_assert_int_eq(poisim_sweep_means(sweep, "X", means, 3), POISIM_ERROR_ARGUMENT);
    ck_assert_int_eq(poisim_sweep_means(sweep, NULL, means, 4), POISIM_ERROR_NAME);
    poisim_sweep_free(sweep);

    ck_assert(!poisim_sweep_new(NULL) && !poisim_sweep_results(NULL, 0));
    ck_assert(poisim_sweep_run(NULL, 0, 1) && poisim_sweep_add_range(NULL, "k", 0, 1, 2) &&
              poisim_sweep_add_sobol(NULL, NULL, 0, NULL, NULL, 0) &&
              poisim_sweep_add_values(NULL, "k", means, 1) &&
              poisim_sweep_means(NULL, "X", means, 1) && *poisim_sweep_error(NULL));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, tables_are_crossed_with_the_last_varying_fastest);
    tcase_add_test(tests, sobol_points_are_stratified_in_each_of_40_cells);
    tcase_add_test(tests, a_bad_addition_is_remembered_and_loses_nothing);
    tcase_add_test(tests, bad_runs_and_readings_are_refused);
}
