/* Plots, as gnuplot draws them. */
#include "report/support.h"

#include <stdio.h>
#include <string.h>

static bool has_tools;

static const double ones[] = {1, 2, 3}, squares[] = {1, 4, 9};

static const char *script_of(poisim_plot *plot)
{
    assert_written(poisim_report_write_plot(report, plot));
    assert_written(poisim_report_save_file(report, "plot.gp"));
    poisim_plot_free(plot);
    return poisim_report_text(report);
}

/* gnuplot has nothing to complain of, and the image shows the text. */
static void assert_shows(const char *text)
{
    if (!has_tools)
        return;
    ck_assert_str_eq(output_of("gnuplot plot.gp"), "");
    assert_contains(svg_lines("plot.svg"), text);
}

static poisim_sample *sample_of(const double *values, size_t count, int streaming)
{
    poisim_sample *sample = streaming ? poisim_sample_new_streaming() : poisim_sample_new(NULL, 0);
    poisim_sample_add(sample, values, count);
    return sample;
}

typedef poisim_status sample_adder(poisim_plot *, const char *, const poisim_sample *);

static poisim_plot *with(poisim_plot *plot, sample_adder *add, const char *label,
                         poisim_sample *sample)
{
    ck_assert_int_eq(add(plot, label, sample), POISIM_OK);
    poisim_sample_free(sample);
    return plot;
}

START_TEST(histograms_share_their_bins)
{
    poisim_plot *plot = poisim_plot_new();
    with(plot, poisim_plot_add_histogram, "a", sample_of((double[]){0, 1, 1, 5, NAN}, 5, _i));
    with(plot, poisim_plot_add_histogram, "b", sample_of((double[]){7}, 1, 0));
    poisim_plot_set_max_bins(plot, 4);
    const char *script = script_of(plot);
    assert_contains(script, "END\n0.5 75\n4.5 25\nEND\n");
    assert_contains(script, "END\n6.5 100\nEND\n");
    assert_shows("\na\nb\n");
}
END_TEST

START_TEST(a_box_has_tukeys_figures)
{
    static const double values[] = {-50, 2, 3, 4, 5, 6, 7, 8, 105};
    poisim_plot *plot = poisim_plot_new();
    with(plot, poisim_plot_add_box, "empty", sample_of(NULL, 0, _i));
    const char *script =
        script_of(with(plot, poisim_plot_add_box, "full", sample_of(values, 9, _i)));
    assert_contains(script, "END\n2 3 2 8 7\nEND\n");
    assert_contains(script, "END\n2 5\nEND\n");
    assert_contains(script, "END\n2 10\nEND\n");
    assert_contains(script, "END\n2 -50\n2 105\nEND\n");
    assert_shows("\nempty\nfull\n");
}
END_TEST

/* X is time or 3 * time, the second in about a seventh of the replications. */
static poisim_results *two_slopes(int streaming)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_aux(model, "X", "time * (initial(uniform(0, 1)) < 0.15 ? 3 : 1)");
    poisim_experiment *experiment = experiment_of(model, 2, 1, NULL);
    poisim_experiment_add_path(experiment, "X", "X");
    poisim_experiment_add_path(experiment, "T", "time");
    poisim_experiment_set_streaming(experiment, streaming);
    poisim_experiment_set_kept_paths(experiment, 2);
    poisim_results *results = run(experiment, 1000);
    poisim_experiment_free(experiment);
    return results;
}

START_TEST(bands_paths_and_observations_go_together)
{
    poisim_results *results = two_slopes(_i);
    poisim_plot *plot = poisim_plot_new();
    poisim_plot_add_bands(plot, "model", results, "X");
    poisim_plot_add_paths(plot, "model", results, "T", 5);
    poisim_plot_add_points(plot, "observed", ones, (double[]){1, NAN, 0.1}, 3);
    poisim_results_free(results);
    const char *script = script_of(plot);
    assert_contains(script, "$data0 << END\n0 0 0\n1 1 3\n2 2 6\nEND\n");
    assert_contains(script, "$data1 << END\n0 0 0\n1 1 1\n2 2 2\nEND\n");
    assert_contains(script, "$data4 << END\n0 0\n1 1\n2 2\n\n0 0\n1 1\n2 2\n\nEND\n");
    assert_contains(script, "$data5 << END\n1 1\n\n3 0.1\nEND\n");
    ck_assert_int_eq(occurrences(script, "title \"model\""), 1);
    assert_shows("\nmodel\nobserved\n");
}
END_TEST

START_TEST(few_and_odd_values_are_drawn)
{
    static const struct {
        double values[2];
        size_t count;
        const char *linear, *logarithmic;
    } cases[] = {
        {{0}, 0, "no values", "no values"},
        {{NAN, NAN}, 2, "no values", "no values"},
        {{0}, 1, "\n0\n", "\nname\n"},
        {{-7, -7}, 2, "\n-7\n", "\nname\n"},
        {{1e9, 1e9 + 0.5}, 2, "\n1000000000.", "\nname\n"},
        {{1e-30, 1e30}, 2, "e+29\n", "\nname\n"},
    };
    const double *values = cases[_i].values;
    size_t count = cases[_i].count;
    for (int logarithmic = 0; logarithmic < 2; logarithmic++) {
        poisim_plot *plots[3] = {poisim_plot_new(), poisim_plot_new(), poisim_plot_new()};
        poisim_plot_add_line(plots[0], "name", values, values, count);
        poisim_plot_add_area(plots[0], NULL, values, values, values, count);
        with(plots[1], poisim_plot_add_histogram, "name", sample_of(values, count, 0));
        with(plots[2], poisim_plot_add_box, "name", sample_of(values, count, 1));
        for (int i = 0; i < COUNT(plots); i++) {
            poisim_plot_set_log_scale(plots[i], 0, logarithmic);
            script_of(plots[i]);
            assert_shows(logarithmic ? cases[_i].logarithmic : cases[_i].linear);
        }
    }
}
END_TEST

START_TEST(awkward_names_stay_text)
{
    const char *name = awkward_names[_i];
    poisim_plot *lines = poisim_plot_new(), *boxes = poisim_plot_new();
    poisim_plot_set_titles(lines, name, name, name);
    poisim_plot_add_line(lines, name, ones, squares, 3);
    with(boxes, poisim_plot_add_box, name, sample_of(squares, 3, 0));
    ck_assert_int_eq(occurrences(script_of(boxes), "`"), 4); /* those of the opening comment */
    assert_shows(name);
    script_of(lines);
    if (!has_tools)
        return;
    ck_assert_str_eq(output_of("gnuplot plot.gp"), "");
    /* In the legend a newline becomes a space. */
    ck_assert_int_eq(occurrences(svg_lines("plot.svg"), name), strchr(name, '\n') ? 3 : 4);
}
END_TEST

START_TEST(the_image_is_named_after_the_script)
{
    script_of(poisim_plot_new());
    if (!can_run("gnuplot -e 'set terminal pngcairo'"))
        return;
    assert_written(poisim_report_save_file(report, "|touch ran;.gp"));
    output_of("gnuplot '|touch ran;.gp' && test -s '|touch ran;.svg'");
    output_of("gnuplot -e \"format='png'\" plot.gp && grep -q PNG plot.png");
    output_of("gnuplot -e \"format='pdf'\" plot.gp && grep -q PDF plot.pdf");
}
END_TEST

/* The failure reaches the report, and once it is cleared the plot is as it was. */
static void assert_undone(poisim_plot *plot, poisim_status status, const char *text)
{
    ck_assert_int_ne(status, POISIM_OK);
    assert_refused(poisim_report_write_plot(report, plot), status, text);
    poisim_plot_clear_error(plot);
    assert_written(poisim_report_write_plot(report, plot));
    ck_assert_str_eq(poisim_report_text(report), file_text("plot.gp"));
}

START_TEST(bad_input_is_refused_and_changes_nothing)
{
    poisim_results *results = two_slopes(0);
    poisim_sample *good = sample_of(ones, 3, 0), *bad = sample_of((double[]){INFINITY}, 1, 0);
    poisim_plot *plot = poisim_plot_new();
    poisim_plot_add_line(plot, "line", ones, squares, 3);
    poisim_report_write_plot(report, plot);
    assert_written(poisim_report_save_file(report, "plot.gp"));
    assert_undone(plot, poisim_plot_add_points(plot, "a", ones, NULL, 3), "y values are NULL");
    assert_undone(plot, poisim_plot_add_line(plot, "a", (double[]){INFINITY}, ones, 1), "infinite");
    assert_undone(plot, poisim_plot_set_titles(plot, "a", "b", "\xFF"), "y axis is not UTF-8");
    assert_undone(plot, poisim_plot_set_max_bins(plot, 1), "not 1");
    assert_undone(plot, poisim_plot_add_box(plot, "a", good), "nothing else");
    assert_undone(plot, poisim_plot_add_histogram(plot, "a", bad), "refused data");
    assert_undone(plot, poisim_plot_add_histogram(plot, "a", NULL), "sample is NULL");
    assert_undone(plot, poisim_plot_add_bands(plot, "a", results, "x"), "did you mean");
    assert_undone(plot, poisim_plot_add_bands(plot, "a", results, NULL), "NULL");
    assert_undone(plot, poisim_plot_add_paths(plot, "a", NULL, "X", 1), "results are NULL");
    poisim_plot_add_line(plot, NULL, ones, (double[]){-1e308, 1e308}, 2);
    assert_refused(poisim_report_write_plot(report, plot), POISIM_ERROR_LIMIT, "y values span");
    assert_refused(poisim_report_write_plot(report, NULL), POISIM_ERROR_ARGUMENT, "plot is NULL");
    ck_assert_int_eq(poisim_plot_set_max_bins(NULL, 10), POISIM_ERROR_ARGUMENT);
    poisim_plot_free(plot);
    poisim_sample_free(good);
    poisim_sample_free(bad);
    poisim_results_free(results);
}
END_TEST

void add_tests(TCase *tests)
{
    has_tools = can_run("gnuplot --version && " SVG_READER);
    use_report_and_folder(tests);
    /* The first three loops are over kept and streaming values. */
    tcase_add_loop_test(tests, histograms_share_their_bins, 0, 2);
    tcase_add_loop_test(tests, a_box_has_tukeys_figures, 0, 2);
    tcase_add_loop_test(tests, bands_paths_and_observations_go_together, 0, 2);
    tcase_add_loop_test(tests, few_and_odd_values_are_drawn, 0, 6);
    tcase_add_loop_test(tests, awkward_names_stay_text, 0, AWKWARD_NAMES);
    tcase_add_test(tests, the_image_is_named_after_the_script);
    tcase_add_test(tests, bad_input_is_refused_and_changes_nothing);
}
