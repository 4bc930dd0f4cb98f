/* What the loops over a reaction network share. There are three:
 *   across.c  many lanes, with a lane in each element of a vector;
 *   along.c   one lane of few channels, with a channel in each element;
 *   sparse.c  one lane of many channels, of which an event updates only some. */
#ifndef POISIM_ENGINE_REACTIONS_REACTOR_H
#define POISIM_ENGINE_REACTIONS_REACTOR_H

#include "engine/kernels/clocks.h"
#include "engine/lanes/block.h"
#include "plan/ranges.h"
#include "plan/reactions.h"

enum { MOST_REACTING_LANES = 64, MOST_WAITS_AHEAD = 32 };

/* A single lane's waits, made ahead for each channel so that they fill whole vectors. */
struct wait_store {
    size_t depth;     /* a power of two */
    uint64_t *firsts; /* by channel, the number of its first wait in store */
    double *waits;    /* by channel, `depth` of them, each at its number modulo that */
    uint64_t replications[MOST_WAITS_AHEAD], flips[MOST_WAITS_AHEAD];
};

/* Returns the number of events. It updates the clocks, the times and the `quantities`. */
typedef size_t reaction_loop(struct reactor *reactor);

struct reactor {
    struct block *block;
    const struct reactions *reactions;
    reaction_loop *loop;
    size_t most_ticks; /* in one call, so that a run can be cancelled */

    /* These are the block's own. */
    double *clocks, *times;
    const double *limits;

    double *quantities; /* each with all its lanes, and then one that nothing reads */
    uint64_t ready;     /* a bit for each lane that the loop may run */
    uint64_t *keys;     /* by channel */
    struct wait_store store;
    struct sparse *sparse;
    /* For many lanes: by channel, `most_changes` changes, of which the spare ones are by 0. A loop
     * of one length for all channels has no branch to mispredict. */
    struct padded_change {
        size_t place; /* among the quantities */
        double by;
    } * changes;
    size_t most_changes;

    double credit; /* the events by which recent calls have outweighed their cost */
    size_t rest;   /* calls that are still to be left to PROGRAM_STEP */
};

/* counts.c */
void poisim_load_counts(struct reactor *reactor);
void poisim_store_counts(const struct reactor *reactor);

/* waits.c */
void poisim_open_wait_store(struct reactor *reactor, size_t depth);
void poisim_check_wait_store(struct reactor *reactor);
void poisim_make_waits(struct reactor *reactor, size_t channel, uint64_t first);

/* sparse.c */
struct sparse *poisim_new_sparse(struct reactor *reactor);
reaction_loop poisim_react_sparsely;

/* `depth` is the store's. A caller that knows it when compiling saves a multiplication. */
static inline double *place_in_store(const struct wait_store *store, size_t depth, size_t channel,
                                     uint64_t number)
{
    return store->waits + channel * depth + (number & (depth - 1));
}

/* Whether a stop condition may hold after an event of the channel. `quantities` is the lane's. */
static inline bool may_stop(const struct reactions *reactions, const double *quantities,
                            size_t width, size_t channel)
{
    for (size_t i = 0; i < reactions->stops.count; i++) {
        const struct stop *stop = &reactions->stops.at[i];
        double count = quantities[stop->count * width] + stop->changes[channel];
        if (!(count < quantities[stop->low * width] || count > quantities[stop->high * width]))
            return true;
    }
    return false;
}

static inline void change_counts(const struct reactions *reactions, double *quantities,
                                 size_t width, size_t channel, double events)
{
    const struct change *end = reactions->changes + reactions->change_starts[channel + 1];
    for (const struct change *change = reactions->changes + reactions->change_starts[channel];
         change < end; change++)
        quantities[change->quantity * width] += events * change->by;
}

#endif
