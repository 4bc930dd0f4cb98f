/* One small epidemic, four ways: solved as a Markov chain, simulated on that chain's generator with
 * Bernoulli and with exponential time handling, and run by Poisson Simulation.
 *
 * They agree, but the chain needs a row for each way of spreading the people over the stocks, and
 * Poisson Simulation only the stocks. At the end the population grows until the chain is refused.
 *
 * Usage: markov [REPLICATIONS]
 */
#include "example.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define DAYS 10.0
#define DT 0.02
#define STEP_BIAS 0.01 /* Allowed for the two methods that take steps. */

static poisim_experiment *epidemic(double people, double contact, unsigned order)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "N", people);
    poisim_model_add_param(model, "p", contact);
    poisim_stock *susceptible = poisim_model_add_stock(model, "S", POISIM_DISCRETE, "N");
    poisim_stock *infectious = poisim_model_add_stock(model, "I", POISIM_DISCRETE, "1");
    poisim_stock *recovered = poisim_model_add_stock(model, "R", POISIM_DISCRETE, "0");
    poisim_model_add_flow(model, "infection", susceptible, infectious, POISIM_POISSON, "p * S * I");
    poisim_model_add_erlang(model, "recovery", infectious, recovered, order, "4");
    poisim_model_stop_when(model, "I == 0");
    poisim_experiment *experiment = example_experiment(model);
    poisim_experiment_add_output(experiment, "size", "N - S");
    poisim_model_free(model);
    return experiment;
}

static double mean_size(const poisim_chain *chain, poisim_distribution *distribution)
{
    double mean = NAN;
    if (poisim_distribution_moments(distribution, "size", &mean, NULL))
        example_fail(distribution ? poisim_distribution_error(distribution)
                                  : poisim_chain_error(chain));
    poisim_distribution_free(distribution);
    return mean;
}

struct matrix {
    const size_t *starts, *columns;
    const double *rates;
    double *leaving, *sizes; /* by state */
    double fastest;
};

static struct matrix matrix_of(poisim_chain *chain)
{
    struct matrix m = {0};
    if (poisim_chain_generator(chain, &m.starts, &m.columns, &m.rates))
        example_fail(poisim_chain_error(chain));
    size_t states = poisim_chain_state_count(chain);
    m.leaving = calloc(states, sizeof(double));
    m.sizes = calloc(states, sizeof(double));
    if (!m.leaving || poisim_chain_values(chain, "size", m.sizes, states))
        example_fail("the states' values could not be read");
    for (size_t state = 0; state < states; state++) {
        for (size_t k = m.starts[state]; k < m.starts[state + 1]; k++)
            if (m.columns[k] == state)
                m.leaving[state] = -m.rates[k];
        m.fastest = fmax(m.fastest, m.leaving[state]);
    }
    return m;
}

/* The rates out of the state are laid end to end. A `point` beyond them all stays. */
static size_t jump(const struct matrix *m, size_t state, double point)
{
    for (size_t k = m->starts[state]; k < m->starts[state + 1]; k++) {
        point -= m->columns[k] == state ? 0 : m->rates[k];
        if (point < 0)
            return m->columns[k];
    }
    return state;
}

/* Steps so short that each holds at most one event. */
static size_t by_bernoulli(const struct matrix *m, gsl_rng *rng)
{
    size_t steps = (size_t)ceil(DAYS * fmax(m->fastest, 1 / DT));
    size_t state = 0;
    for (size_t step = 0; step < steps && m->leaving[state] > 0; step++)
        state = jump(m, state, gsl_rng_uniform(rng) * (double)steps / DAYS);
    return state;
}

/* From one event to the next. */
static size_t by_exponential(const struct matrix *m, gsl_rng *rng)
{
    size_t state = 0;
    double time = 0;
    while (m->leaving[state] > 0) {
        time += gsl_ran_exponential(rng, 1 / m->leaving[state]);
        if (time > DAYS)
            break;
        state = jump(m, state, gsl_rng_uniform(rng) * m->leaving[state]);
    }
    return state;
}

static example_estimate simulate(const struct matrix *m, size_t count,
                                 size_t (*replicate)(const struct matrix *, gsl_rng *))
{
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    double *sizes = calloc(count, sizeof *sizes);
    if (!sizes)
        example_fail("out of memory");
    for (size_t i = 0; i < count; i++)
        sizes[i] = m->sizes[replicate(m, rng)];
    example_estimate mean = example_mean_of(sizes, count);
    free(sizes);
    gsl_rng_free(rng);
    return mean;
}

/* Prints the row, with the processor time since the last. */
static void row(const char *method, example_estimate mean, double exact, double allowance,
                const char *size, clock_t *since)
{
    char note[96];
    snprintf(note, sizeof note, "%s, %.0f ms", size,
             1000.0 * (double)(clock() - *since) / CLOCKS_PER_SEC);
    example_row_with_note(method, mean, exact, allowance, note);
    *since = clock();
}

static void compare(size_t replications)
{
    poisim_experiment *experiment = epidemic(100, 0.005, 1);
    printf("Infections among 100 people in %g days, %zu replications.\n\n", DAYS, replications);
    example_heading_with_note("method", "size, processor time");
    clock_t since = clock();
    poisim_chain *chain = poisim_chain_new(experiment);
    double exact = mean_size(chain, poisim_chain_at_time(chain, DAYS));
    struct matrix m = matrix_of(chain);
    size_t states = poisim_chain_state_count(chain);
    char size[64];
    snprintf(size, sizeof size, "%zu states, %zu rates", states, m.starts[states]);
    row("Markov analysis", example_certain(exact), NAN, 0, size, &since);
    row("Markov, Bernoulli", simulate(&m, replications, by_bernoulli), exact, STEP_BIAS * exact,
        size, &since);
    row("Markov, exponential", simulate(&m, replications, by_exponential), exact, 0, size, &since);

    poisim_experiment_set_time(experiment, 0, DAYS, DT);
    poisim_results *results = example_run(experiment, replications);
    row("Poisson Simulation", example_mean(results, "size"), exact, STEP_BIAS * exact, "3 stocks",
        &since);
    poisim_results_free(results);
    free(m.leaving);
    free(m.sizes);
    poisim_chain_free(chain);
    poisim_experiment_free(experiment);
}

static poisim_chain *large_chain(unsigned order)
{
    poisim_experiment *experiment = epidemic(1000, 0.0003, order);
    poisim_chain *chain = poisim_chain_new(experiment);
    poisim_experiment_free(experiment);
    return chain;
}

int main(int argc, char **argv)
{
    compare(example_replications(argc, argv, 20000));

    poisim_chain *chain = large_chain(1);
    double size = mean_size(chain, poisim_chain_at_absorption(chain));
    printf("\nAmong 1000 people the chain has %zu states, and the mean final size is %.3f.\n",
           poisim_chain_state_count(chain), size);
    example_check(fabs(size - 53.936) < 5e-4, "the final size is that of Ball's equations");
    poisim_chain_free(chain);

    chain = large_chain(3);
    example_check(poisim_chain_enumerate(chain) == POISIM_ERROR_LIMIT, "the chain is refused");
    printf("With an Erlang(3) infectious time,\n%s.\n", poisim_chain_error(chain));
    poisim_chain_free(chain);
    return example_status();
}
