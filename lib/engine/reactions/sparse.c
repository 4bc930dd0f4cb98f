/* The next reaction method for one lane of many channels (Gibson and Bruck 2000). An event changes
 * a few counts, and only the channels that read those get a new rate and a new time. */
#include "engine/kernels/kernels.h"
#include "engine/reactions/calendar.h"
#include "engine/reactions/reactor.h"

/* All that an update reads and writes of a channel, in one line of the cache. */
struct channel {
    double left, since, mean;
    uint64_t events;
    uint32_t factors[MASS_ACTION_FACTORS];
    uint32_t first_change, end_change, first_dependent, end_dependent;
};

struct sparse {
    struct channel *channels;
    struct calendar calendar;
    /* If not 0, the calendar only holds the times, and each tick searches so many of them. */
    size_t searched;
};

/* Keeping the calendar costs about as much for an update as searching so many times in vectors. */
enum { SEARCHES_PER_UPDATE = 20 };

struct sparse *poisim_new_sparse(struct reactor *reactor)
{
    const struct reactions *reactions = reactor->reactions;
    struct arena *arena = &reactor->block->arena;
    size_t count = reactions->channels;
    struct sparse *sparse = NEW(arena, struct sparse, 1);
    double updates = reactions->dependent_starts[count] / (double)count;
    size_t room = (count + SEARCHED_TOGETHER - 1) / SEARCHED_TOGETHER * SEARCHED_TOGETHER;
    double *due = new_values(reactor->block, room);
    for (size_t i = count; i < room; i++)
        due[i] = INFINITY;
    sparse->calendar = poisim_new_calendar(arena, due, count, updates);
    sparse->searched = (double)count <= SEARCHES_PER_UPDATE * (updates + 4) ? room : 0;
    sparse->channels = (struct channel *)(void *)new_values(
        reactor->block, count * sizeof(struct channel) / sizeof(double));
    for (size_t i = 0; i < count; i++) {
        struct channel *channel = &sparse->channels[i];
        for (size_t k = 0; k < MASS_ACTION_FACTORS; k++)
            channel->factors[k] = reactions->factors[i][k];
        channel->first_change = reactions->change_starts[i];
        channel->end_change = reactions->change_starts[i + 1];
        channel->first_dependent = reactions->dependent_starts[i];
        channel->end_dependent = reactions->dependent_starts[i + 1];
    }
    return sparse;
}

/* A copy of what the loop reads most, which the compiler can keep in registers. */
struct walker {
    const struct reactions *reactions;
    struct channel *channels;
    double *quantities;
    double now, dt, per_dt;
    double unusual; /* above MOST_MEAN if PROGRAM_STEP must see some rate */
};

/* The scalar form of mean_of() in vectors.h. */
static inline double mean_of(struct walker *walker, uint32_t index, bool is_mass_action)
{
    const double *values = walker->quantities;
    const uint32_t *own = walker->channels[index].factors, *all = walker->reactions->factors[index];
    double mean =
        values[own[FACTOR_FIRST]] * values[own[FACTOR_SECOND]] * values[own[FACTOR_THIRD]];
    if (!is_mass_action)
        mean = mean / values[all[FACTOR_DIVISOR]] * values[all[FACTOR_FOURTH]];
    mean *= values[own[FACTOR_SCALE]];
    if (is_mass_action) {
        walker->unusual = mean > walker->unusual ? mean : walker->unusual;
        return mean;
    }
    bool usual = mean >= 0 && mean <= MOST_MEAN;
    walker->unusual = usual ? walker->unusual : INFINITY;
    return usual && values[all[FACTOR_NEED]] <= values[all[FACTOR_SUPPLY]] &&
                   values[all[FACTOR_OTHER_NEED]] <= values[all[FACTOR_OTHER_SUPPLY]]
               ? fabs(mean)
               : 0;
}

/* Returns when the channel is due at its new mean. */
static inline double adjust(const struct walker *walker, struct channel *channel, double mean)
{
    channel->left =
        left_after(channel->left, channel->mean, walker->now - channel->since, walker->per_dt);
    channel->since = walker->now;
    channel->mean = mean;
    return DUE_AT(walker->now, channel->left, mean, walker->dt);
}

static void take_clocks(const struct reactor *reactor, struct walker *walker)
{
    size_t count = walker->reactions->channels;
    const double *clock = reactor->clocks;
    for (uint32_t i = 0; i < count; i++, clock++) {
        struct channel *channel = &walker->channels[i];
        channel->left = clock[CLOCK_LEFT * count];
        channel->since = clock[CLOCK_SINCE * count];
        channel->mean = clock[CLOCK_MEAN * count];
        channel->events = (uint64_t)(int64_t)clock[CLOCK_EVENTS * count];
        double mean = mean_of(walker, i, walker->reactions->is_mass_action);
        reactor->sparse->calendar.due[i] =
            mean != channel->mean ? adjust(walker, channel, mean) : clock[CLOCK_DUE * count];
    }
}

static void return_clocks(const struct reactor *reactor)
{
    size_t count = reactor->reactions->channels;
    double *clock = reactor->clocks;
    for (size_t i = 0; i < count; i++, clock++) {
        const struct channel *channel = &reactor->sparse->channels[i];
        clock[CLOCK_LEFT * count] = channel->left;
        clock[CLOCK_SINCE * count] = channel->since;
        clock[CLOCK_MEAN * count] = channel->mean;
        clock[CLOCK_DUE * count] = reactor->sparse->calendar.due[i];
        clock[CLOCK_EVENTS * count] = (double)(int64_t)channel->events;
    }
}

static inline double wait_numbered(struct reactor *reactor, size_t channel, uint64_t number)
{
    const struct wait_store *store = &reactor->store;
    if (__builtin_expect(number - store->firsts[channel] >= store->depth, 0))
        poisim_make_waits(reactor, channel, number);
    return *place_in_store(store, store->depth, channel, number);
}

static inline __attribute__((always_inline)) void fire(struct reactor *reactor,
                                                       struct walker *walker,
                                                       struct calendar *calendar, uint32_t index,
                                                       bool is_mass_action)
{
    const struct reactions *reactions = walker->reactions;
    struct channel *fired = &walker->channels[index];
    walker->now = calendar->due[index];
    for (size_t i = fired->first_change; i < fired->end_change; i++)
        walker->quantities[reactions->changes[i].quantity] += reactions->changes[i].by;
    fired->left = wait_numbered(reactor, index, ++fired->events);
    fired->since = fired->mean = 0;
    calendar->due[index] = INFINITY;
    const uint32_t *end = reactions->dependents + fired->end_dependent;
    const uint32_t *first = reactions->dependents + fired->first_dependent;
    for (const uint32_t *other = first; other < end; other++) {
        double mean = mean_of(walker, *other, is_mass_action);
        if (mean != walker->channels[*other].mean)
            calendar->due[*other] = adjust(walker, &walker->channels[*other], mean);
    }
    /* In a loop of its own, so that the updates need not wait for each other's divisions. */
    for (const uint32_t *other = reactor->sparse->searched ? end : first; other < end; other++)
        list_if_within(calendar, *other);
}

/* A large network does not fit the cache, but the calendar tells which channels will probably fire
 * soon. What their events need is fetched in three stages, since each tells where the next lies. */
enum { FEWEST_SCOUTED = 8000, SCOUT_LEAD = 8, STAGE_GAP = 2, SCOUTED = 8 };

struct scout {
    uint32_t bucket, count;
    uint32_t channels[SCOUTED]; /* the latest that it has seen */
};

static inline void fetch_ahead(const struct reactor *reactor, const struct walker *walker,
                               const double *due, struct scout *scout, uint32_t channel)
{
    const struct reactions *reactions = walker->reactions;
    scout->channels[++scout->count % SCOUTED] = channel;
    __builtin_prefetch(&walker->channels[channel]);
    __builtin_prefetch(&due[channel]);
    __builtin_prefetch(&reactor->store.firsts[channel]);
    __builtin_prefetch(&reactor->store.waits[channel * reactor->store.depth]);

    const struct channel *second =
        &walker->channels[scout->channels[(scout->count - STAGE_GAP) % SCOUTED]];
    __builtin_prefetch(&reactions->changes[second->first_change]);
    __builtin_prefetch(&reactions->dependents[second->first_dependent]);

    const struct channel *third =
        &walker->channels[scout->channels[(scout->count - 2 * STAGE_GAP) % SCOUTED]];
    for (uint32_t i = 0; i < MASS_ACTION_FACTORS - 1; i++)
        __builtin_prefetch(&walker->quantities[third->factors[i]]);
    /* A loop of one length has no branch to mispredict. */
    for (uint32_t i = 1, last = third->end_dependent - 1; i < 6; i++) {
        uint32_t at = third->first_dependent + i,
                 other = reactions->dependents[at < last ? at : last];
        __builtin_prefetch(&walker->channels[other]);
        __builtin_prefetch(&due[other]);
    }
}

static inline void scout_ahead(const struct reactor *reactor, const struct walker *walker,
                               const struct calendar *calendar, struct scout *scout)
{
    for (; scout->bucket < calendar->current + SCOUT_LEAD && scout->bucket < calendar->buckets;
         scout->bucket++)
        for (uint32_t at = calendar->heads[scout->bucket]; at; at = calendar->entries[at].next)
            fetch_ahead(reactor, walker, calendar->due, scout, calendar->entries[at].channel);
}

/* Takes ticks until the window runs out, and returns how many. Sets `is_over` if no more can
 * follow. */
static inline __attribute__((always_inline)) size_t tick_in_window(struct reactor *reactor,
                                                                   struct walker *shared,
                                                                   size_t most, bool *is_over,
                                                                   bool is_mass_action)
{
    struct walker walker = *shared;
    struct calendar calendar = reactor->sparse->calendar;
    double limit = reactor->limits[0];
    struct scout scout = {0};
    size_t ticks = 0;
    for (size_t searched = reactor->sparse->searched;; ticks++) {
        uint32_t index =
            searched ? (uint32_t)reactor->block->kernels->find_earliest(calendar.due, searched)
                     : take_earliest(&calendar);
        if (index == NO_CHANNEL)
            break;
        if (!searched && calendar.channels >= FEWEST_SCOUTED)
            scout_ahead(reactor, &walker, &calendar, &scout);
        double due = calendar.due[index];
        *is_over = ticks == most || walker.unusual > MOST_MEAN ||
                   !(due > walker.now && due < limit) ||
                   may_stop(walker.reactions, walker.quantities, 1, index);
        if (*is_over)
            break;
        fire(reactor, &walker, &calendar, index, is_mass_action);
    }
    *shared = walker;
    return ticks;
}

static double total_rate(const struct walker *walker)
{
    double sum = 0;
    for (size_t i = 0; i < walker->reactions->channels; i++)
        sum += walker->channels[i].mean;
    return sum * walker->per_dt;
}

size_t poisim_react_sparsely(struct reactor *reactor)
{
    struct calendar *calendar = &reactor->sparse->calendar;
    double dt = reactor->block->conditions.inputs[INPUT_DT];
    struct walker walker = {reactor->reactions,
                            reactor->sparse->channels,
                            reactor->quantities,
                            reactor->times[0],
                            dt,
                            1 / dt,
                            0};
    take_clocks(reactor, &walker);
    size_t ticks = 0, latest = 0;
    double rate = 0;
    for (bool is_over = false; !is_over; ticks += latest) {
        /* The rates are added up only if the last window had far too few or too many events. */
        if (2 * latest < calendar->buckets || latest > (size_t)2 * calendar->buckets)
            rate = total_rate(&walker);
        if (!reactor->sparse->searched && !poisim_fill_calendar(calendar, walker.now, rate))
            break;
        size_t most = reactor->most_ticks - ticks;
        latest = walker.reactions->is_mass_action
                     ? tick_in_window(reactor, &walker, most, &is_over, true)
                     : tick_in_window(reactor, &walker, most, &is_over, false);
    }
    return_clocks(reactor);
    reactor->times[0] = walker.now;
    return ticks;
}
