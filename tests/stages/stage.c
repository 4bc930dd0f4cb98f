#include "stages/stage.h"

#include <gsl/gsl_randist.h>
#include <stdbool.h>
#include <string.h>

poisim_flow *add_exit(const struct stage *stage, const char *name, poisim_stock *to,
                      const char *sojourn)
{
    bool mixture = strncmp(sojourn, "erlang", 6) == 0 || strncmp(sojourn, "series", 6) == 0 ||
                   strncmp(sojourn, "parallel", 8) == 0;
    return mixture ? poisim_model_add_mixture(stage->model, name, stage->x, to, sojourn)
                   : poisim_model_add_delay(stage->model, name, stage->x, to, sojourn);
}

struct stage stage_of(poisim_stock_kind kind, const char *initial, const char *sojourn)
{
    struct stage stage = {.model = poisim_model_new()};
    poisim_model_add_param(stage.model, "D", 4);
    poisim_model_add_table(stage.model, "seen", (const double[]){1.3, 2, 7.45},
                           (const double[]){1, 2, 1}, 3, POISIM_LINEAR);
    stage.x = poisim_model_add_stock(stage.model, "X", kind, initial);
    stage.y = poisim_model_add_stock(stage.model, "Y", kind, "0");
    stage.exit = sojourn ? add_exit(&stage, "exit", stage.y, sojourn) : NULL;
    return stage;
}

const double *response_of(poisim_experiment *experiment, const char *flow, size_t count)
{
    static double shares[20000];
    ck_assert_uint_le(count, COUNT(shares));
    poisim_status status = poisim_experiment_impulse_response(experiment, flow, shares, count);
    ck_assert_msg(status == POISIM_OK, "%s", poisim_experiment_error(experiment));
    return shares;
}

double moment_of(const double *shares, size_t count, double dt, int power)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += shares[i] * pow((double)(i + 1) * dt, power);
    return sum;
}

void assert_binomial(const poisim_results *results, const char *name, unsigned n, double p)
{
    if (p == 0 || p == 1) {
        assert_always(results, name, n * p);
        return;
    }
    double pmf[101];
    ck_assert_uint_lt(n, COUNT(pmf));
    for (unsigned k = 0; k <= n; k++)
        pmf[k] = gsl_ran_binomial_pdf(k, p, n);
    assert_distribution(results, name, pmf, n + 1);
}
