/* The small epidemic: 1000 susceptibles, and an Erlang(3) infectious time. The answer is its size.
 * The variant is the guard.
 */
#include "bench.h"

#include <gsl/gsl_randist.h>

#define ORDER 3
#define POPULATION 1000
#define CONTACT 0.0003
#define SOJOURN 4.0
#define DT 0.05
#define MAX_STEPS 20000

static poisim_experiment *library(int guard, poisim_model *model)
{
    poisim_model_add_param(model, "N", POPULATION);
    poisim_model_add_param(model, "p", CONTACT);
    poisim_model_add_param(model, "D", SOJOURN);
    poisim_stock *susceptible = poisim_model_add_stock(model, "S", POISIM_DISCRETE, "N");
    poisim_stock *infectious = poisim_model_add_stock(model, "I", POISIM_DISCRETE, "1");
    poisim_model_add_flow(model, "infection", susceptible, infectious, POISIM_POISSON, "p * S * I");
    poisim_model_add_erlang(model, "recovery", infectious, NULL, ORDER, "D");
    poisim_stock_set_guard(susceptible, (poisim_guard)guard);
    poisim_stock_set_guard(infectious, (poisim_guard)guard);
    poisim_model_stop_when(model, "I == 0");

    poisim_experiment *experiment = poisim_experiment_new(model);
    poisim_experiment_set_time(experiment, 0, MAX_STEPS * DT, DT);
    poisim_experiment_add_output(experiment, "size", "N - S");
    return experiment;
}

/* How many of `content` leave in a step, if each does so `share` times on average. */
static inline unsigned outflow(const gsl_rng *rng, int guard, unsigned content, double share)
{
    if (content == 0)
        return 0;
    if (guard == POISIM_GUARD_BINOMIAL)
        return gsl_ran_binomial(rng, share, content);
    unsigned drawn = gsl_ran_poisson(rng, share * content);
    return drawn < content ? drawn : content;
}

static uint64_t gsl_loop(int guard, uint64_t seed, size_t count, double *sizes)
{
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(rng, seed);
    uint64_t steps = 0;
    for (size_t replication = 0; replication < count; replication++) {
        unsigned susceptible = POPULATION, infectious = 1, compartment[ORDER] = {1};
        for (int step = 0; step < MAX_STEPS && infectious > 0; step++, steps++) {
            unsigned entering = outflow(rng, guard, susceptible, CONTACT * DT * infectious);
            susceptible -= entering;
            infectious += entering;
            for (int i = 0; i < ORDER; i++) {
                unsigned leaving = outflow(rng, guard, compartment[i], ORDER * DT / SOJOURN);
                compartment[i] += entering - leaving;
                entering = leaving;
            }
            infectious -= entering;
        }
        sizes[replication] = POPULATION - susceptible;
    }
    gsl_rng_free(rng);
    return steps;
}

const bench_workload bench_epidemic = {
    .name = "epidemic",
    .description = "the k = 3 epidemic, default guard",
    .variant = POISIM_GUARD_BINOMIAL,
    .replications = 20000,
    .draws_per_step = 1 + ORDER,
    .experiment = library,
    .loops = {{"GSL", gsl_loop}},
};

const bench_workload bench_epidemic_clip = {
    .name = "epidemic_clip",
    .description = "the k = 3 epidemic, CLIP guard",
    .variant = POISIM_GUARD_CLIP,
    .replications = 20000,
    .draws_per_step = 1 + ORDER,
    .experiment = library,
    .loops = {{"GSL", gsl_loop}},
};
