/* A host that loads the library, uses it and unloads it. */
#include "support/suite.h"

#include <poisim/poisim.h>

#include <dlfcn.h>
#include <stdlib.h>

#define LOADED(name) (__extension__(__typeof__(name) *) dlsym(library, #name))

static double mean_arrivals(void *library)
{
    poisim_model *model = LOADED(poisim_model_new)();
    poisim_stock *stock = LOADED(poisim_model_add_stock)(model, "X", POISIM_DISCRETE, "0");
    LOADED(poisim_model_add_flow)(model, "arrival", NULL, stock, POISIM_POISSON, "4");
    poisim_experiment *experiment = LOADED(poisim_experiment_new)(model);
    LOADED(poisim_experiment_set_time)(experiment, 0, 1, 0.25);
    LOADED(poisim_experiment_set_threads)(experiment, 3);
    LOADED(poisim_experiment_add_output)(experiment, "X", "X");
    poisim_results *results = LOADED(poisim_experiment_run)(experiment, 0, 10000);
    poisim_sample *sample = LOADED(poisim_results_sample)(results, "X");
    double mean = NAN;
    LOADED(poisim_sample_mean)(sample, &mean);
    LOADED(poisim_sample_free)(sample);
    LOADED(poisim_results_free)(results);
    LOADED(poisim_experiment_free)(experiment);
    LOADED(poisim_model_free)(model);
    return mean;
}

START_TEST(the_library_comes_and_goes)
{
    const char *path = getenv("POISIM_LIBRARY");
    ck_assert_ptr_nonnull(path);
    for (int i = 0; i < 5; i++) {
        void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
        ck_assert_msg(library, "%s", dlerror());
        assert_agrees(mean_arrivals(library), 0.02, 4);
        ck_assert_int_eq(dlclose(library), 0);
        ck_assert_ptr_null(dlopen(path, RTLD_NOW | RTLD_NOLOAD));
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_library_comes_and_goes);
}
