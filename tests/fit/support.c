#include "support.h"

#include <string.h>

const double one_to_fourteen[TIMES] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14};
const double in_bed[TIMES] = {3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29, 14, 4};

poisim_experiment *arrivals(const char *rate, poisim_method method)
{
    poisim_model *model = poisim_model_new();
    for (const char *const *name = STRINGS("a", "b", "c"); *name; name++)
        poisim_model_add_param(model, *name, 1);
    poisim_model_add_flow(model, "arrival", NULL, add_discrete(model, "N", "0"), POISIM_POISSON,
                          rate);
    poisim_experiment *experiment = experiment_of(model, TIMES, 1, NULL);
    poisim_experiment_set_method(experiment, method);
    return experiment;
}

poisim_fit *fit_of(poisim_experiment *experiment, const char *letters, double lower, double upper)
{
    poisim_fit *fit = poisim_fit_new(experiment);
    ck_assert_msg(fit, "%s", poisim_experiment_error(experiment));
    poisim_experiment_free(experiment);
    for (; *letters; letters++)
        poisim_fit_add_param(fit, (char[]){*letters, '\0'}, 1, lower, upper);
    return fit;
}

poisim_fit *curve_fit(const char *formula, const double *values, const char *letters, double lower,
                      double upper)
{
    poisim_fit *fit = fit_of(arrivals("1", POISIM_METHOD_EULER), letters, lower, upper);
    poisim_fit_add_series(fit, formula, one_to_fourteen, values, NULL, TIMES);
    return fit;
}

poisim_experiment *school(void)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "beta", 1);
    poisim_model_add_param(model, "gamma", 1);
    poisim_stock *ill = add_discrete(model, "I", "1");
    poisim_model_add_flow(model, "infection", add_discrete(model, "S", "762"), ill, POISIM_POISSON,
                          "beta * S * I / 763");
    poisim_model_add_flow(model, "recovery", ill, add_discrete(model, "R", "0"), POISIM_POISSON,
                          "gamma * I");
    poisim_experiment *experiment = experiment_of(model, TIMES, 0.05, NULL);
    poisim_experiment_set_method(experiment, POISIM_METHOD_RK4);
    return experiment;
}

poisim_fit *school_fit(poisim_experiment *experiment, double beta, double gamma)
{
    poisim_fit *fit = fit_of(experiment, "", 0, 0);
    poisim_fit_add_param(fit, "beta", beta, 0, 10);
    poisim_fit_add_param(fit, "gamma", gamma, 0, 10);
    poisim_fit_add_series(fit, "I", one_to_fourteen, in_bed, NULL, TIMES);
    return fit;
}

void assert_fit_ends(poisim_fit *fit, poisim_search_outcome outcome)
{
    ck_assert_msg(poisim_fit_run(fit) == POISIM_OK, "%s", poisim_fit_error(fit));
    ck_assert_msg(poisim_fit_outcome(fit) == outcome, "the fit %s at %g after %zu evaluations",
                  poisim_search_outcome_text(poisim_fit_outcome(fit)), poisim_fit_estimate(fit, 0),
                  poisim_fit_evaluations(fit));
}

bool warns(const poisim_fit *fit, const char *text)
{
    for (size_t i = 0; i < poisim_fit_warning_count(fit); i++)
        if (strstr(poisim_fit_warning(fit, i), text))
            return true;
    return false;
}

int cancel_at(void *user, uint64_t done, uint64_t total)
{
    return done >= *(const uint64_t *)user || total == 0;
}
