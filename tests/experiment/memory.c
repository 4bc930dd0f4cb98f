/* Streaming takes no more memory for more replications. */
#include "experiment/support.h"

#include <stdio.h>
#include <sys/resource.h>

#ifdef HUNDRED_MILLION
enum { REPLICATIONS = 100000000 };
#else
enum { REPLICATIONS = 2000000 };
#endif

static double peak_megabytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return (double)usage.ru_maxrss / 1e6;
#else
    return (double)usage.ru_maxrss * 1024 / 1e6;
#endif
}

/* The columns would take 17 bytes for each replication. */
START_TEST(memory_does_not_grow)
{
    poisim_experiment *e = experiment_of(decay_model("5"), 4, 1, STRINGS("X", "time_sd(X)"));
    poisim_experiment_set_streaming(e, 1);
    poisim_experiment_set_threads(e, 2);
    poisim_results_free(run(e, 300000));
    double before = peak_megabytes();
    poisim_results *results = run(e, REPLICATIONS);
    struct figures left = figures_of(poisim_results_sample(results, "X"));
    printf("%d replications: mean %.6f, standard error %.6f, peak memory %.1f MB\n", REPLICATIONS,
           left.mean, left.error, peak_megabytes());
    ck_assert_uint_eq(left.count, REPLICATIONS);
    assert_agrees(left.mean, left.error, 5 * pow(0.9, 4));
    ck_assert_double_lt(peak_megabytes() - before, 16);
#ifdef HUNDRED_MILLION
    ck_assert_double_lt(peak_megabytes(), 50);
#endif
    poisim_results_free(results);
    poisim_experiment_free(e);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, memory_does_not_grow);
}
