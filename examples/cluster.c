/* A million replications over the ranks of MPI give the very numbers of one process.
 *
 * Each of 20 atoms decays at the rate 0.1, so 20 exp(-1) are left on average at time 10. Every rank
 * builds the same experiment and gets all the results, and rank 0 reports them.
 *
 * Usage: mpiexec -n RANKS cluster [REPLICATIONS]
 */
#include "example.h"

#include <poisim/mpi.h>

#include <math.h>
#include <stdio.h>

static poisim_experiment *decay(void)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *atoms = poisim_model_add_stock(model, "atoms", POISIM_DISCRETE, "20");
    poisim_model_add_flow(model, "decay", atoms, NULL, POISIM_POISSON, "0.1 * atoms");
    poisim_experiment *experiment = poisim_experiment_new(model);
    poisim_model_free(model);
    poisim_experiment_set_method(experiment, POISIM_METHOD_EXACT);
    poisim_experiment_set_time(experiment, 0, 10, 1);
    poisim_experiment_add_output(experiment, "left", "atoms");
    return experiment;
}

static void report(poisim_experiment *experiment, const poisim_results *results)
{
    example_heading("at time 10");
    example_row("atoms left", example_mean(results, "left"), 20 * exp(-1), 0);

    size_t last = poisim_results_count(results) - 1;
    poisim_results *again = poisim_experiment_run(experiment, last, 1);
    example_check(example_column(again, "left")[0] == example_column(results, "left")[last],
                  "the last replication is the same when run by itself");
    poisim_results_free(again);
}

int main(int argc, char **argv)
{
    MPI_Init(&argc, &argv);
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    poisim_experiment *experiment = decay();
    poisim_results *results = NULL;
    char message[1200];
    poisim_status status =
        poisim_mpi_run(experiment, MPI_COMM_WORLD, 0, example_replications(argc, argv, 1000000),
                       &results, message, sizeof message);
    if (rank == 0 && status)
        (void)fprintf(stderr, "%s\n", message);
    else if (rank == 0)
        report(experiment, results);
    poisim_results_free(results);
    poisim_experiment_free(experiment);
    MPI_Finalize();
    return status ? 1 : example_status();
}
