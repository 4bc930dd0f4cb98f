/* What the tests of sweeps and sensitivities share. */
#ifndef POISIM_TESTS_SWEEPS_SUPPORT_H
#define POISIM_TESTS_SWEEPS_SUPPORT_H

#include "support/models.h"

/* X starts at n = 10, and each atom decays at the rate k = 0.5. It stops when none is left. The
 * parameter `unused` is 0. */
poisim_model *decay(void);

/* Runs the sweep, which must succeed, and returns it. */
poisim_sweep *swept(poisim_sweep *sweep, uint64_t first, size_t count);

/* The same for a study of sensitivity. */
poisim_sensitivity *studied(poisim_sensitivity *study, uint64_t first, size_t count);

/* These two free the experiment. */
poisim_sweep *sweep_of(poisim_experiment *experiment);
poisim_sensitivity *study_of(poisim_experiment *experiment);

#endif
