/* An epidemic with an authority, and every kind of uncertainty added in turn.
 *
 * The first two rows differ in structure, and have exact values from Ball's final-size equations.
 * Then the start becomes uncertain, then the parameters, and last an authority that has late and
 * distorted reports advises people to keep apart.
 *
 * Usage: informed-epidemic [REPLICATIONS]
 */
#include "example.h"

#include <math.h>
#include <stdio.h>

enum uncertainty { TRANSITIONS, STRUCTURE, START, PARAMETERS, INFORMATION };

static void add_parameters(poisim_model *model, enum uncertainty level)
{
    if (level < PARAMETERS) {
        poisim_model_add_param(model, "p", 0.0003);
        poisim_model_add_param(model, "D", 4);
        return;
    }
    /* Bad weather lasts about a week, and raises both the risk and the length of the illness. */
    const char *names[] = {"indoors", "frailty"};
    const double means[] = {0, 0}, sds[] = {0.2, 0.1}, correlations[] = {1, 0.6, 0.6, 1};
    poisim_model_add_correlated(model, names, 2, means, sds, correlations,
                                "autocorrelated(0, 1, 7)");
    poisim_model_add_aux(model, "virulence", "initial(triangular(0.0002, 0.0003, 0.0004))");
    poisim_model_add_aux(model, "p", "virulence * exp(indoors)");
    poisim_model_add_aux(model, "D", "4 * exp(frailty)");
}

static void add_authority(poisim_model *model)
{
    /* Every 5 to 9 days it hears of about 70% of those who were ill three days before. */
    poisim_model_add_aux(model, "reported", "hold(binomial(lag(I, 3, 0), 0.7), uniform(5, 9))");
    const double cases[] = {2, 20}, advice[] = {1, 0.5};
    poisim_model_add_table(model, "advice", cases, advice, 2, POISIM_LINEAR);
    poisim_model_add_aux(model, "contact", "smooth(advice(reported), 4, 2)");
}

static poisim_model *epidemic(enum uncertainty level)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *susceptible = poisim_model_add_stock(model, "S", POISIM_DISCRETE, "1000");
    poisim_stock *infectious = poisim_model_add_stock(model, "I", POISIM_DISCRETE, "1");
    poisim_model_add_flow(model, "infection", susceptible, infectious, POISIM_POISSON,
                          "contact * p * S * I");
    poisim_model_add_erlang(model, "recovery", infectious, NULL, level >= STRUCTURE ? 3 : 1, "D");
    poisim_model_stop_when(model, "I == 0");
    if (level >= START) { /* 1000 and 1 become weights */
        poisim_model_add_param(model, "N", 1001);
        poisim_stock_share_total(susceptible, "N");
        poisim_stock_share_total(infectious, "N");
    }
    add_parameters(model, level);
    if (level >= INFORMATION)
        add_authority(model);
    else
        poisim_model_add_param(model, "contact", 1);
    return model;
}

static poisim_results *run(enum uncertainty level, size_t replications)
{
    poisim_model *model = epidemic(level);
    poisim_experiment *experiment = example_experiment(model);
    poisim_experiment_set_time(experiment, 0, 2000, 0.05);
    poisim_experiment_add_output(experiment, "size", "initial(S) - S");
    poisim_experiment_add_output(experiment, "no case", "initial(I) == 0");
    poisim_experiment_add_output(experiment, "R0", "initial(1000 * p * D)");
    poisim_results *results = example_run(experiment, replications);
    poisim_experiment_free(experiment);
    poisim_model_free(model);
    return results;
}

int main(int argc, char **argv)
{
    static const char *const labels[] = {"random transitions", "Erlang(3) infectious time",
                                         "+ uncertain start", "+ uncertain parameters",
                                         "+ an informed authority"};
    const double exact[] = {53.936, 74.957, NAN, NAN, NAN};
    size_t replications = example_replications(argc, argv, 10000);
    poisim_results *results = NULL;
    example_heading("Mean size");
    for (enum uncertainty level = TRANSITIONS; level <= INFORMATION; level++) {
        poisim_results_free(results);
        results = run(level, replications);
        example_row(labels[level], example_mean(results, "size"), exact[level],
                    0.02 * exact[level]);
    }

    printf("\n");
    example_heading("At the start of the last");
    example_row("P(nobody is ill)", example_proportion(results, "no case"),
                pow(1000 / 1001.0, 1001), 0);
    double log_variance = 0.2 * 0.2 + 0.1 * 0.1 + 2 * 0.6 * 0.2 * 0.1;
    example_row("reproduction number", example_mean(results, "R0"), 1.2 * exp(log_variance / 2), 0);
    poisim_results_free(results);
    return example_status();
}
