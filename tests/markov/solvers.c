/* Chains that are hard to solve, and what bounds cost. */
#include "chains.h"

#include <gsl/gsl_cdf.h>
#include <stdio.h>
#include <string.h>

START_TEST(the_generator_is_the_textbook_matrix)
{
    poisim_chain *chain = chain_of(shop());
    poisim_chain_set_bounds(chain, "Q", 0, 2);
    const size_t *starts = NULL;
    const size_t *columns = NULL;
    const double *rates = NULL;
    ck_assert(!poisim_chain_generator(chain, &starts, &columns, &rates));
    double in = 1 / 6.0;
    double out = 1 / 5.0;
    const double expected[] = {-in, in, out, -in - out, in, out, -in - out};
    ck_assert(!memcmp(starts, (size_t[]){0, 2, 5, 7}, 4 * sizeof(size_t)));
    ck_assert(!memcmp(columns, (size_t[]){0, 1, 0, 1, 2, 1, 2}, 7 * sizeof(size_t)));
    for (int i = 0; i < COUNT(expected); i++)
        ck_assert_double_eq(rates[i], expected[i]);
    double lengths[3];
    ck_assert(!poisim_chain_values(chain, "Q", lengths, poisim_chain_state_count(chain)));
    for (int i = 0; i < 3; i++)
        ck_assert_double_eq(lengths[i], i);
    poisim_chain_free(chain);
}
END_TEST

START_TEST(what_crosses_a_bound_is_lost)
{
    poisim_model *model = poisim_model_new();
    add_jump(model, "birth", NULL, add_discrete(model, "X", "0"), "2");
    poisim_chain *chain = chain_of(model);
    poisim_chain_set_bounds(chain, "X", -INFINITY, 9);
    poisim_distribution *end = poisim_chain_at_absorption(chain);
    ck_assert_double_eq_tol(poisim_distribution_lost(end), 1, 1e-15);
    ck_assert_double_eq_tol(poisim_distribution_time(end), 5, 1e-14);
    ck_assert_int_eq(poisim_distribution_moments(end, "X", NULL, NULL), POISIM_ERROR_DATA);
    poisim_distribution *later = at_time(chain, 4);
    ck_assert_double_eq_tol(poisim_distribution_lost(later), gsl_cdf_poisson_Q(9, 8), 1e-13);
    ck_assert_double_eq_tol(poisim_distribution_probabilities(later)[1], 8 * exp(-8), 1e-15);
    poisim_distribution_free(end);
    poisim_distribution_free(later);
}
END_TEST

START_TEST(in_the_long_run_a_bound_holds_events_back)
{
    poisim_chain *chain = chain_of(shop());
    poisim_chain_set_bounds(chain, "Q", 0, 3);
    ck_assert(!poisim_chain_enumerate(chain));
    poisim_chain_set_bounds(chain, "Q", 0, 10);
    poisim_distribution *rest = stationary(chain);
    double empty = (1 - 5 / 6.0) / (1 - pow(5 / 6.0, 11));
    ck_assert_double_eq_tol(mean_in(rest, "Q == 0"), empty, 1e-14);
    ck_assert_double_eq_tol(poisim_distribution_lost(rest), empty * pow(5 / 6.0, 10), 1e-14);
    poisim_distribution_free(rest);
}
END_TEST

static poisim_model *walk(const char *start, const char *up, const char *down)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *x = add_discrete(model, "X", start);
    add_jump(model, "up", NULL, x, up);
    add_jump(model, "down", x, NULL, down);
    return model;
}

START_TEST(a_gambler_is_ruined)
{
    poisim_model *model = walk("300", "1", "1");
    poisim_model_stop_when(model, "X == 0 or X == 1000");
    poisim_distribution *end = absorbed(chain_of(model));
    ck_assert_double_eq_tol(mean_in(end, "X == 0"), 0.7, 1e-12);
    ck_assert_double_eq_tol(poisim_distribution_time(end), 300 * 700 / 2.0, 1e-6);
    poisim_distribution_free(end);
}
END_TEST

/* From 2 the walk goes for good to {0, 1} or, three times as often, to {3, 4}. */
START_TEST(closed_classes_count_by_their_chances)
{
    poisim_chain *chain = chain_of(walk("2", "X == 1 or X == 4 ? 0 : 3", "X != 3"));
    ck_assert_ptr_null(poisim_chain_at_absorption(chain));
    assert_contains(poisim_chain_error(chain), "with probability 1 the chain is never absorbed");
    poisim_distribution *rest = stationary(chain);
    ck_assert_double_eq_tol(mean_in(rest, "X == 0"), 0.25 * 0.25, 1e-15);
    ck_assert_double_eq_tol(mean_in(rest, "X == 4"), 0.75 * 0.75, 1e-15);
    poisim_distribution_free(rest);
}
END_TEST

/* By symmetry the two ends are as likely, although the middle is 1e-1000 times less so. */
START_TEST(a_deep_valley_is_crossed)
{
    poisim_chain *chain = chain_of(walk("0", "X < 100 ? 1e-10 : 1", "X > 100 ? 1e-10 : 1"));
    poisim_chain_set_bounds(chain, "X", 0, 200);
    poisim_distribution *rest = stationary(chain);
    ck_assert_double_eq_tol(mean_in(rest, "X > 100"), 0.5, 1e-12);
    poisim_distribution_free(rest);
}
END_TEST

START_TEST(a_stay_beyond_a_double_is_refused)
{
    poisim_model *model = walk("1", "X < 100", "1e-10");
    poisim_model_stop_when(model, "X == 0");
    poisim_chain *chain = chain_of(model);
    ck_assert_ptr_null(poisim_chain_at_absorption(chain));
    assert_contains(poisim_chain_error(chain), "longer than a double can hold");
    poisim_chain_free(chain);
}
END_TEST

/* Switches that flip by themselves make a periodic cube, which elimination fills in. */
static poisim_model *switches(int count, const char *first_on, const char *first_off)
{
    poisim_model *model = poisim_model_new();
    for (int i = 0; i < count; i++) {
        char names[4][16];
        for (int j = 0; j < 4; j++)
            snprintf(names[j], sizeof names[j], "%c%d", "XYuv"[j], i);
        poisim_stock *on = add_discrete(model, names[0], "0");
        poisim_stock *off = add_discrete(model, names[1], "1");
        add_jump(model, names[2], off, on, i ? "1" : first_on);
        add_jump(model, names[3], on, off, i ? "3" : first_off);
    }
    return model;
}

START_TEST(many_dimensions_are_swept)
{
    poisim_chain *chain = chain_of(switches(13, "1", "3"));
    poisim_chain_set_max_work(chain, 1e9);
    poisim_distribution *rest = stationary(chain);
    assert_binomial(rest, "X0 + X4 + X7 + X12", 4, 0.25);
    poisim_distribution_free(rest);
}
END_TEST

START_TEST(many_dimensions_are_drained)
{
    poisim_model *model = switches(12, "1", "3");
    add_jump(model, "end", add_discrete(model, "alive", "1"), NULL, "2");
    poisim_model_stop_when(model, "alive == 0");
    poisim_chain *chain = chain_of(model);
    poisim_chain_set_max_work(chain, 1e9);
    poisim_distribution *end = absorbed(chain);
    ck_assert_double_eq_tol(poisim_distribution_time(end), 0.5, 1e-12);
    ck_assert_double_eq_tol(mean_in(end, "X5"), 1 / 6.0, 1e-12);
    poisim_distribution_free(end);
}
END_TEST

/* One switch is so slow that sweeps soon stop changing, far from the truth. */
START_TEST(a_stiff_chain_is_solved_or_refused)
{
    poisim_distribution *rest = stationary(chain_of(switches(6, "1e-14", "4e-14")));
    ck_assert_double_eq_tol(mean_in(rest, "X0"), 0.2, 1e-13);
    poisim_distribution_free(rest);

    poisim_chain *chain = chain_of(switches(12, "1e-14", "4e-14"));
    ck_assert(!poisim_chain_enumerate(chain));
    poisim_chain_set_max_work(chain, 1e8);
    ck_assert_ptr_null(poisim_chain_stationary(chain));
    ck_assert_int_eq(poisim_chain_status(chain), POISIM_ERROR_CONVERGENCE);
    poisim_chain_free(chain);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_generator_is_the_textbook_matrix);
    tcase_add_test(tests, what_crosses_a_bound_is_lost);
    tcase_add_test(tests, in_the_long_run_a_bound_holds_events_back);
    tcase_add_test(tests, a_gambler_is_ruined);
    tcase_add_test(tests, closed_classes_count_by_their_chances);
    tcase_add_test(tests, a_deep_valley_is_crossed);
    tcase_add_test(tests, a_stay_beyond_a_double_is_refused);
    tcase_add_test(tests, many_dimensions_are_swept);
    tcase_add_test(tests, many_dimensions_are_drained);
    tcase_add_test(tests, a_stiff_chain_is_solved_or_refused);
}
