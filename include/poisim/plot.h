/** @file
 * Plots, which poisim_report_write_plot() turns into gnuplot scripts.
 *
 * A plot is a stack of series, drawn in the order in which they are added. A series' `label` names
 * it in the legend. Series with the same label share a colour and an entry; one whose label is NULL
 * has no entry and takes the colour of the series before it. A NaN is a missing value, which is
 * left out and breaks a line. An infinite value is refused.
 *
 * Texts are UTF-8, of at most 1000 bytes. Texts, arrays and samples are copied. A call that fails
 * changes nothing. The plot remembers the first failure and cannot be written until that is
 * cleared, so one check at the end is enough. A plot may be used by one thread at a time.
 */
#ifndef POISIM_PLOT_H
#define POISIM_PLOT_H

#include <poisim/results.h>
#include <poisim/sample.h>

POISIM_BEGIN_DECLS

/** Series of data on one pair of axes. */
typedef struct poisim_plot poisim_plot;

/** An empty plot, which the caller frees; NULL if memory ran out. */
POISIM_API poisim_plot *poisim_plot_new(void);

/** Frees the plot. Accepts NULL. */
POISIM_API void poisim_plot_free(poisim_plot *plot);

/** The status of the failure that poisim_plot_error() describes, or POISIM_OK. */
POISIM_API poisim_status poisim_plot_status(const poisim_plot *plot);

/** The sentence for the remembered failure, else "". Never NULL. The plot owns it. */
POISIM_API const char *poisim_plot_error(const poisim_plot *plot);

/** Forgets the failure, so that the plot can be written as it stands. */
POISIM_API void poisim_plot_clear_error(poisim_plot *plot);

/** Sets the title and the labels of the axes. NULL leaves one out. */
POISIM_API poisim_status poisim_plot_set_titles(poisim_plot *plot, const char *title,
                                                const char *x_label, const char *y_label);

/** Makes an axis logarithmic if its argument is not 0. Points that are not above 0 on it are left
 * out, and a band or a box that reaches so far runs to the edge. Boxes ignore `x`. */
POISIM_API poisim_status poisim_plot_set_log_scale(poisim_plot *plot, int x, int y);

/** Lets the histograms have at most this many bins, from 2 to 10,000. The default is 60. */
POISIM_API poisim_status poisim_plot_set_max_bins(poisim_plot *plot, size_t most_bins);

/** Adds a line through `count` points. */
POISIM_API poisim_status poisim_plot_add_line(poisim_plot *plot, const char *label, const double *x,
                                              const double *y, size_t count);

/** Adds `count` points: observations, or two columns of results as a scatter plot. The more they
 * are, the smaller and fainter they are drawn. */
POISIM_API poisim_status poisim_plot_add_points(poisim_plot *plot, const char *label,
                                                const double *x, const double *y, size_t count);

/** Shades the area between two lines. */
POISIM_API poisim_status poisim_plot_add_area(poisim_plot *plot, const char *label, const double *x,
                                              const double *low, const double *high, size_t count);

/** Adds a recorded quantity over time: its median, its mean, and the bands in which the middle 50%
 * and 90% of the replications lie. */
POISIM_API poisim_status poisim_plot_add_bands(poisim_plot *plot, const char *label,
                                               const poisim_results *results, const char *name);

/** Adds the first `most_paths` kept paths of a recorded quantity, as thin lines. */
POISIM_API poisim_status poisim_plot_add_paths(poisim_plot *plot, const char *label,
                                               const poisim_results *results, const char *name,
                                               size_t most_paths);

/** Adds a histogram, whose bars give the percentage of the sample's values in each bin. The
 * histograms of a plot share their bins. */
POISIM_API poisim_status poisim_plot_add_histogram(poisim_plot *plot, const char *label,
                                                   const poisim_sample *sample);

/** Adds Tukey's box, with the mean and the outliers, to the right of those before it. The label
 * stands under it. A plot with boxes holds nothing else. */
POISIM_API poisim_status poisim_plot_add_box(poisim_plot *plot, const char *label,
                                             const poisim_sample *sample);

POISIM_END_DECLS

#endif
