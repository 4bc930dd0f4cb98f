/* The dimensions that the tests of attributes share. */
#ifndef POISIM_TESTS_PEOPLE_H
#define POISIM_TESTS_PEOPLE_H

#include "support/models.h"

/* With age (young, adult, old) and sex (female, male), and the parameters
 * w[age, sex] = 1 to 6 and C[age, age'] = 1 to 9. */
static inline poisim_model *people(void)
{
    static const double numbers[] = {1, 2, 3, 4, 5, 6, 7, 8, 9};
    poisim_model *model = poisim_model_new();
    poisim_model_add_dimension(model, "age", STRINGS("young", "adult", "old"), 3);
    poisim_model_add_dimension(model, "sex", STRINGS("female", "male"), 2);
    poisim_model_add_param_array(model, "w", "age, sex", numbers, 6);
    poisim_model_add_param_array(model, "C", "age, age'", numbers, 9);
    return model;
}

static inline poisim_stock *over(const char *dimensions, poisim_stock *stock)
{
    poisim_stock_set_dimensions(stock, dimensions);
    return stock;
}

static inline void assert_six_cells(poisim_sim *sim, const char *name, const double truth[6])
{
    double cells[6] = {0};
    ck_assert_int_eq(poisim_sim_get_array(sim, name, cells, 6), POISIM_OK);
    for (int i = 0; i < 6; i++)
        ck_assert_double_eq(cells[i], truth[i]);
}

#endif
