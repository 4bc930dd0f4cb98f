/* The summary table, for people to read. */
#include "report/figures.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* The name, then the figures. */
enum { COLUMNS = 1 + FIGURES, USUAL_DIGITS = 4, MOST_DIGITS = 17 };

struct row {
    const char *cells[COLUMNS];
};

/* `value` down to the decimal place of `unit`, and with all of its whole part. */
static const char *rounded(struct arena *arena, double value, double unit, bool keep_zeros)
{
    if (isnan(value))
        return "-";
    double size = fabs(value), decimals = fmax(-floor(log10(unit)), 0);
    if (keep_zeros && size < 1e15 && decimals <= 8)
        return poisim_arena_format(arena, "%.*f", (int)decimals, value);
    double digits = floor(log10(size)) - floor(log10(size < 1e15 ? fmin(unit, 1) : unit)) + 1;
    digits = keep_zeros ? digits : fmax(digits, USUAL_DIGITS);
    return poisim_arena_format(arena, "%.*g", (int)fmin(fmax(digits, 1), MOST_DIGITS), value);
}

/* The mean and its interval get two digits of the interval's half-width. The others get as many as
 * it takes to show two digits of the spread, which is many for values such as 1e9 + noise. */
static struct row row_of(struct arena *arena, const char *name, struct figures figures)
{
    const double *of = figures.of;
    double half_width = of[FIGURE_MEAN_HIGH] / 2 - of[FIGURE_MEAN_LOW] / 2;
    double unit =
        of[FIGURE_SD] > 0 ? of[FIGURE_SD] / 10 : fmax(fabs(of[FIGURE_MEAN]) / 1e5, 1e-300);
    struct row row = {{poisim_visible(arena, name, false)}};
    for (int i = 0; i < FIGURES; i++) {
        bool of_mean = i >= FIGURE_MEAN && i <= FIGURE_MEAN_HIGH && half_width > 0;
        row.cells[1 + i] = i <= FIGURE_MISSING ? rounded(arena, of[i], 1, true)
                           : of_mean           ? rounded(arena, of[i], half_width / 10, true)
                                               : rounded(arena, of[i], unit, false);
    }
    return row;
}

static void put_spaces(struct writer *writer, size_t count)
{
    poisim_put_format(writer, "%*s", (int)count, "");
}

static void put_table(struct writer *writer, const struct row *rows, size_t count)
{
    size_t widths[COLUMNS] = {0};
    for (size_t row = 0; row < count; row++)
        for (int column = 0; column < COLUMNS; column++) {
            size_t width = poisim_text_width(rows[row].cells[column]);
            widths[column] = width > widths[column] ? width : widths[column];
        }
    for (size_t row = 0; row < count; row++) {
        poisim_put(writer, rows[row].cells[0]);
        put_spaces(writer, widths[0] - poisim_text_width(rows[row].cells[0]));
        for (int column = 1; column < COLUMNS; column++) {
            put_spaces(writer, 2 + widths[column] - strlen(rows[row].cells[column]));
            poisim_put(writer, rows[row].cells[column]);
        }
        poisim_put(writer, "\n");
    }
}

static void put_remarks(struct writer *writer, const poisim_results *results, bool approximate)
{
    size_t count = poisim_results_count(results), failures = poisim_results_failure_count(results);
    poisim_put_format(writer, "\n%zu replication%s%s with seed %" PRIu64 ".\n", count,
                      count == 1 ? "" : "s",
                      poisim_results_antithetic(results) ? " in antithetic pairs" : "",
                      poisim_results_seed(results));
    poisim_put_format(writer, "Low to high is the %.15g%% confidence interval of the mean.\n",
                      100 * writer->level);
    if (approximate)
        poisim_put(writer, "The percentiles are approximate, as the results are streaming.\n");
    if (poisim_results_cancelled(results))
        poisim_put(writer, "The run was cancelled before the others had finished.\n");
    if (failures > 0)
        poisim_put_format(
            writer, "Failed, and counted as missing: %zu. The first: %s\n", failures,
            poisim_visible(&writer->arena, poisim_results_first_failure(results), false));
    for (size_t i = 0; i < poisim_results_warning_count(results); i++)
        poisim_put_format(
            writer, "Warning: %s\n",
            poisim_visible(&writer->arena, poisim_results_warning(results, i), false));
}

static void write_summary(struct writer *writer)
{
    const poisim_results *results = poisim_results_to_summarise(writer);
    size_t count = poisim_results_column_count(results);
    struct row *rows = NEW(&writer->arena, struct row, 1 + count);
    rows[0] = (struct row){{"output", "n", "missing", "mean", "low", "high", "sd", "min", "5%",
                            "25%", "median", "75%", "95%", "max"}};
    bool approximate = false;
    for (size_t i = 0; i < count; i++) {
        struct figures figures = poisim_output_figures(&writer->escape, results, i, writer->level);
        rows[1 + i] = row_of(&writer->arena, poisim_results_column_name(results, i), figures);
        approximate |= figures.approximate;
    }
    put_table(writer, rows, 1 + count);
    put_remarks(writer, results, approximate);
}

poisim_status poisim_report_write_summary(poisim_report *report, const poisim_results *results,
                                          double level)
{
    return poisim_report_fill(report, write_summary, results, level);
}
