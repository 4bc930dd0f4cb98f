#include "sweeps/support.h"

poisim_model *decay(void)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "n", 10);
    poisim_model_add_param(model, "k", 0.5);
    poisim_model_add_param(model, "unused", 0);
    poisim_model_add_flow(model, "decay", add_discrete(model, "X", "n"), NULL, POISIM_POISSON,
                          "k * X");
    poisim_model_stop_when(model, "X == 0");
    return model;
}

poisim_sweep *swept(poisim_sweep *sweep, uint64_t first, size_t count)
{
    ck_assert_msg(!poisim_sweep_run(sweep, first, count), "%s", poisim_sweep_error(sweep));
    return sweep;
}

poisim_sensitivity *studied(poisim_sensitivity *study, uint64_t first, size_t count)
{
    ck_assert_msg(!poisim_sensitivity_run(study, first, count), "%s",
                  poisim_sensitivity_error(study));
    return study;
}

poisim_sweep *sweep_of(poisim_experiment *experiment)
{
    poisim_sweep *sweep = poisim_sweep_new(experiment);
    ck_assert_msg(sweep, "%s", poisim_experiment_error(experiment));
    poisim_experiment_free(experiment);
    return sweep;
}

poisim_sensitivity *study_of(poisim_experiment *experiment)
{
    poisim_sensitivity *study = poisim_sensitivity_new(experiment);
    ck_assert_msg(study, "%s", poisim_experiment_error(experiment));
    poisim_experiment_free(experiment);
    return study;
}
