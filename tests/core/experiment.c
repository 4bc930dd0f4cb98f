/* Runs: settings, ranges, threads, failures, progress and lifetimes. */
#include "fixtures.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static const unsigned thread_counts[] = {1, 2, 5, 0};

static poisim_experiment *counting(void)
{
    poisim_model *model = arrivals("rate");
    poisim_model_add_param(model, "rate", 100);
    return experiment_of(model, 10, 1, STRINGS("X"));
}

/* The last call failed and stands in the way until it is cleared. */
static void assert_refused(poisim_experiment *experiment, poisim_status status, const char *text)
{
    poisim_experiment_set_method(experiment, 0);
    ck_assert(!poisim_experiment_run(experiment, 0, 1) && !poisim_sim_new(experiment, 0));
    assert_contains(poisim_experiment_error(experiment), text);
    ck_assert_int_eq(poisim_experiment_status(experiment), status);
    poisim_experiment_clear_error(experiment);
}

START_TEST(bad_settings_stick_and_change_nothing)
{
    poisim_experiment *e = counting();
    poisim_results *before = run(e, 20);
    poisim_experiment_set_time(e, 1, 0, 1);
    assert_refused(e, POISIM_ERROR_ARGUMENT, "the time runs from 1 to 0");
    poisim_experiment_set_time(e, 0, 1, NAN);
    assert_refused(e, POISIM_ERROR_ARGUMENT, "dt is NaN, but must be finite and positive");
    poisim_experiment_set_time(e, 0, 1, 1e-13);
    assert_refused(e, POISIM_ERROR_LIMIT, "fewer than 2^40");
    poisim_experiment_set_threads(e, 1025);
    assert_refused(e, POISIM_ERROR_LIMIT, "1024 threads");
    poisim_experiment_set_isa(e, 4);
    assert_refused(e, POISIM_ERROR_ARGUMENT, "no instruction set number 4");
    poisim_experiment_set_param(e, "rat", 1);
    assert_refused(e, POISIM_ERROR_NAME, "no parameter 'rat'; did you mean 'rate'?");
    poisim_experiment_set_param(e, "X", 1);
    assert_refused(e, POISIM_ERROR_NAME, "the stock 'X' is no parameter");
    poisim_experiment_set_param(e, "rate", INFINITY);
    assert_refused(e, POISIM_ERROR_ARGUMENT, "must be finite");
    poisim_experiment_add_output(e, "X", "1");
    assert_refused(e, POISIM_ERROR_NAME, "already has the output 'X'");
    poisim_experiment_add_output(e, "y", "1 + x");
    assert_refused(e, POISIM_ERROR_NAME, "output 'y', column 5: unknown name 'x'");
    poisim_results *after = run(e, 20);
    assert_same_results(before, after);
    poisim_results_free(before);
    poisim_results_free(after);
    poisim_experiment_free(e);
}
END_TEST

START_TEST(a_failed_run_does_not_stick)
{
    poisim_model *model = arrivals("rate");
    poisim_model_add_param(model, "rate", -1);
    poisim_experiment *experiment = poisim_experiment_new(model);
    poisim_model_free(model);
    ck_assert_ptr_null(poisim_experiment_run(experiment, 0, 1));
    assert_contains(poisim_experiment_error(experiment), "call poisim_experiment_set_time()");
    poisim_experiment_set_time(experiment, 0, 1, 1);
    poisim_experiment_add_output(experiment, "X", "X");
    ck_assert_ptr_null(poisim_experiment_run(experiment, 5, 9));
    assert_contains(poisim_experiment_error(experiment), "replication 5, time 0: the rate of flow");
    poisim_experiment_set_param(experiment, "rate", 7);
    poisim_results *results = run(experiment, 1000);
    assert_mean(results, "X", 7);
    ck_assert_str_eq(poisim_experiment_error(experiment), "");
    poisim_results_free(results);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(any_range_is_a_slice_of_the_same_replications)
{
    const uint64_t firsts[] = {0, UINT32_MAX - 100, UINT64_MAX - 399};
    poisim_experiment *experiment = counting();
    poisim_results *all = poisim_experiment_run(experiment, firsts[_i], 400);
    poisim_experiment_set_threads(experiment, 3);
    const size_t counts[] = {0, 1, 2, 3, 8, 9, 127, 129, 399};
    for (int i = 0; i < COUNT(counts); i++) {
        size_t skipped = counts[i] ? 400 - counts[i] : 0;
        poisim_results *part = poisim_experiment_run(experiment, firsts[_i] + skipped, counts[i]);
        ck_assert(poisim_results_first(part) == firsts[_i] + skipped);
        ck_assert_uint_eq(poisim_results_count(part), counts[i]);
        ck_assert_uint_eq(poisim_results_steps(part), 10 * counts[i]);
        ck_assert_mem_eq(column_of(part, "X"), column_of(all, "X") + skipped, 8 * counts[i]);
        poisim_results_free(part);
    }
    assert_variance(all, "X", 1000);
    poisim_results_free(all);
    ck_assert_ptr_null(poisim_experiment_run(experiment, UINT64_MAX, 2));
    assert_contains(poisim_experiment_error(experiment), "would pass 2^64 - 1");
    assert_run_fails(experiment, SIZE_MAX, POISIM_ERROR_LIMIT, "results can hold");
}
END_TEST

START_TEST(every_bit_of_the_seed_counts)
{
    poisim_experiment *experiment = counting();
    poisim_results *first = run(experiment, 8);
    for (int bit = 0; bit < 64; bit++) {
        poisim_experiment_set_seed(experiment, 1 ^ UINT64_C(1) << bit);
        poisim_results *other = run(experiment, 8);
        ck_assert_mem_ne(column_of(first, "X"), column_of(other, "X"), 8 * sizeof(double));
        poisim_results_free(other);
    }
    poisim_results_free(first);
    poisim_experiment_free(experiment);
}
END_TEST

/* A few replications fail, at all sorts of times, so the first to fail is not the lowest. */
START_TEST(the_lowest_failure_is_reported_on_any_number_of_threads)
{
    poisim_experiment *experiment =
        experiment_of(arrivals("X > 0 ? -1 : 1e-4"), 100, 1, STRINGS("time"));
    poisim_sim *sim = sim_of(experiment, 0);
    poisim_status statuses[2000];
    char lowest[200] = "";
    size_t failures = 0;
    for (size_t i = 0; i < 2000; i++) {
        poisim_sim_reset(sim, i);
        statuses[i] = poisim_sim_run_to(sim, INFINITY);
        if (statuses[i] && failures++ == 0)
            snprintf(lowest, sizeof lowest, "%s", poisim_sim_error(sim));
    }
    poisim_sim_free(sim);
    ck_assert_uint_gt(failures, 5);

    poisim_experiment_set_threads(experiment, thread_counts[_i]);
    poisim_experiment_set_keep_going(experiment, 1);
    poisim_results *results = run(experiment, 2000);
    const double *time = column_of(results, "time");
    for (size_t i = 0; i < 2000; i++)
        if (poisim_results_row_status(results, i) != statuses[i] ||
            (statuses[i] ? !isnan(time[i]) : time[i] != 100))
            ck_abort_msg("row %zu is marked wrongly", i);
    ck_assert_uint_eq(poisim_results_failure_count(results), failures);
    ck_assert_uint_eq(poisim_results_steps(results), 100 * (2000 - failures));
    ck_assert_str_eq(poisim_results_first_failure(results), lowest);
    poisim_results_free(results);
    poisim_experiment_set_keep_going(experiment, 0);
    assert_run_fails(experiment, 2000, POISIM_ERROR_VALUE, lowest);
}
END_TEST

struct watcher {
    pthread_t caller;
    uint64_t cancel_at, total, done, calls;
    bool misled;
};

static int watch(void *user, uint64_t done, uint64_t total)
{
    struct watcher *watcher = user;
    watcher->misled |= !pthread_equal(pthread_self(), watcher->caller) || done < watcher->done ||
                       total != watcher->total || done > total ||
                       (watcher->calls > 0 && watcher->done >= watcher->cancel_at);
    watcher->done = done;
    watcher->calls++;
    return done >= watcher->cancel_at;
}

static poisim_results *run_watched(poisim_experiment *experiment, struct watcher *watcher,
                                   unsigned threads)
{
    watcher->caller = pthread_self();
    poisim_experiment_set_threads(experiment, threads);
    poisim_experiment_set_progress(experiment, watch, watcher);
    poisim_results *results = run(experiment, watcher->total);
    poisim_experiment_set_progress(experiment, NULL, NULL);
    ck_assert(!watcher->misled);
    return results;
}

START_TEST(progress_rises_to_the_total_on_the_callers_thread)
{
    poisim_experiment *experiment = counting();
    struct watcher watcher = {.cancel_at = UINT64_MAX, .total = 50000};
    poisim_results *results = run_watched(experiment, &watcher, thread_counts[_i]);
    ck_assert_uint_eq(watcher.done, 50000);
    ck_assert_uint_ge(watcher.calls, thread_counts[_i] == 1 ? 90 : 1);
    ck_assert(!poisim_results_cancelled(results));
    poisim_results_free(results);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(a_cancelled_run_keeps_the_finished_replications)
{
    poisim_experiment *experiment =
        experiment_of(epidemic(3, POISIM_GUARD_BINOMIAL), 1000, 0.5, STRINGS("S", "time"));
    struct watcher watcher = {.cancel_at = 500, .total = 1000000};
    poisim_results *results = run_watched(experiment, &watcher, thread_counts[_i]);
    size_t count = poisim_results_count(results);
    ck_assert(poisim_results_cancelled(results) && count >= 500 && count < 1000000);
    poisim_results *whole = run(experiment, count);
    assert_same_results(results, whole);
    ck_assert_uint_eq(poisim_results_steps(results), poisim_results_steps(whole));
    poisim_results_free(results);
    poisim_results_free(whole);
    poisim_experiment_free(experiment);
}
END_TEST

/* One replication in twenty would take 1e12 steps, and the others take one. */
START_TEST(replications_that_never_end_can_be_cancelled)
{
    poisim_model *model = arrivals("time == 0 ? 3 : 0");
    poisim_model_stop_when(model, "X > 0");
    poisim_experiment *experiment = experiment_of(model, 1e12, 1, STRINGS("X"));
    struct watcher watcher = {.cancel_at = 100, .total = 1000};
    poisim_results *results = run_watched(experiment, &watcher, thread_counts[_i]);
    poisim_results *first_steps = step_once(arrivals("3"), 1000, STRINGS("X"));
    const double *x = column_of(first_steps, "X");
    size_t finished = 0;
    while (x[finished] > 0)
        finished++;
    ck_assert(poisim_results_cancelled(results));
    ck_assert_uint_eq(poisim_results_count(results), finished);
    ck_assert_uint_eq(poisim_results_steps(results), finished);
    ck_assert_mem_eq(column_of(results, "X"), x, finished * sizeof *x);
    poisim_results_free(results);
    poisim_results_free(first_steps);
    poisim_experiment_free(experiment);
}
END_TEST

/* The digits of _i, in the bases 4, 3 and 2, pick the order. */
START_TEST(handles_are_snapshots_and_are_freed_in_any_order)
{
    poisim_model *model = arrivals("100");
    poisim_experiment *experiment = poisim_experiment_new(model);
    poisim_flow_add_effect(poisim_model_flow_at(model, 0), poisim_model_stock_at(model, 0), 99);
    poisim_model_stop_when(model, "1");
    poisim_experiment_set_time(experiment, 0, 1000, 1);
    poisim_experiment_add_output(experiment, "X", "X");
    poisim_results *results = run(experiment, 20);
    poisim_sim *sim = sim_of(experiment, 0);
    int order[] = {0, 1, 2, 3};
    for (int left = 4, digits = _i; left > 0; digits /= left--) {
        int next = order[digits % left];
        order[digits % left] = order[left - 1];
        if (next == 0)
            poisim_model_free(model), model = NULL;
        else if (next == 1)
            poisim_experiment_free(experiment), experiment = NULL;
        else if (next == 2)
            poisim_results_free(results), results = NULL;
        else
            poisim_sim_free(sim), sim = NULL;
        if (experiment)
            poisim_results_free(run(experiment, 1));
        if (results)
            assert_mean(results, "X", 1e5);
        if (sim)
            ck_assert(!poisim_sim_step(sim) && value_of(sim, "X") > 0);
    }
}
END_TEST

static void *run_and_free(void *experiment)
{
    poisim_results *results = poisim_experiment_run(experiment, 0, 100);
    poisim_experiment_free(experiment);
    return results;
}

START_TEST(experiments_of_one_model_run_at_once_while_it_grows)
{
    poisim_model *model = crowded_epidemic();
    pthread_t threads[3];
    for (int i = 0; i < 3; i++) {
        poisim_experiment *experiment = poisim_experiment_new(model);
        poisim_experiment_set_time(experiment, 0, 10, 0.25);
        poisim_experiment_add_output(experiment, "S", "S");
        ck_assert_int_eq(pthread_create(&threads[i], NULL, run_and_free, experiment), 0);
        poisim_flow_add_effect(poisim_model_find_flow(model, "vaccination"),
                               add_continuous(model, &"abc"[i], "0"), 1);
        poisim_model_stop_when(model, "S < 0");
    }
    poisim_model_free(model);
    void *results[3];
    for (int i = 0; i < 3; i++)
        pthread_join(threads[i], &results[i]);
    assert_same_results(results[0], results[1]);
    assert_same_results(results[0], results[2]);
    for (int i = 0; i < 3; i++)
        poisim_results_free(results[i]);
}
END_TEST

void add_tests(TCase *tests)
{
    const int counts = COUNT(thread_counts);
    tcase_add_test(tests, bad_settings_stick_and_change_nothing);
    tcase_add_test(tests, a_failed_run_does_not_stick);
    tcase_add_loop_test(tests, any_range_is_a_slice_of_the_same_replications, 0, 3);
    tcase_add_test(tests, every_bit_of_the_seed_counts);
    tcase_add_loop_test(tests, the_lowest_failure_is_reported_on_any_number_of_threads, 0, counts);
    tcase_add_loop_test(tests, progress_rises_to_the_total_on_the_callers_thread, 0, counts);
    tcase_add_loop_test(tests, a_cancelled_run_keeps_the_finished_replications, 0, counts);
    tcase_add_loop_test(tests, replications_that_never_end_can_be_cancelled, 0, 2);
    tcase_add_loop_test(tests, handles_are_snapshots_and_are_freed_in_any_order, 0, 24);
    tcase_add_test(tests, experiments_of_one_model_run_at_once_while_it_grows);
}
