/* A fit: its observations, the solver that estimates from them, and what it found. */
#ifndef POISIM_STUDY_FIT_H
#define POISIM_STUDY_FIT_H

#include "study/search.h"

#include <poisim/fit.h>

#define LEAST_DISPERSION 1e-3
#define GREATEST_DISPERSION 1e6

/* Under a likelihood the model counts as at least this, so that a count where it has nothing is
 * very unlikely rather than impossible. */
#define LEAST_MEAN 1e-10

/* Numbers beyond this could overflow when they are squared and summed. */
#define LARGEST_FITTED 1e90

/* A time, as a share of the way from one step to the next. */
struct moment {
    double step, share;
    size_t recorded; /* the number of that step among the recorded ones */
};

struct observation {
    size_t series;
    bool is_count; /* the growth from `start` to `end`, not the value at `end` */
    struct moment start, end;
    double value, weight; /* a gap has weight 0 */
};

/* How observations scatter. */
struct scatter {
    poisim_loss loss;
    double dispersion; /* of the negative binomial */
    bool estimates_dispersion;
};

/* One estimation: of the observations, or of simulated values in their place. Arrays run over the
 * observations, or the unknowns, or both with the unknown as the column. */
struct solver {
    const poisim_fit *fit;
    struct search search;
    struct scatter scatter;
    size_t count, used; /* observations, and those that are no gap */
    double *values;

    /* The best point so far, and the model linearised there. */
    double *point, *fitted, *slopes;
    bool has_point;
    bool *wide; /* the unknown needs wide differences */

    /* What poisim_fit_assess() makes of that. */
    size_t spare; /* observations less the combinations of unknowns that they determine */
    bool *held;   /* by a bound */
    double deviance, *score, *newton_step;
    double *firm_step; /* the Newton step without the weak axes, along which noise steers it */
    double *norms;     /* roots of the information's diagonal; 0 if held */
    double *matrix, *axes, *widths; /* it over those; its eigenvectors as columns; eigenvalues */
    double *covariance;             /* without the factor sigma^2 */

    double *trial_points, *trials; /* 2 * unknowns + 1 points, and the model at each */
    poisim_search_outcome outcome;
};

struct refits {
    size_t count, stride, failed, skipped;
    double *estimates; /* `stride` for each unknown */
    char warnings[2][MESSAGE_SIZE];
    size_t warning_count;
};

struct poisim_fit {
    struct search_setup setup; /* whose experiment has a path for each series */
    LIST(struct observation) observations;
    LIST(size_t) series; /* where the observations of each begin */
    struct scatter scatter;

    struct arena results;
    struct solver *solution; /* NULL without results */
    double *residuals;
    LIST(const char *) warnings;
    struct refits refits;
};

/* Frees the results. */
void poisim_fit_discard(poisim_fit *fit);

/* fit_data.c */
/* Has the experiment record the steps that the observations need. Throws. */
void poisim_fit_choose_steps(poisim_fit *fit);
/* The mean over `count` rows from `first` on, of the model's value for each observation. */
poisim_status poisim_fit_observe(const poisim_fit *fit, const poisim_results *results, size_t first,
                                 size_t count, double *values, struct error *error);

/* fit_loss.c */
double poisim_scatter_variance(const struct scatter *scatter, double mean);
/* The residual whose square is the observation's share of the deviance, and its slope in `mean`. */
double poisim_solver_residual(const struct solver *solver, size_t observation, double mean,
                              double *slope);
double poisim_solver_deviance(const struct solver *solver, const double *means);
double poisim_solver_objective(const struct solver *solver);
double poisim_solver_best_dispersion(const struct solver *solver);
/* The weighted sum of squared residuals over their variances, for each observation to spare. */
double poisim_solver_pearson(const struct solver *solver);

/* fit_solve.c */
/* Throws. */
struct solver *poisim_solver_new(const poisim_fit *fit, struct arena *arena);
/* Fits `values` from `point` on, once the search has begun. Without `has_point` afterwards, the
 * start failed or the search halted at once. */
void poisim_solve(struct solver *solver);

/* fit_errors.c */
void poisim_fit_assess(struct solver *solver);
bool poisim_determines_all(const struct solver *solver);
bool poisim_is_undetermined(const struct solver *solver, size_t unknown);
/* Throws. */
void poisim_fit_warn(poisim_fit *fit, const struct solver *solver);

static inline double weight_of(const struct solver *solver, size_t observation)
{
    return solver->fit->observations.at[observation].weight;
}

#endif
