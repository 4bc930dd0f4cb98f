/* The next reaction method for one lane of few channels. This file is compiled once per instruction
 * set.
 *
 * Each channel is an element of a vector, with its own copy of its factors and its clock, and all
 * of these stay in registers. An event adds a row of a table to the factors. So no branch depends
 * on which channel has fired, and a tick takes as long as its longest chain of operations. */
#include "engine/reactions/orders.h"
#include "engine/reactions/vectors.h"

#define EACH_VECTOR(v) _Pragma("GCC unroll 4") for (size_t v = 0; (v) < shape.vectors; (v)++)

/* Known when compiling, so that the loops unroll. */
struct unrolling {
    size_t vectors, span; /* the channels fill at most `span` elements of a vector */
    size_t factors;
};

/* By channel. Spare channels have a rate of 0. */
struct columns {
    double factors[FACTORS][FEW_CHANNELS];
    double clocks[CLOCK_EVENTS][FEW_CHANNELS];
    double next_waits[FEW_CHANNELS];
    uint64_t events[FEW_CHANNELS];
};

struct registers {
    vdouble factors[FACTORS];
    vdouble left, since, mean, due, next_wait;
    vdouble left_now; /* what `left` becomes if the mean changes */
};

INLINE void take_columns(struct reactor *reactor, struct columns *columns, struct unrolling shape)
{
    size_t channels = reactor->reactions->channels;
    EACH_VECTOR (v) {
        EACH_FACTOR (i)
            vstore(columns->factors[i] + v * LANES, vsplat(i == FACTOR_DIVISOR));
        for (size_t part = 0; part < CLOCK_EVENTS; part++)
            vstore(columns->clocks[part] + v * LANES, vsplat(part == CLOCK_DUE ? INFINITY : 0));
        vstore(columns->next_waits + v * LANES, vsplat(0));
    }
    for (size_t channel = 0; channel < channels; channel++) {
        EACH_FACTOR (i)
            columns->factors[i][channel] =
                reactor->quantities[reactor->reactions->factors[channel][i]];
        for (size_t part = 0; part < CLOCK_EVENTS; part++)
            columns->clocks[part][channel] = reactor->clocks[part * channels + channel];
        columns->events[channel] =
            (uint64_t)(int64_t)reactor->clocks[CLOCK_EVENTS * channels + channel];
        uint64_t next = columns->events[channel] + 1;
        if (reactor->store.firsts[channel] != next)
            poisim_make_waits(reactor, channel, next);
        columns->next_waits[channel] =
            *place_in_store(&reactor->store, MOST_WAITS_AHEAD, channel, next);
    }
}

/* Of the counts, only the states are read afterwards. */
static void return_columns(struct reactor *reactor, const struct columns *columns)
{
    size_t channels = reactor->reactions->channels;
    for (size_t channel = 0; channel < channels; channel++) {
        for (size_t part = 0; part < CLOCK_EVENTS; part++)
            reactor->clocks[part * channels + channel] = columns->clocks[part][channel];
        double *events = &reactor->clocks[CLOCK_EVENTS * channels + channel];
        double fired = (double)(int64_t)columns->events[channel] - *events;
        if (fired > 0)
            change_counts(reactor->reactions, reactor->quantities, 1, channel, fired);
        *events += fired;
        reactor->store.firsts[channel] = columns->events[channel] + 1;
    }
}

INLINE void load_registers(struct registers *own, const struct columns *columns, size_t first,
                           struct unrolling shape)
{
    EACH_FACTOR (i)
        own->factors[i] = vload(columns->factors[i] + first);
    own->left = vload(columns->clocks[CLOCK_LEFT] + first);
    own->since = vload(columns->clocks[CLOCK_SINCE] + first);
    own->mean = vload(columns->clocks[CLOCK_MEAN] + first);
    own->due = vload(columns->clocks[CLOCK_DUE] + first);
    own->next_wait = vload(columns->next_waits + first);
}

INLINE void store_registers(const struct registers *own, struct columns *columns, size_t first,
                            struct unrolling shape)
{
    EACH_FACTOR (i)
        vstore(columns->factors[i] + first, own->factors[i]);
    vstore(columns->next_waits + first, own->next_wait);
    vstore(columns->clocks[CLOCK_LEFT] + first, own->left);
    vstore(columns->clocks[CLOCK_SINCE] + first, own->since);
    vstore(columns->clocks[CLOCK_MEAN] + first, own->mean);
    vstore(columns->clocks[CLOCK_DUE] + first, own->due);
}

INLINE void adjust(struct registers *own, vdouble mean, vdouble now, double dt)
{
    vflags changed = other_than(mean, own->mean);
    own->due = pick(changed, DUE_AT(now, own->left_now, mean, dt), own->due);
    own->left = pick(changed, own->left_now, own->left);
    own->since = pick(changed, now, own->since);
    own->mean = mean;
}

INLINE void look_ahead(struct registers *own, vdouble now, double per_dt)
{
    own->left_now = vleft_after(own->left, own->mean, now - own->since, per_dt);
}

INLINE void restart(struct registers *own, vflags fired, double following_wait)
{
    own->left_now = pick(fired, own->next_wait, own->left_now);
    own->left = pick(fired, own->next_wait, own->left);
    own->next_wait = pick(fired, vsplat(following_wait), own->next_wait);
    own->since = zero_where(fired, own->since);
    own->mean = zero_where(fired, own->mean);
    own->due = pick(fired, vsplat(INFINITY), own->due);
}

/* Of two channels, what each one's factors gain by its own event, and by the other's. Choosing
 * between these takes less time than finding a row of the table. */
struct pair {
    vdouble own[FACTORS], other[FACTORS];
};

INLINE struct pair pair_of(const struct reactions *reactions, struct unrolling shape)
{
    struct pair pair = {0};
    size_t channels = reactions->channels, row = shape.factors * reactions->stride;
    EACH_FACTOR (i)
        for (size_t channel = 0; channel < 2; channel++) {
            const double *changes = reactions->factor_changes + i * reactions->stride + channel;
            pair.own[i][channel] = channel < channels ? changes[channel * row] : 0;
            pair.other[i][channel] = 1 - channel < channels ? changes[(1 - channel) * row] : 0;
        }
    return pair;
}

INLINE bool is_pair(struct unrolling shape)
{
    return shape.vectors * shape.span == 2;
}

INLINE void change_factors(struct registers *own, const struct pair *pair, const double *row,
                           size_t stride, struct unrolling shape)
{
    vflags is_own = less_than(own->due, partners(own->due, 1));
    EACH_FACTOR (i)
        if (i != FACTOR_SCALE && i != FACTOR_NEED && i != FACTOR_OTHER_NEED)
            own->factors[i] = is_pair(shape) ? pick(is_own, own->factors[i] + pair->own[i],
                                                    own->factors[i] + pair->other[i])
                                             : own->factors[i] + vload(row + i * stride);
}

/* Ticks until a tick is not plain, and returns how many it took. A call within the loop would drive
 * the vectors out of their registers. */
INLINE size_t tick_in_registers(struct reactor *reactor, struct columns *columns,
                                const struct pair *pair, struct orders *orders,
                                struct unrolling shape)
{
    const struct reactions *reactions = reactor->reactions;
    double dt = reactor->block->conditions.inputs[INPUT_DT], per_dt = 1 / dt;
    double limit = reactor->limits[0];
    size_t row = shape.factors * reactions->stride;
    vdouble now = vsplat(reactor->times[0]);
    struct registers all[MOST_VECTORS_ALONG];
    EACH_VECTOR (v) {
        load_registers(&all[v], columns, v * LANES, shape);
        look_ahead(&all[v], now, per_dt);
    }

    size_t tick = 0;
    struct unfinished work = {0};
    for (size_t most = reactor->most_ticks; tick < most; tick++) {
        vdouble unusual = {0};
        EACH_VECTOR (v)
            adjust(&all[v], mean_of(all[v].factors, shape.factors < FACTORS, &unusual), now, dt);
        vdouble next = shape.vectors > 1 ? vmin(all[0].due, all[1].due) : all[0].due;
        next = shape.vectors > 2 ? vmin(next, vmin(all[2].due, all[3].due)) : next;
        next = least_within(next, shape.span);
        uint32_t earliest = 0;
        EACH_VECTOR (v)
            earliest |= flag_bits(equal_to(all[v].due, next)) << v * LANES;
        earliest &= UINT32_MAX >> (FEW_CHANNELS - shape.vectors * shape.span);
        if (flag_bits(less_than(vsplat(MOST_MEAN), unusual)) ||
            !(next[0] > now[0] && next[0] < limit) || !earliest || earliest & (earliest - 1))
            break;
        size_t channel = (size_t)__builtin_ctz(earliest);
        if (may_stop(reactions, reactor->quantities, 1, channel))
            break;
        uint64_t number = ++columns->events[channel];
        double following_wait =
            *place_in_store(&reactor->store, MOST_WAITS_AHEAD, channel, number + 1);
        for (size_t i = 0; i < reactions->stops.count; i++)
            reactor->quantities[reactions->stops.at[i].count] +=
                reactions->stops.at[i].changes[channel];
        const double *changes = reactions->factor_changes + channel * row;
        EACH_VECTOR (v) {
            change_factors(&all[v], pair, changes + v * LANES, reactions->stride, shape);
            look_ahead(&all[v], next, per_dt);
            restart(&all[v], equal_to(all[v].due, next), following_wait);
        }
        now = next;
        replace_wait(reactor, orders, &work, tick, channel, number);
    }
    EACH_VECTOR (v)
        store_registers(&all[v], columns, v * LANES, shape);
    reactor->times[0] = now[0];
    return tick;
}

FOR_EACH_SHAPE size_t react(struct reactor *reactor, struct unrolling shape)
{
    struct columns columns;
    take_columns(reactor, &columns, shape);
    struct pair pair = is_pair(shape) ? pair_of(reactor->reactions, shape) : (struct pair){0};
    struct orders orders;
    open_orders(reactor, &orders);
    size_t ticks = tick_in_registers(reactor, &columns, &pair, &orders, shape);
    if (ticks > 0)
        close_orders(reactor, &orders);
    return_columns(reactor, &columns);
    return ticks;
}

INLINE size_t react_with(struct reactor *reactor, size_t factors)
{
    size_t channels = reactor->reactions->channels;
    if (channels <= 2)
        return react(reactor, (struct unrolling){1, 2, factors});
    if (channels <= LANES)
        return react(reactor, (struct unrolling){1, LANES, factors});
    if (channels <= (size_t)2 * LANES)
        return react(reactor, (struct unrolling){2, LANES, factors});
    return react(reactor, (struct unrolling){MOST_VECTORS_ALONG, LANES, factors});
}

size_t PER_ISA(poisim_react_along)(struct reactor *reactor)
{
    return reactor->reactions->is_mass_action ? react_with(reactor, MASS_ACTION_FACTORS)
                                              : react_with(reactor, FACTORS);
}
