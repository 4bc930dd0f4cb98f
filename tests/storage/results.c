#include "support.h"

#include <stdio.h>

/* By way of a file, as a job of an array would hand it over. */
static poisim_results *job(poisim_experiment *experiment, uint64_t first, size_t count)
{
    const char *path = "storage-job.results";
    poisim_results *results = poisim_experiment_run(experiment, first, count);
    ck_assert_msg(results, "%s", poisim_experiment_error(experiment));
    ck_assert_int_eq(poisim_results_save_file(results, path), POISIM_OK);
    poisim_results *loaded = poisim_experiment_load_results_file(experiment, path);
    ck_assert_msg(loaded, "%s", poisim_experiment_error(experiment));
    ck_assert_str_eq(results_differ(results, loaded, 0), "");
    ck_assert_int_eq(remove(path), 0);
    poisim_results_free(results);
    return loaded;
}

static void assert_is_one_run(poisim_experiment *experiment, const poisim_results *results,
                              uint64_t first, size_t count, double tolerance)
{
    poisim_results *whole = poisim_experiment_run(experiment, first, count);
    ck_assert_uint_gt(poisim_results_failure_count(whole), 0);
    ck_assert_str_eq(results_differ(whole, results, tolerance), "");
    poisim_results_free(whole);
}

START_TEST(loaded_results_extend_to_one_run)
{
    poisim_experiment *experiment = risky_clinic((enum keeping)_i);
    poisim_results *results = job(experiment, 3, 700);
    ck_assert_int_eq(poisim_experiment_extend(experiment, results, 500), POISIM_OK);
    assert_is_one_run(experiment, results, 3, 1200, 0);
    poisim_results_free(results);
    poisim_experiment_free(experiment);
}
END_TEST

/* The ranges lie between successive `cuts`, and are handed over out of order. */
static poisim_results *merge_at(poisim_experiment *experiment, const size_t cuts[6])
{
    poisim_results *parts[5];
    for (size_t i = 0; i < 5; i++)
        parts[(3 * i + 2) % 5] = job(experiment, cuts[i], cuts[i + 1] - cuts[i]);
    poisim_results *merged =
        poisim_experiment_merge_results(experiment, (const poisim_results *const *)parts, 5);
    ck_assert_msg(merged, "%s", poisim_experiment_error(experiment));
    for (size_t i = 0; i < 5; i++)
        poisim_results_free(parts[i]);
    return merged;
}

START_TEST(units_and_short_parts_merge_bit_for_bit)
{
    poisim_experiment *experiment = risky_clinic((enum keeping)_i);
    poisim_results *empty = job(experiment, 0, 0);
    size_t unit = poisim_results_merge_unit(empty);
    ck_assert_int_eq(unit == 0, _i == KEEP_ALL);
    unit = unit ? unit : 100;
    const size_t cuts[] = {1, 4, unit, 2 * unit, 2 * unit + 301, 2 * unit + 650};
    poisim_results *merged = merge_at(experiment, cuts);
    assert_is_one_run(experiment, merged, 1, cuts[5] - 1, 0);
    poisim_results_free(merged);
    poisim_results_free(empty);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(other_parts_merge_but_for_rounding_and_then_extend)
{
    poisim_experiment *experiment = risky_clinic((enum keeping)_i);
    poisim_results *merged = merge_at(experiment, (size_t[]){1, 300, 300, 830, 1400, 1411});
    double tolerance = _i == KEEP_ALL ? 0 : 1e-13;
    assert_is_one_run(experiment, merged, 1, 1410, tolerance);
    struct saved saved = save_results(merged);
    poisim_results *loaded = poisim_experiment_load_results(experiment, saved.bytes, saved.size);
    ck_assert_int_eq(poisim_experiment_extend(experiment, loaded, 200), POISIM_OK);
    assert_is_one_run(experiment, loaded, 1, 1610, tolerance);
    free(saved.bytes);
    poisim_results_free(loaded);
    poisim_results_free(merged);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(parts_that_do_not_fit_are_refused)
{
    const struct {
        uint64_t seed, first;
        size_t count;
        const char *sentence;
    } cases[] = {{11, 10, 5, "two of them hold replication 10"},
                 {11, 0, 11, "two of them hold replication 0"},
                 {11, 14, 5, "none holds replications 11 to 13"},
                 {11, 11, 600, "pair of replications 10 and 11"},
                 {5, 11, 5, "part 0 was made with seed = 5, but here it is 11"}};
    poisim_experiment *experiment = clinic(STREAM_PAIRS);
    poisim_experiment_set_seed(experiment, cases[_i].seed);
    poisim_results *later = poisim_experiment_run(experiment, cases[_i].first, cases[_i].count);
    poisim_experiment_set_seed(experiment, 11);
    poisim_results *earlier = run(experiment, 11);
    ck_assert_ptr_null(
        poisim_experiment_merge_results(experiment, (const poisim_results *[]){later, earlier}, 2));
    ck_assert_int_eq(poisim_experiment_status(experiment), POISIM_ERROR_MISMATCH);
    assert_contains(poisim_experiment_error(experiment), cases[_i].sentence);
    poisim_results_free(earlier);
    poisim_results_free(later);
    poisim_experiment_free(experiment);
}
END_TEST

START_TEST(clones_with_other_outputs_do_not_mix)
{
    poisim_experiment *a = clinic(KEEP_ALL), *b = poisim_experiment_clone(a);
    poisim_experiment_add_output(a, "x", "drug");
    poisim_experiment_add_output(b, "x", "urgent");
    poisim_results *results = run(a, 3);
    ck_assert_int_ne(poisim_experiment_extend(b, results, 3), POISIM_OK);
    ck_assert_ptr_null(poisim_experiment_merge_results(b, (const poisim_results *[]){results}, 1));
    assert_contains(poisim_experiment_error(b), "another output 'x'");
    poisim_results_free(results);
    poisim_experiment_free(a);
    poisim_experiment_free(b);
}
END_TEST

START_TEST(the_parts_of_a_sweep_merge)
{
    poisim_sweep *whole = sweep_of(risky_clinic((enum keeping)_i)),
                 *merged = sweep_of(risky_clinic((enum keeping)_i));
    const size_t firsts[] = {3, 0, 1}, counts[] = {2, 1, 2};
    void *bytes[3];
    size_t sizes[3];
    for (size_t i = 0; i < 3; i++) {
        ck_assert_int_eq(poisim_sweep_run_sets(whole, firsts[i], counts[i], 5, 60), POISIM_OK);
        struct saved saved = save_sweep(whole);
        bytes[i] = saved.bytes;
        sizes[i] = saved.size;
    }
    ck_assert_int_eq(poisim_sweep_run(whole, 5, 60), POISIM_OK);
    ck_assert_uint_gt(poisim_sweep_failure_count(whole), 0);
    ck_assert_int_eq(poisim_sweep_merge(merged, (const void *const *)bytes, sizes, 3), POISIM_OK);
    ck_assert_int_eq(poisim_sweep_merge(merged, (const void *const *)bytes, sizes, 2),
                     POISIM_ERROR_MISMATCH);
    assert_contains(poisim_sweep_error(merged), "sets 1 to 2");
    ck_assert_int_eq(
        poisim_sweep_merge(merged, (const void *[]){*bytes, *bytes}, (size_t[]){*sizes, *sizes}, 2),
        POISIM_ERROR_MISMATCH);
    assert_contains(poisim_sweep_error(merged), "overlap");
    ck_assert_str_eq(sweeps_differ(whole, merged), "");

    poisim_sweep_clear_table(merged);
    poisim_sweep_add_range(merged, "demand", 2, 11, 5);
    ck_assert_int_eq(poisim_sweep_load(merged, *bytes, *sizes), POISIM_ERROR_MISMATCH);
    assert_contains(poisim_sweep_error(merged), "another table of 'demand'");
    for (size_t i = 0; i < 3; i++)
        free(bytes[i]);
    poisim_sweep_free(whole);
    poisim_sweep_free(merged);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, loaded_results_extend_to_one_run, 0, KEEPINGS);
    tcase_add_loop_test(tests, units_and_short_parts_merge_bit_for_bit, 0, KEEPINGS);
    tcase_add_loop_test(tests, other_parts_merge_but_for_rounding_and_then_extend, 0, KEEPINGS);
    tcase_add_loop_test(tests, parts_that_do_not_fit_are_refused, 0, 5);
    tcase_add_test(tests, clones_with_other_outputs_do_not_mix);
    tcase_add_loop_test(tests, the_parts_of_a_sweep_merge, 0, KEEPINGS);
}
