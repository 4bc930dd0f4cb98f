/* All that is kept of a stream of independent values: the accumulator for other modules to embed.
 * All zero is empty, and an empty tally owns no memory. */
#ifndef POISIM_STATS_TALLY_H
#define POISIM_STATS_TALLY_H

#include "stats/moments.h"
#include "stats/sketch.h"

#include <poisim/sample.h>

struct tally {
    struct moments moments; /* its weight is the count of values present */
    struct sketch sketch;
    uint64_t missing;
    struct comoments pairs; /* of those values that are antithetic partners */
};

void poisim_tally_release(struct tally *tally);

/* These return false, with nothing changed, if memory runs out. NaN counts as missing; the caller
 * keeps infinities out. */
bool poisim_tally_add(struct tally *tally, double value);
bool poisim_tally_add_repeated(struct tally *tally, double value, uint64_t times); /* times > 0 */
bool poisim_tally_merge(struct tally *tally, const struct tally *other);

/* Tells that two of the values added are antithetic partners. Either may be missing. */
void poisim_tally_pair(struct tally *tally, double first, double second);

/* Adds all but the sketch of `other`, which is the part that depends on the order, and empties that
 * part of `other`. */
void poisim_tally_take_moments(struct tally *tally, struct tally *other);

/* A sample of the values of successive replications, where an even one and the next are partners if
 * `antithetic`. `first` is the number of the first. NULL if memory runs out. */
poisim_sample *poisim_sample_of_replications(const double *values, size_t count, size_t stride,
                                             uint64_t first, bool antithetic);

/* A streaming sample that holds a copy of the tally, and so gives every public statistic of it.
 * NULL if memory runs out. */
poisim_sample *poisim_sample_from_tally(const struct tally *tally);

#endif
