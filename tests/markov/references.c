/* The papers' models, against values that were computed in other ways. A tolerance is half a unit
 * in the last digit of the reference. */
#include "chains.h"

/* From Ball's final-size equations. */
START_TEST(the_epidemic_has_its_final_size)
{
    poisim_distribution *end = absorbed(chain_of(epidemic("1000", 1)));
    ck_assert_uint_eq(poisim_distribution_state_count(end), 1002 * 1003 / 2 - 1);
    ck_assert_double_eq_tol(mean_in(end, "1000 - S"), 53.936, 5e-4);
    ck_assert_double_eq_tol(sd_in(end, "1000 - S"), 121.65, 5e-3);
    ck_assert_double_eq_tol(mean_in(end, "1000 - S <= 9"), 0.74332, 5e-6);
    ck_assert_double_eq(poisim_distribution_lost(end), 0);
    poisim_distribution_free(end);
}
END_TEST

START_TEST(the_weaker_side_has_its_chance)
{
    static const struct {
        const char *red, *blue;
        double upset;
    } battles[] = {{"5", "4", 0.28479}, {"5", "3", 0.11262}, {"10", "8", 0.20864}};
    poisim_model *model = poisim_model_new();
    add_jump(model, "red losses", add_discrete(model, "red", battles[_i].red), NULL, "blue");
    add_jump(model, "blue losses", add_discrete(model, "blue", battles[_i].blue), NULL, "red");
    poisim_distribution *end = absorbed(chain_of(model));
    ck_assert_double_eq_tol(mean_in(end, "blue > 0"), battles[_i].upset, 5e-6);
    poisim_distribution_free(end);
}
END_TEST

/* The probabilities of 5000 molecules span more than a double does. */
START_TEST(molecules_settle_in_a_binomial)
{
    poisim_distribution *rest = stationary(chain_of(ehrenfest(_i ? "5000" : "20")));
    assert_binomial(rest, "A", _i ? 5000 : 20, 0.4);
    ck_assert(isinf(poisim_distribution_time(rest)));
    poisim_distribution_free(rest);
}
END_TEST

START_TEST(molecules_are_binomial_on_the_way)
{
    poisim_distribution *later = at_time(chain_of(ehrenfest("20")), 3);
    assert_binomial(later, "A", 20, 0.4 + 0.6 * exp(-0.5 * 3));
    ck_assert_double_eq(poisim_distribution_time(later), 3);
    poisim_distribution_free(later);
}
END_TEST

/* From the matrix exponential. */
START_TEST(the_shop_closes_with_its_queue)
{
    poisim_chain *chain = chain_of(shop());
    poisim_chain_set_bounds(chain, "Q", 0, 100);
    poisim_distribution *closing = at_time(chain, 480);
    ck_assert_double_eq_tol(mean_in(closing, "Q"), 4.48584, 5e-6);
    ck_assert_double_eq_tol(sd_in(closing, "Q"), 4.6821, 5e-5);
    ck_assert_double_eq_tol(mean_in(closing, "Q == 0"), 0.17428, 5e-6);
    ck_assert_double_lt(poisim_distribution_lost(closing), 1e-12);
    poisim_distribution_free(closing);
}
END_TEST

/* Erlang's formulas. */
START_TEST(five_servers_delay_or_lose_customers)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *queue = add_discrete(model, "Q", "0");
    add_jump(model, "arrival", NULL, queue, "6");
    poisim_model_add_service(model, "service", queue, NULL, "5", "2");
    poisim_stock_set_waiting_room(queue, _i ? "0" : NULL);
    poisim_chain *chain = chain_of(model);
    poisim_chain_set_bounds(chain, "Q", 0, 100);
    poisim_distribution *rest = stationary(chain);
    ck_assert_uint_eq(poisim_distribution_state_count(rest), _i ? 6 : 101);
    if (_i) {
        ck_assert_double_eq_tol(mean_in(rest, "busy(Q) == 5"), 0.110054, 5e-7);
    } else {
        ck_assert_double_eq_tol(mean_in(rest, "waiting(Q)"), 0.35423, 5e-6);
        ck_assert_double_eq_tol(mean_in(rest, "Q == 0"), 0.046647, 5e-7);
    }
    poisim_distribution_free(rest);
}
END_TEST

START_TEST(the_last_atom_decays_in_harmonic_time)
{
    poisim_model *model = poisim_model_new();
    add_jump(model, "decay", add_discrete(model, "X", "50"), NULL, "0.1 * X");
    poisim_distribution *end = absorbed(chain_of(model));
    ck_assert_double_eq_tol(poisim_distribution_time(end), 44.992, 5e-4);
    poisim_distribution_free(end);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_epidemic_has_its_final_size);
    tcase_add_loop_test(tests, the_weaker_side_has_its_chance, 0, 3);
    tcase_add_loop_test(tests, molecules_settle_in_a_binomial, 0, 2);
    tcase_add_test(tests, molecules_are_binomial_on_the_way);
    tcase_add_test(tests, the_shop_closes_with_its_queue);
    tcase_add_loop_test(tests, five_servers_delay_or_lose_customers, 0, 2);
    tcase_add_test(tests, the_last_atom_decays_in_harmonic_time);
}
