/* An epidemic in three age groups that mix by a contact matrix, with the old partly vaccinated.
 *
 * Each stock and flow is declared once for all groups. The exact attack rates are those of a large
 * population, from the final-size equations.
 *
 * Usage: age-groups [REPLICATIONS]
 */
#include "example.h"

#include <math.h>

enum { GROUPS = 3 };
static const char *const ages[] = {"young", "adult", "old"};
static const double people[] = {20000, 50000, 30000};
/* Daily contacts of one person of the row's group with people of the column's. */
static const double contacts[] = {9, 5, 1.5, 2, 7, 1.2, 1, 2, 3};

static poisim_model *epidemic(void)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_dimension(model, "age", ages, GROUPS);
    poisim_model_add_param_array(model, "N", "age", people, GROUPS);
    poisim_model_add_param_array(model, "C", "age, age'", contacts, 9);
    poisim_stock *susceptible = poisim_model_add_stock(model, "S", POISIM_DISCRETE, "N - I");
    poisim_stock *infectious = poisim_model_add_stock(model, "I", POISIM_DISCRETE, "N / 1000");
    poisim_stock_set_dimensions(susceptible, "age");
    poisim_stock_set_dimensions(infectious, "age");
    poisim_model_add_aux(model, "force", "0.04 * sum(age', C * I[age'] / N[age'])");
    poisim_model_add_flow(model, "infection", susceptible, infectious, POISIM_POISSON, "force * S");
    poisim_model_add_erlang(model, "recovery", infectious, NULL, 3, "4");
    poisim_model_stop_when(model, "sum(I) == 0");

    poisim_event *campaign = poisim_model_add_event_at(model, "campaign", "0", NULL);
    poisim_flow_set_source(
        poisim_event_add_move(campaign, "vaccination", susceptible, NULL, "12000"), "old");
    return model;
}

/* The share z of each group that is infected solves z = s (1 - exp(-0.04 * 4 * C (z + 0.001))). */
static void solve_final_size(double *z)
{
    const double susceptible[] = {0.999, 0.999, 0.599};
    for (int round = 0; round < 1000; round++)
        for (int a = 0; a < GROUPS; a++) {
            double exposure = 0;
            for (int b = 0; b < GROUPS; b++)
                exposure += 0.04 * 4 * contacts[a * GROUPS + b] * (z[b] + 0.001);
            z[a] = susceptible[a] * (1 - exp(-exposure));
        }
}

int main(int argc, char **argv)
{
    poisim_model *model = epidemic();
    poisim_experiment *experiment = example_experiment(model);
    poisim_experiment_set_time(experiment, 0, 1000, 0.05);
    poisim_experiment_add_output(experiment, "attack", "integral(infection) / N");
    poisim_results *results = example_run(experiment, example_replications(argc, argv, 500));

    static const char *const columns[] = {"attack[young]", "attack[adult]", "attack[old]"};
    double exact[GROUPS] = {0};
    solve_final_size(exact);
    example_heading("Share infected");
    for (int a = 0; a < GROUPS; a++)
        example_row(ages[a], example_mean(results, columns[a]), exact[a], 0.001);

    poisim_results_free(results);
    poisim_experiment_free(experiment);
    poisim_model_free(model);
    return example_status();
}
