/* What the parts of the Markov analysis share. A function that takes an arena throws to its
 * escape. */
#ifndef POISIM_STUDY_MARKOV_CHAIN_H
#define POISIM_STUDY_MARKOV_CHAIN_H

#include "study/markov/machine.h"

#include <poisim/markov.h>

#define RAISE_WORK_LIMIT "see poisim_chain_set_max_work()"
#define STAYS_TOO_LONG "the chain stays in some states for longer than a double can hold"

/* Less probability than this is not passed on, since subnormal numbers are slow. */
#define NEGLIGIBLE 1e-280

/* The states and the generator. They never change, so a chain and its distributions share them. */
struct space {
    atomic_size_t users;
    struct arena arena;
    struct origin origin;
    size_t count, width;
    const double *states;
    const size_t *starts, *columns;
    const double *rates;
    const double *leaving, *losing; /* by state: the rates to other states, and across bounds */
    const double *start;            /* the probabilities of the first `start_count` states */
    size_t start_count;
    double lost_at_start;
};

struct bound {
    size_t stock;
    struct span cells;
    double low, high;
};

struct poisim_chain {
    struct arena arena;
    struct escape escape;
    struct origin origin;
    LIST(struct bound) bounds; /* later ones take precedence */
    size_t state_limit;
    double work_limit;
    struct space *space; /* NULL until needed */
    struct error error;
};

struct poisim_distribution {
    struct space *space;
    double *probabilities;
    double lost, time;
    double *table; /* what poisim_distribution_tabulate() has lent */
    struct error error;
};

/* chain.c */
void poisim_space_release(struct space *space);

/* enumerate.c: fills in a space that has only its origin. */
void poisim_enumerate(const poisim_chain *chain, struct machine *machine, struct space *space);

/* size.c: says how large the model is, after `count` states have proved too many for `limit`. */
_Noreturn void poisim_refuse_size(const struct machine *machine, const double *states, size_t count,
                                  const char *limit);

/* evaluate.c: the formula in each state, or with `wanted` in those where that is positive. */
poisim_status poisim_evaluate_in_states(const struct space *space, const char *formula,
                                        const double *wanted, double *values, struct error *error);

/* Each fills in a distribution that has its space and time, and probabilities of 0. */
typedef void solver(poisim_distribution *distribution, struct arena *scratch, double work_limit);
solver poisim_solve_at_time, poisim_solve_absorption, poisim_solve_stationary;

/* States that can all reach each other. They are numbered from 0, the last found first. */
struct component {
    const struct space *space;
    size_t count;
    const uint32_t *members;
    const uint32_t *labels, *numbers; /* by state: its component, and its number there */
    bool loses;                       /* an event that crosses a bound leaves the component */
    bool closed;                      /* nothing leaves it */
    const double *entering;           /* by state: the probability of entering there */
};

static inline bool holds_state(const struct component *component, size_t state)
{
    return component->labels[state] == component->labels[component->members[0]];
}

/* The rate at which the member is left. */
static inline double rate_out_of(const struct component *component, size_t state)
{
    const struct space *space = component->space;
    return space->leaving[state] + (component->loses ? space->losing[state] : 0);
}

/* Each gives the mean time spent in every member, or for a closed component the share of the time.
 * They take their work from `budget`, and return false if it, or memory, does not suffice. */
bool poisim_eliminate_states(const struct component *component, struct arena *scratch,
                             double *budget, double *times);
bool poisim_sweep_states(const struct component *component, struct arena *scratch, double *budget,
                         double *times);

static inline double sum_of(const double *values, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i];
    return sum;
}

static inline void normalise(double *values, size_t count)
{
    double sum = sum_of(values, count);
    for (size_t i = 0; i < count; i++)
        values[i] /= sum;
}

#endif
