/* The experiment of the summaries under version-1, whose values are whole to keep the file small.
 */
#ifndef POISIM_TESTS_KEPT_H
#define POISIM_TESTS_KEPT_H

#include "clinic.h"

static inline poisim_experiment *census(void)
{
    poisim_model *model = clinic_model(false);
    poisim_experiment *experiment = poisim_experiment_new(model);
    poisim_model_free(model);
    poisim_experiment_set_time(experiment, 0, 2, 1);
    poisim_experiment_add_output(experiment, "ward", "ward");
    poisim_experiment_add_condition(experiment, "lucky", "luck > 0.5");
    poisim_experiment_add_path(experiment, "urgent", "urgent");
    poisim_experiment_set_kept_paths(experiment, 2);
    poisim_experiment_set_streaming(experiment, 1);
    poisim_experiment_set_antithetic(experiment, 1);
    return experiment;
}

#endif
