#include "stats/support.h"

/* Expected values: SciPy's t.interval and NumPy's std. */
START_TEST(mean_and_interval_agree_with_scipy)
{
    poisim_sample *sample = SAMPLE_OF(SLEEP_1);
    poisim_interval mean;
    assert_ok(poisim_sample_mean_interval(sample, 0.95, POISIM_TWO_SIDED, &mean));
    assert_close(mean.estimate, 0.75, 1e-15);
    assert_close(mean.low, -0.5297804134938644, 1e-9);
    assert_close(mean.high, 2.0297804134938646, 1e-9);
    assert_close(get(poisim_sample_sd, sample), 1.7890096577591623, 1e-15);
    poisim_sample_free(sample);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, mean_and_interval_agree_with_scipy);
}
