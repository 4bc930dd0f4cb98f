/* The library from C: how many of 100 atoms are left after one mean life? 100 / e = 36.79.
 *
 *     cc decay.c $(pkg-config --cflags --libs poisim)
 *     cc -static decay.c $(pkg-config --static --cflags --libs poisim)
 *
 * CMakeLists.txt and meson.build in this folder build it too. */
#include <poisim/poisim.h>

#include <stdio.h>
#include <stdlib.h>

static int fail(const char *message)
{
    fprintf(stderr, "decay: %s\n", message);
    return EXIT_FAILURE;
}

static int print_mean(const poisim_results *results)
{
    poisim_sample *left = poisim_results_sample(results, "left");
    if (!left)
        return fail(poisim_results_error(results));
    double mean;
    int status = EXIT_SUCCESS;
    if (poisim_sample_mean(left, &mean) == POISIM_OK)
        printf("mean atoms left: %.3f\n", mean);
    else
        status = fail(poisim_sample_error(left));
    poisim_sample_free(left);
    return status;
}

static int run(poisim_experiment *experiment)
{
    poisim_experiment_set_time(experiment, 0, 10, 0.05);
    poisim_experiment_add_output(experiment, "left", "atoms");
    poisim_results *results = poisim_experiment_run(experiment, 0, 2000);
    int status = results ? print_mean(results) : fail(poisim_experiment_error(experiment));
    poisim_results_free(results);
    return status;
}

int main(void)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *atoms = poisim_model_add_stock(model, "atoms", POISIM_DISCRETE, "100");
    poisim_model_add_flow(model, "decay", atoms, NULL, POISIM_POISSON, "atoms / 10");

    /* A handle remembers its first failure, so one check for each is enough. */
    poisim_experiment *experiment = poisim_experiment_new(model);
    int status = experiment ? run(experiment) : fail(poisim_model_error(model));
    poisim_experiment_free(experiment);
    poisim_model_free(model);
    return status;
}
