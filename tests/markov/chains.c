#include "chains.h"

#include <gsl/gsl_randist.h>

poisim_flow *add_jump(poisim_model *model, const char *name, poisim_stock *from, poisim_stock *to,
                      const char *rate)
{
    return poisim_model_add_flow(model, name, from, to, POISIM_POISSON, rate);
}

poisim_model *epidemic(const char *susceptible, unsigned order)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "p", 0.0003);
    poisim_stock *infectious = add_discrete(model, "I", "1");
    add_jump(model, "infection", add_discrete(model, "S", susceptible), infectious, "p * S * I");
    poisim_model_add_erlang(model, "recovery", infectious, add_discrete(model, "R", "0"), order,
                            "4");
    poisim_model_stop_when(model, "I == 0");
    return model;
}

poisim_model *shop(void)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *queue = add_discrete(model, "Q", "0");
    add_jump(model, "arrival", NULL, queue, "1 / 6");
    poisim_model_add_service(model, "service", queue, NULL, "1", "1 / 5");
    return model;
}

poisim_model *ehrenfest(const char *molecules)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *a = add_discrete(model, "A", molecules);
    poisim_stock *b = add_discrete(model, "B", "0");
    add_jump(model, "out", a, b, "0.3 * A");
    add_jump(model, "back", b, a, "0.2 * B");
    return model;
}

poisim_chain *chain_of(poisim_model *model)
{
    poisim_experiment *experiment = poisim_experiment_new(model);
    ck_assert_msg(experiment, "%s", poisim_model_error(model));
    poisim_chain *chain = poisim_chain_new(experiment);
    ck_assert_msg(chain, "%s", poisim_experiment_error(experiment));
    poisim_experiment_free(experiment);
    poisim_model_free(model);
    return chain;
}

static poisim_distribution *taken(poisim_chain *chain, poisim_distribution *distribution)
{
    ck_assert_msg(distribution, "%s", poisim_chain_error(chain));
    poisim_chain_free(chain);
    return distribution;
}

poisim_distribution *at_time(poisim_chain *chain, double elapsed)
{
    return taken(chain, poisim_chain_at_time(chain, elapsed));
}

poisim_distribution *absorbed(poisim_chain *chain)
{
    return taken(chain, poisim_chain_at_absorption(chain));
}

poisim_distribution *stationary(poisim_chain *chain)
{
    return taken(chain, poisim_chain_stationary(chain));
}

static double moment_in(poisim_distribution *distribution, const char *formula, int which)
{
    double moments[] = {NAN, NAN};
    poisim_status status =
        poisim_distribution_moments(distribution, formula, &moments[0], &moments[1]);
    ck_assert_msg(!status, "%s", poisim_distribution_error(distribution));
    return moments[which];
}

double mean_in(poisim_distribution *distribution, const char *formula)
{
    return moment_in(distribution, formula, 0);
}

double sd_in(poisim_distribution *distribution, const char *formula)
{
    return moment_in(distribution, formula, 1);
}

void assert_binomial(poisim_distribution *distribution, const char *formula, unsigned n, double p)
{
    const double *values = NULL;
    const double *probabilities = NULL;
    size_t count = 0;
    ck_assert(
        !poisim_distribution_tabulate(distribution, formula, &values, &probabilities, &count));
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        double truth = gsl_ran_binomial_pdf((unsigned)values[i], p, n);
        ck_assert(i == 0 || values[i] > values[i - 1]);
        ck_assert_double_eq_tol(probabilities[i], truth, 1e-9 * truth + 1e-200);
        total += probabilities[i];
    }
    ck_assert_double_eq_tol(total, 1, 1e-11);
}
