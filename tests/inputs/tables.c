/* Tables of one and two arguments. */
#include "inputs/single.h"

static poisim_model *with_tables(const char *formula)
{
    double x[] = {0, 1, 4};
    double y[] = {10, 20};
    double z[] = {1, 2, 3, 6, 0, -4};
    poisim_model *model = model_of(formula);
    poisim_model_add_table(model, "line", x, z + 2, 3, POISIM_LINEAR);
    poisim_model_add_table(model, "stairs", x, z + 2, 3, POISIM_PREVIOUS);
    poisim_model_add_table(model, "point", y, y + 1, 1, POISIM_LINEAR);
    poisim_model_add_table(model, "negative", y, z + 4, 2, POISIM_LINEAR);
    poisim_model_add_table_2d(model, "sheet", x, 3, y, 2, z, POISIM_LINEAR);
    poisim_model_add_table_2d(model, "tiles", x, 3, y, 2, z, POISIM_PREVIOUS);
    poisim_model_add_dimension(model, "k", NULL, 5);
    return model;
}

static const struct {
    const char *formula;
    double value;
} readings[] = {
    {"line(-9)", 3},       {"line(0.5)", 4.5},      {"line(1)", 6},
    {"line(3.25)", 1.5},   {"line(4)", 0},          {"line(1 / 0)", 0},
    {"stairs(-9)", 3},     {"stairs(0.999999)", 3}, {"stairs(1)", 6},
    {"stairs(9)", 0},      {"point(0)", 20},        {"point(99)", 20},
    {"sheet(0, 20)", 2},   {"sheet(0.5, 15)", 3},   {"sheet(2.5, 12.5)", 1.375},
    {"sheet(9, 15)", -2},  {"sheet(0.5, 99)", 4},   {"sheet(-9, -9)", 1},
    {"tiles(3.9, 19)", 3}, {"tiles(4, 20)", -4},    {"sum(line(k))", 15},
};

START_TEST(tables_are_read_between_and_beyond_their_points)
{
    assert_path(sim_over(with_tables(readings[_i].formula), 0, 1, 1), "x", &readings[_i].value, 1);
}
END_TEST

START_TEST(random_arguments)
{
    poisim_results *results =
        run_reproducibly(with_tables("sheet(initial(uniform(0, 1)), initial(uniform(10, 20)))"), 1,
                         1, 10000, STRINGS("x"));
    assert_mean(results, "x", 3);
    poisim_results_free(results);
}
END_TEST

START_TEST(a_series_at_the_times_of_the_grid_is_read_in_step)
{
    enum { POINTS = 400 };
    static const double first_tenths[] = {0, -9, -999, 17000000001};
    double times[POINTS], numbers[POINTS];
    for (int i = 0; i < POINTS; i++) {
        times[i] = (first_tenths[_i] + 3 * i) / 10;
        numbers[i] = i;
    }
    poisim_model *model = model_of("series(time)");
    poisim_model_add_table(model, "series", times, numbers, POINTS, POISIM_PREVIOUS);
    assert_path(sim_over(model, times[0], times[POINTS - 1], 0.3), "x", numbers, POINTS);
}
END_TEST

static void assert_refused(const double *x, size_t count, poisim_status status, const char *text)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_table(model, "t", x, (const double[]){1, 2}, count, POISIM_LINEAR);
    assert_model_fails(model, status, text);
}

START_TEST(mistakes)
{
    assert_refused((const double[]){1, 1}, 2, POISIM_ERROR_ARGUMENT, "above the one before");
    assert_refused((const double[]){1, NAN}, 2, POISIM_ERROR_ARGUMENT, "must be finite");
    assert_refused((const double[]){-1e308, 1e308}, 2, POISIM_ERROR_LIMIT, "span more");
    assert_refused((const double[]){1}, 0, POISIM_ERROR_ARGUMENT, "has 0 x values");
    assert_refused(NULL, 2, POISIM_ERROR_ARGUMENT, "NULL");
    assert_model_fails(with_tables("sheet(1)"), POISIM_ERROR_FORMULA, "takes 2 arguments");
    assert_model_fails(with_tables("line"), POISIM_ERROR_FORMULA, "cannot stand here as a value");
    assert_model_fails(with_tables("lime(1)"), POISIM_ERROR_NAME, "did you mean 'line'");
    assert_model_fails(with_tables("empirical(sheet)"), POISIM_ERROR_FORMULA, "of one argument");
    assert_model_fails(with_tables("empirical(negative)"), POISIM_ERROR_MODEL, "not be negative");
    assert_run_fails(experiment_of(with_tables("line(log(-1))"), 1, 1, NULL), 1, POISIM_ERROR_VALUE,
                     "must be finite");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, tables_are_read_between_and_beyond_their_points, 0, COUNT(readings));
    tcase_add_test(tests, random_arguments);
    tcase_add_loop_test(tests, a_series_at_the_times_of_the_grid_is_read_in_step, 0, 4);
    tcase_add_test(tests, mistakes);
}
