/* Radioactive decay: randomness belongs in the events, not in noise that is added to a flow.
 *
 * Fifty atoms decay at the rate 0.1. As a Poisson flow they stay whole and never go negative, and
 * the step hardly matters. With noise added to a deterministic flow, the library warns, the stock
 * can go negative, and its variance is in proportion to dt.
 *
 * Usage: decay [REPLICATIONS]
 */
#include "example.h"

#include <math.h>
#include <stdio.h>

static poisim_results *decay(int noisy, double stop, double dt, size_t replications)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *atoms =
        poisim_model_add_stock(model, "X", noisy ? POISIM_CONTINUOUS : POISIM_DISCRETE, "50");
    if (noisy)
        poisim_model_add_flow(model, "decay", atoms, NULL, POISIM_DETERMINISTIC,
                              "0.1 * X + 4 * normal(0, 1)");
    else
        poisim_model_add_flow(model, "decay", atoms, NULL, POISIM_POISSON, "0.1 * X");
    poisim_model_stop_when(model, "X == 0");

    poisim_experiment *experiment = example_experiment(model);
    poisim_experiment_set_time(experiment, 0, stop, dt);
    poisim_experiment_add_output(experiment, "end", "time");
    poisim_experiment_add_output(experiment, "negative", "X < 0");
    poisim_experiment_add_output(experiment, "variance", "(X - 50 * exp(-0.1 * stop_time))^2");
    poisim_experiment_add_path(experiment, "X", "X");
    poisim_results *results = example_run(experiment, replications);
    poisim_experiment_free(experiment);
    poisim_model_free(model);
    return results;
}

static void compare_at_time_30(double dt, size_t replications)
{
    printf("\nAt time 30, with dt = %g:\n", dt);
    poisim_results *results = decay(0, 30, dt, replications);
    double variance = 50 * exp(-3) * (1 - exp(-3)); /* binomial */
    example_row("Poisson: variance", example_mean(results, "variance"), variance, 0.5 * dt);
    example_row("Poisson: P(X < 0)", example_proportion(results, "negative"), 0, 0);
    poisim_results_free(results);

    /* Each step keeps the share r of X, and adds a normal of sd 4 dt. */
    double r = 1 - 0.1 * dt, kept = pow(r, 30 / dt);
    variance = 16 * dt * dt * (1 - kept * kept) / (1 - r * r);
    results = decay(1, 30, dt, replications);
    example_row("noise: variance", example_mean(results, "variance"), variance, dt * dt);
    example_row("noise: P(X < 0)", example_proportion(results, "negative"),
                erfc(50 * kept / sqrt(2 * variance)) / 2, 0);
    poisim_results_free(results);
}

static void draw(void)
{
    poisim_plot *plot = poisim_plot_new();
    poisim_plot_set_titles(plot, NULL, "Time", "Atoms");
    for (int noisy = 0; noisy < 2; noisy++) {
        poisim_results *results = decay(noisy, 50, 0.5, 4);
        poisim_plot_add_paths(plot, noisy ? "added noise" : "Poisson flow", results, "X", 4);
        poisim_results_free(results);
    }
    example_save_plot(plot, "decay.gp");
}

int main(int argc, char **argv)
{
    size_t replications = example_replications(argc, argv, 10000);
    example_heading("50 atoms");
    poisim_results *results = decay(0, 1000, 0.05, replications);
    /* The exact mean is (1 + 1/2 + ... + 1/50) / 0.1. */
    example_row("time of the last decay", example_mean(results, "end"), 44.992, 0.1);
    poisim_results_free(results);

    compare_at_time_30(0.2, replications);
    compare_at_time_30(0.05, replications);
    printf("\n");
    draw();
    return example_status();
}
