/* What docs/stability.md promises, where the ABI baseline cannot hold it. */
#include "support/models.h"

#include <stdio.h>

START_TEST(the_version_is_that_of_the_headers)
{
    int number = poisim_version_number();
    char text[40];
    snprintf(text, sizeof text, "%d.%d.%d", number / 1000000, number / 1000 % 1000, number % 1000);
    ck_assert_int_eq(number, POISIM_VERSION_NUMBER);
    ck_assert_str_eq(poisim_version_text(), text);
    ck_assert_str_eq(poisim_version_text(), POISIM_VERSION_TEXT);
}
END_TEST

/* These sums are no truth, only what this minor version gives on every platform. A change that
 * moves one needs a new minor version, and an entry in docs/stability.md. The populations reach
 * both inversion and rejection. */
static const struct {
    const char *population;
    poisim_guard guard;
    double sum;
} pinned[] = {
    {"1000", POISIM_GUARD_BINOMIAL, 116960},
    {"1000", POISIM_GUARD_CLIP, 116527},
    {"1000000", POISIM_GUARD_BINOMIAL, 3189059389},
    {"1000000", POISIM_GUARD_CLIP, 3193151732},
};

START_TEST(a_seed_gives_what_it_gave)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_aux(model, "N", pinned[_i].population);
    poisim_stock *susceptible = add_discrete(model, "S", "N");
    poisim_stock *infectious = add_discrete(model, "I", "10");
    poisim_stock_set_guard(susceptible, pinned[_i].guard);
    poisim_stock_set_guard(infectious, pinned[_i].guard);
    poisim_model_add_flow(model, "infection", susceptible, infectious, POISIM_POISSON, "S * I / N");
    poisim_model_add_erlang(model, "recovery", infectious, NULL, 3, "4");
    poisim_results *results = run_model(model, 20, 0.25, 100, STRINGS("S + 3 * I"));
    double sum = 0;
    for (int row = 0; row < 100; row++)
        sum += (row + 1) * column_of(results, "S + 3 * I")[row];
    ck_assert_msg(sum == pinned[_i].sum, "the seed now gives %.0f", sum);
    poisim_results_free(results);
}
END_TEST

/* The same pin for the exact method. The time of the last event depends on how the waits and the
 * clocks are rounded. */
START_TEST(a_seed_gives_the_events_that_it_gave)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *susceptible = add_discrete(model, "S", "100");
    poisim_stock *infectious = add_discrete(model, "I", "10");
    poisim_model_add_flow(model, "infection", susceptible, infectious, POISIM_POISSON,
                          "S * I / 100");
    poisim_model_add_flow(model, "recovery", infectious, NULL, POISIM_POISSON, "I / 4");
    poisim_model_stop_when(model, "I == 0");
    poisim_experiment *experiment = experiment_of(model, 1000, 1, STRINGS("time"));
    poisim_experiment_set_method(experiment, POISIM_METHOD_EXACT);
    poisim_results *results = run(experiment, 100);
    double sum = 0;
    for (int row = 0; row < 100; row++)
        sum += (row + 1) * column_of(results, "time")[row];
    ck_assert_msg(sum == 0x1.fde9b379e1579p+16, "the seed now gives %a", sum);
    poisim_results_free(results);
    poisim_experiment_free(experiment);
}
END_TEST

/* The handle's status is OK until `call` fails, and is then what the call returned. */
#define ASSERT_KEEPS(type, handle, call, expected)                             \
    do {                                                                       \
        ck_assert_int_eq(poisim_##type##_status(NULL), POISIM_ERROR_ARGUMENT); \
        ck_assert_int_eq(poisim_##type##_status(handle), POISIM_OK);           \
        ck_assert_int_eq(call, expected);                                      \
        ck_assert_int_eq(poisim_##type##_status(handle), expected);            \
        poisim_##type##_free(handle);                                          \
    } while (0)

START_TEST(handles_without_a_model_keep_their_status)
{
    double value = 0;
    poisim_sample *sample = poisim_sample_new(NULL, 0);
    ASSERT_KEEPS(sample, sample, poisim_sample_mean(sample, &value), POISIM_ERROR_DATA);
    poisim_series *series = poisim_series_new();
    ASSERT_KEEPS(series, series, poisim_series_mean(series, &value), POISIM_ERROR_DATA);
    poisim_stream *stream = poisim_stream_new(1, 0, "s");
    ASSERT_KEEPS(stream, stream, poisim_stream_set_step(stream, UINT64_MAX), POISIM_ERROR_LIMIT);
    poisim_plot *plot = poisim_plot_new();
    ASSERT_KEEPS(plot, plot, poisim_plot_set_max_bins(plot, SIZE_MAX), POISIM_ERROR_LIMIT);
}
END_TEST

START_TEST(handles_of_an_experiment_keep_their_status)
{
    double value = 0;
    poisim_model *model = poisim_model_new();
    poisim_model_add_flow(model, "decay", add_discrete(model, "X", "3"), NULL, POISIM_POISSON, "X");
    poisim_experiment *experiment = experiment_of(model, 1, 0.25, STRINGS("X"));
    poisim_sim *sim = sim_of(experiment, 0);
    ASSERT_KEEPS(sim, sim, poisim_sim_get(sim, "Y", &value), POISIM_ERROR_NAME);
    poisim_results *results = run(experiment, 1);
    ASSERT_KEEPS(results, results, poisim_results_get_param(results, "Y", &value),
                 POISIM_ERROR_NAME);
    poisim_fit *fit = poisim_fit_new(experiment);
    ASSERT_KEEPS(fit, fit, poisim_fit_set_replications(fit, SIZE_MAX), POISIM_ERROR_LIMIT);
    poisim_optimiser *optimiser = poisim_optimiser_new(experiment);
    ASSERT_KEEPS(optimiser, optimiser, poisim_optimiser_set_replications(optimiser, 1),
                 POISIM_ERROR_ARGUMENT);
    poisim_chain *chain = poisim_chain_new(experiment);
    poisim_distribution *distribution = poisim_chain_at_time(chain, 1);
    ASSERT_KEEPS(distribution, distribution,
                 poisim_distribution_moments(distribution, "X +", &value, NULL),
                 POISIM_ERROR_FORMULA);
    ASSERT_KEEPS(chain, chain, poisim_chain_set_max_states(chain, SIZE_MAX), POISIM_ERROR_LIMIT);
    poisim_experiment_free(experiment);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_version_is_that_of_the_headers);
    tcase_add_loop_test(tests, a_seed_gives_what_it_gave, 0, COUNT(pinned));
    tcase_add_test(tests, a_seed_gives_the_events_that_it_gave);
    tcase_add_test(tests, handles_without_a_model_keep_their_status);
    tcase_add_test(tests, handles_of_an_experiment_keep_their_status);
}
