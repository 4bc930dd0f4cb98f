/* Summaries in place of columns. */
#include "experiment/support.h"

static poisim_experiment *streamed_decay(void)
{
    poisim_experiment *e =
        experiment_of(decay_model("2"), 100, 2, STRINGS("time", "1e9 + normal(0, time)"));
    poisim_experiment_add_condition(e, "late", "time > 20");
    poisim_experiment_set_antithetic(e, 1);
    poisim_experiment_set_streaming(e, 1);
    return e;
}

/* This frees `a`. */
static void assert_same_summaries(poisim_results *a, const poisim_results *b)
{
    ck_assert_uint_eq(poisim_results_count(a), poisim_results_count(b));
    for (size_t i = 0; i < poisim_results_column_count(b); i++) {
        const char *name = poisim_results_column_name(b, i);
        assert_figures_match(figures_of(poisim_results_sample(a, name)),
                             figures_of(poisim_results_sample(b, name)), 0);
        assert_figures_match(figures_of(poisim_results_sample_where(a, name, "late")),
                             figures_of(poisim_results_sample_where(b, name, "late")), 0);
    }
    poisim_results_free(a);
}

START_TEST(threads_and_extending_change_no_bit)
{
    poisim_experiment *e = streamed_decay();
    poisim_results *one = poisim_experiment_run(e, 7, 200001);
    for (unsigned threads = 2; threads < 9; threads += 5) {
        poisim_experiment_set_threads(e, threads);
        assert_same_summaries(poisim_experiment_run(e, 7, 200001), one);
    }
    poisim_results *pieces = poisim_experiment_run(e, 7, 0);
    const size_t counts[] = {2, 1021, 0, 1, 1500, 197477};
    for (int i = 0; i < COUNT(counts); i++)
        ck_assert(!poisim_experiment_extend(e, pieces, counts[i]));
    ck_assert_uint_eq(poisim_results_steps(pieces), poisim_results_steps(one));
    assert_same_summaries(pieces, one);
    poisim_results_free(one);
    poisim_experiment_free(e);
}

START_TEST(summaries_agree_with_columns)
{
    poisim_experiment *e = streamed_decay();
    poisim_experiment_add_output(e, "spread", "lognormal(0, 2)");
    poisim_results *streamed = poisim_experiment_run(e, 7, 30000);
    poisim_experiment_set_streaming(e, 0);
    poisim_results *kept = poisim_experiment_run(e, 7, 30000);
    assert_figures_match(figures_of(poisim_results_sample(streamed, "time")),
                         figures_of(poisim_results_sample(kept, "time")), 1e-12);
    assert_figures_match(figures_of(poisim_results_sample_where(streamed, "time", "late")),
                         figures_of(poisim_results_sample_where(kept, "time", "late")), 1e-12);
    poisim_sample *sketched = poisim_results_sample(streamed, "spread");
    poisim_sample *exact = poisim_results_sample(kept, "spread");
    for (int percent = 1; percent < 100; percent++) {
        double found, truth, bound;
        poisim_sample_quantile(sketched, percent / 100.0, &found);
        poisim_sample_quantile(exact, percent / 100.0, &truth);
        poisim_sample_quantile_error(sketched, percent / 100.0, &bound);
        ck_assert_double_le(fabs(found - truth), bound);
        ck_assert_double_le(bound, 0.02 * truth);
    }
    poisim_sample_free(sketched);
    poisim_sample_free(exact);

    ck_assert_ptr_null(poisim_results_column(streamed, "time"));
    assert_contains(poisim_results_error(streamed), "poisim_results_sample()");
    ck_assert_ptr_null(poisim_results_sample_where(streamed, "late", "time"));
    assert_contains(poisim_results_error(streamed), "add_condition");
    ck_assert_int_eq(poisim_results_row_status(streamed, 0), POISIM_ERROR_UNSUPPORTED);
    poisim_results_free(streamed);
    poisim_results_free(kept);
    poisim_experiment_free(e);
}

START_TEST(a_cancel_leaves_an_unbroken_range)
{
    poisim_experiment *e = streamed_decay();
    poisim_experiment_set_threads(e, 3);
    poisim_experiment_set_progress(e, cancel_at, &(uint64_t){5000});
    poisim_results *r = poisim_experiment_run(e, 1, 2000000000);
    ck_assert(poisim_results_cancelled(r));
    ck_assert_uint_ge(poisim_results_count(r), 5000);
    poisim_experiment_set_progress(e, NULL, NULL);
    assert_same_summaries(poisim_experiment_run(e, 1, poisim_results_count(r)), r);
    poisim_results_free(r);
    poisim_experiment_free(e);
}

/* Long rows make the window short, and a few replications outlast it many times over. */
START_TEST(slow_replications_hold_up_the_window)
{
    poisim_model *model = poisim_model_new();
    add_continuous(model, "u", "uniform(0, 1)");
    poisim_model_stop_when(model, "u > 0.005");
    poisim_experiment *e = experiment_of(model, 20000, 1, STRINGS("time"));
    poisim_results *kept = run(e, 2000);
    poisim_experiment_add_path(e, "t", "time");
    poisim_experiment_set_record_interval(e, 10);
    poisim_experiment_set_streaming(e, 1);
    poisim_experiment_set_threads(e, 2);
    poisim_results *r = run(e, 2000);
    struct figures truth = figures_of(poisim_results_sample(kept, "time"));
    ck_assert_double_gt(truth.mean, 0);
    assert_figures_match(figures_of(poisim_results_path_sample(r, "t", 2000)), truth, 1e-12);
    poisim_results_free(r);
    poisim_results_free(kept);
    poisim_experiment_free(e);
}

START_TEST(the_lowest_failure_is_reported)
{
    poisim_experiment *e = uniform_experiment(STRINGS("sqrt(u - 0.0002)"));
    poisim_experiment_set_keep_going(e, 1);
    poisim_results *kept = run(e, 50000);
    ck_assert_uint_gt(poisim_results_failure_count(kept), 1);
    poisim_experiment_set_streaming(e, 1);
    poisim_experiment_set_threads(e, 3);
    poisim_results *r = run(e, 25000);
    ck_assert(!poisim_experiment_extend(e, r, 25000));
    ck_assert_uint_eq(poisim_results_failure_count(r), poisim_results_failure_count(kept));
    ck_assert_str_eq(poisim_results_first_failure(r), poisim_results_first_failure(kept));
    poisim_experiment_set_keep_going(e, 0);
    assert_run_fails(e, 2000000000, POISIM_ERROR_VALUE, poisim_results_first_failure(kept));
    poisim_results_free(r);
    poisim_results_free(kept);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, threads_and_extending_change_no_bit);
    tcase_add_test(tests, summaries_agree_with_columns);
    tcase_add_test(tests, a_cancel_leaves_an_unbroken_range);
    tcase_add_test(tests, slow_replications_hold_up_the_window);
    tcase_add_test(tests, the_lowest_failure_is_reported);
}
