/* Lanchester's battle: each side loses units at a rate equal to the size of the other.
 *
 * The deterministic model says that the larger side always wins. With whole units the smaller one
 * has a fair chance, although the rates are linear. The exact values come from the chain of hits,
 * in which a side of x scores the next one against y with probability x / (x + y).
 *
 * Usage: lanchester [REPLICATIONS]
 */
#include "example.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    static const struct {
        int strong, weak;
        double upset;
    } battles[] = {{5, 4, 0.28479}, {5, 3, 0.11262}, {10, 8, 0.20864}};
    size_t replications = example_replications(argc, argv, 50000);

    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "strong", 0);
    poisim_model_add_param(model, "weak", 0);
    poisim_stock *red = poisim_model_add_stock(model, "red", POISIM_DISCRETE, "strong");
    poisim_stock *blue = poisim_model_add_stock(model, "blue", POISIM_DISCRETE, "weak");
    poisim_model_add_flow(model, "red losses", red, NULL, POISIM_POISSON, "blue");
    poisim_model_add_flow(model, "blue losses", blue, NULL, POISIM_POISSON, "red");
    poisim_model_stop_when(model, "red == 0 or blue == 0");

    poisim_experiment *experiment = example_experiment(model);
    poisim_experiment_set_time(experiment, 0, 100, 0.002);
    /* If the last two fall in one step, either may have been first. */
    poisim_experiment_add_output(experiment, "upset", "red > 0 ? 0 : blue > 0 ? 1 : 0.5");

    example_heading("P(the weaker side wins)");
    for (size_t i = 0; i < sizeof battles / sizeof *battles; i++) {
        poisim_experiment_set_param(experiment, "strong", battles[i].strong);
        poisim_experiment_set_param(experiment, "weak", battles[i].weak);
        poisim_results *results = example_run(experiment, replications);
        char label[48];
        snprintf(label, sizeof label, "%d against %d", battles[i].strong, battles[i].weak);
        example_row(label, example_mean(results, "upset"), battles[i].upset, 0.001);
        poisim_results_free(results);
    }
    poisim_experiment_free(experiment);
    poisim_model_free(model);
    return example_status();
}
