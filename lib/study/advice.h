/* The advice on dt: what was measured, and what is concluded from it. */
#ifndef POISIM_STUDY_ADVICE_H
#define POISIM_STUDY_ADVICE_H

#include "experiment/experiment.h"
#include "stats/inference.h"

#include <poisim/advice.h>

enum { MOST_ADVICE_HALVINGS = 30 };

/* NaN where they are not known. */
struct time_constants {
    double shortest, longest;
    double shortest_lasting; /* of the modes that grow or oscillate */
    double duration;         /* of the path */
};

/* One output in one run. */
struct finding {
    struct estimate mean; /* NaN if it has too few values */
    bool spread_is_known;
    poisim_interval interval, bias;
    double order, needed;
    poisim_verdict verdict;
};

struct trial {
    double dt;
    const char *failure; /* or NULL */
    bool warned;         /* that dt is too long */
    struct finding *findings;
};

struct poisim_advice {
    struct arena arena;
    poisim_method method;
    double level, tail, absolute, relative;
    size_t replications;
    bool cancelled, stiff;
    struct time_constants constants;
    LIST(const char *) warnings;

    size_t column_count, row_count;
    const char **names;
    poisim_interval *limits;
    struct trial rows[MOST_ADVICE_HALVINGS + 1];
    struct trial exact; /* has findings only if it is the reference */
};

/* The work on an advice. It throws, so whatever needs freeing is held here. */
struct adviser {
    poisim_advice *advice;
    const poisim_experiment *original;
    unsigned halvings;
    uint64_t done, total; /* replications, for progress */
    double steps;         /* that the rows took together */

    struct escape escape;
    struct arena scratch;
    poisim_experiment *copy;
    struct block *block;
    poisim_results *results;
    poisim_sample *sample;
};

/* Throws a failure of the copy, unless it is the model's own at this dt and method. Returns whether
 * there was any. */
bool poisim_adviser_failed(struct adviser *adviser, poisim_status status);

/* Gives the adviser a block of one lane for the copy under this method. False, with a sentence on
 * the copy, if the model cannot be run so. */
bool poisim_adviser_open_lane(struct adviser *adviser, poisim_method method);

/* Tells the host of the progress, and returns false once it has cancelled. */
bool poisim_adviser_goes_on(struct adviser *adviser, uint64_t more_done);

/* Changes the copy's method and dt. */
void poisim_find_time_constants(struct adviser *adviser);

/* Draws all conclusions anew from the rows so far. Returns whether more rows would add nothing. */
bool poisim_judge_steps(poisim_advice *advice);

static inline bool has_noise(const poisim_advice *advice)
{
    return advice->replications > 1;
}

#endif
