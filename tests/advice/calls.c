/* Arguments, threads, progress, cancelling, and the report. */
#include "advice/support.h"

#include <stdbool.h>

static void assert_refused(poisim_experiment *experiment, const poisim_advice *advice,
                           const char *text)
{
    ck_assert_ptr_null(advice);
    assert_contains(poisim_experiment_error(experiment), text);
}

START_TEST(refuses_bad_requests)
{
    poisim_experiment *e = decay("50", "X", 0.25);
    assert_refused(e, poisim_experiment_advise(e, 31, 100, 0.95, 0, 0.1), "halved 30 times");
    assert_refused(e, poisim_experiment_advise(e, 2, 1, 0.95, 0, 0.1), "replications, not 1");
    assert_refused(e, poisim_experiment_advise(e, 2, 100, NAN, 0, 0.1), "level");
    assert_refused(e, poisim_experiment_advise(e, 2, 100, 0.95, 0, 0), "tolerance");
    assert_refused(e, poisim_experiment_advise(e, 2, 100, 0.95, INFINITY, 0), "tolerance");
    poisim_experiment_set_time(e, 0, 1, 1e-6);
    assert_refused(e, poisim_experiment_advise(e, 30, 100, 0.95, 0, 0.1), "2^40");
    poisim_experiment_set_time(e, 0, 1, 2);
    assert_refused(e, poisim_experiment_advise(e, 2, 100, 0.95, 0, 0.1), "takes no step");
    poisim_results_free(run(e, 1));
    poisim_experiment_free(e);
    e = experiment_of(poisim_model_new(), 1, 1, NULL);
    assert_refused(e, poisim_experiment_advise(e, 2, 100, 0.95, 0, 0.1), "has no output");
    poisim_experiment_free(e);
}

START_TEST(survives_null_and_bad_indices)
{
    ck_assert_ptr_null(poisim_experiment_advise(NULL, 2, 100, 0.95, 0, 0.1));
    poisim_advice *advice = _i ? advice_on(decay("50", "X", 0.25), 0, 100, 0.1) : NULL;
    poisim_interval interval;
    ck_assert_int_eq(poisim_advice_mean(advice, 1, 0, &interval), POISIM_ERROR_ARGUMENT);
    ck_assert_double_nan(interval.estimate);
    ck_assert_int_eq(poisim_advice_bias(advice, 0, 1, NULL), POISIM_ERROR_ARGUMENT);
    ck_assert_int_eq(poisim_advice_limit(advice, 1, NULL), POISIM_ERROR_ARGUMENT);
    ck_assert_int_eq(poisim_advice_verdict(advice, 1, 0), 0);
    ck_assert_double_nan(poisim_advice_dt(advice, 1));
    ck_assert_double_nan(poisim_advice_order(advice, 1, 0));
    ck_assert_double_nan(poisim_advice_column_largest_dt(advice, 1));
    ck_assert_ptr_null(poisim_advice_failure(advice, 1));
    ck_assert_ptr_null(poisim_advice_column_name(advice, 1));
    ck_assert_ptr_null(poisim_advice_warning(advice, 0));
    poisim_advice_free(advice);
}

START_TEST(leaves_the_experiment_alone_on_any_threads)
{
    poisim_experiment *experiment = decay("50", "X", 0.25);
    poisim_experiment_add_path(experiment, "path", "X");
    poisim_experiment_set_antithetic(experiment, 1);
    poisim_experiment_set_streaming(experiment, _i);
    poisim_experiment_set_warm_up(experiment, 0.5);
    poisim_results *before = run(experiment, 10);
    poisim_interval biases[2];
    for (unsigned i = 0; i < 2; i++) {
        poisim_experiment_set_threads(experiment, 1 + 2 * i);
        poisim_advice *advice = poisim_experiment_advise(experiment, 2, 501, 0.9999, 0, 0.1);
        ck_assert_int_eq(poisim_advice_reference(advice), POISIM_REFERENCE_EXACT);
        poisim_advice_bias(advice, 0, 0, &biases[i]);
        poisim_advice_free(advice);
    }
    assert_covers(biases[0], 50 * (pow(0.75, 4) - exp(-1)));
    ck_assert_double_eq(biases[0].low, biases[1].low);
    /* Only results with the same settings can be extended. */
    ck_assert_int_eq(poisim_experiment_extend(experiment, before, 10), POISIM_OK);
    poisim_results_free(before);
    poisim_experiment_free(experiment);
}

struct watcher {
    uint64_t done, cancel_at;
    bool cancelled;
};

static int watch(void *user, uint64_t done, uint64_t total)
{
    struct watcher *watcher = user;
    ck_assert(!watcher->cancelled && done >= watcher->done && total == 40000);
    watcher->done = done;
    return watcher->cancelled = done >= watcher->cancel_at;
}

START_TEST(reports_progress_and_can_be_cancelled)
{
    struct watcher watcher = {.cancel_at = (const uint64_t[]){0, 12000, 40001}[_i]};
    poisim_experiment *experiment = decay("50", "X", 0.25);
    poisim_experiment_set_progress(experiment, watch, &watcher);
    poisim_advice *advice = advice_on(experiment, 2, 10000, 0.1);
    ck_assert_int_eq(poisim_advice_cancelled(advice), _i < 2);
    ck_assert_uint_eq(poisim_advice_row_count(advice), _i < 2 ? _i : 3);
    ck_assert_int_eq(isnan(poisim_advice_largest_dt(advice)) != 0, _i < 2);
    ck_assert_int_eq(watcher.done == 40000, _i == 2);
    poisim_advice_free(advice);
}

START_TEST(is_written_as_a_table)
{
    poisim_report *report = poisim_report_new();
    poisim_advice *advice = advice_on(second_order("-100 * x - 101 * v", 40, 0.1), 20, 1, 0.05);
    ck_assert_int_eq(poisim_report_write_advice(report, advice), POISIM_OK);
    const char *const *texts =
        STRINGS("Output x\n", "fails\n", "meets\n", "shortest 0.01, longest 1.",
                "The run at dt 0.1 failed: ", "is stiff", "tolerance is 0.0015625.\n");
    for (; *texts; texts++)
        assert_contains(poisim_report_text(report), *texts);
    poisim_advice_free(advice);

    advice = advice_on(decay("50", "X", 1.0 / 64), 0, 200, 0.02);
    poisim_report_write_advice(report, advice);
    assert_contains(poisim_report_text(report), "not enough replications to tell (about ");
    assert_contains(poisim_report_text(report), "No dt has been shown");
    ck_assert_int_eq(poisim_report_write_advice(report, NULL), POISIM_ERROR_ARGUMENT);
    poisim_advice_free(advice);
    poisim_report_free(report);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, refuses_bad_requests);
    tcase_add_loop_test(tests, survives_null_and_bad_indices, 0, 2);
    tcase_add_loop_test(tests, leaves_the_experiment_alone_on_any_threads, 0, 2);
    tcase_add_loop_test(tests, reports_progress_and_can_be_cancelled, 0, 3);
    tcase_add_test(tests, is_written_as_a_table);
}
