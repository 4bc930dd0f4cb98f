/* The figures that tables and plots give of one quantity. */
#ifndef POISIM_REPORT_FIGURES_H
#define POISIM_REPORT_FIGURES_H

#include "report/writer.h"

#include <poisim/paths.h>

enum figure {
    FIGURE_COUNT,
    FIGURE_MISSING,
    FIGURE_MEAN,
    FIGURE_MEAN_LOW,
    FIGURE_MEAN_HIGH,
    FIGURE_SD,
    FIGURE_MIN,
    FIGURE_P5,
    FIGURE_P25,
    FIGURE_MEDIAN,
    FIGURE_P75,
    FIGURE_P95,
    FIGURE_MAX,
    FIGURES
};

/* NaN where the values are too few. */
struct figures {
    double of[FIGURES];
    bool approximate; /* a percentile is not that of all the values */
};

/* Throws if the results are NULL. */
const poisim_results *poisim_need_results(struct escape *escape, const poisim_results *results);

/* Throws if the writer's level is out of range. */
void poisim_need_level(struct writer *writer);

/* Both, for the writer's results. */
const poisim_results *poisim_results_to_summarise(struct writer *writer);

/* Throws unless the results have a path, and if `name` is not NULL, one of that name. */
void poisim_need_path(struct escape *escape, const poisim_results *results, const char *name);

/* Throws unless they also keep some whole. */
void poisim_need_kept_paths(struct escape *escape, const poisim_results *results, const char *name);

struct figures poisim_output_figures(struct escape *escape, const poisim_results *results,
                                     size_t column, double level);
struct figures poisim_path_figures(struct escape *escape, const poisim_results *results,
                                   const char *name, size_t time_index, double level);

#endif
