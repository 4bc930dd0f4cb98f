#include "advice/support.h"

poisim_experiment *decay(const char *initial, const char *rate, double dt)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_flow(model, "loss", add_discrete(model, "X", initial), NULL, POISIM_POISSON,
                          rate);
    return experiment_of(model, 1, dt, STRINGS("X"));
}

poisim_experiment *second_order(const char *acceleration, double stop, double dt)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *x = add_continuous(model, "x", "1"), *v = add_continuous(model, "v", "0");
    poisim_model_add_flow(model, "dx", NULL, x, POISIM_DETERMINISTIC, "v");
    poisim_model_add_flow(model, "dv", NULL, v, POISIM_DETERMINISTIC, acceleration);
    return experiment_of(model, stop, dt, STRINGS("x"));
}

poisim_advice *advice_on(poisim_experiment *experiment, unsigned halvings, size_t replications,
                         double relative)
{
    poisim_advice *advice =
        poisim_experiment_advise(experiment, halvings, replications, 0.95, 0, relative);
    ck_assert_msg(advice, "%s", poisim_experiment_error(experiment));
    poisim_experiment_free(experiment);
    return advice;
}

void assert_covers(poisim_interval interval, double truth)
{
    ck_assert_msg(isfinite(interval.low) && interval.low <= truth && truth <= interval.high,
                  "%.12g is not between %.12g and %.12g", truth, interval.low, interval.high);
}
