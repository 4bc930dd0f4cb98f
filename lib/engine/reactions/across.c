/* The next reaction method for many lanes of a reaction network. This file is compiled once per
 * instruction set.
 *
 * A tick is one pass over the channels, which computes the rates, brings the clocks up to date and
 * finds the earliest, for a strip of several vectors of lanes at a time. Then the events change the
 * counts, and new waits are drawn, which the next pass gives to the clocks. A lane whose next tick
 * is not plain idles until the loop ends. */
#include "engine/reactions/vectors.h"

/* The loop ends when the lanes have idled for so many ticks on average, which is about what
 * PROGRAM_STEP and entering again cost. */
enum { MOST_IDLING = 8 };
/* In vectors. Only AVX-512 has the registers for a strip that is longer than the usual one. */
enum { USUAL_STRIP = 4, LONGEST_STRIP = LANES == 8 ? 8 : USUAL_STRIP };

/* Vector v of the strip that begins at lane `first` begins at lane `at`. */
#define EACH_VECTOR(first) \
    _Pragma("GCC unroll 8") for (size_t v = 0, at = (first); v < shape.strip; v++, at += LANES)

/* Known when compiling, so that the loops unroll. */
struct unrolling {
    size_t strip, factors;
};

/* By lane. */
struct round {
    _Alignas(64) double ready[MOST_REACTING_LANES]; /* 1 or 0 */
    double next[MOST_REACTING_LANES];
    double channels[MOST_REACTING_LANES]; /* that fires, or -1 */
    uint64_t keys[MOST_REACTING_LANES];
    double numbers[MOST_REACTING_LANES], waits[MOST_REACTING_LANES];
};

/* Restarts the clocks that have `fired`, and returns when all are due. They are not told that. */
INLINE vdouble adjust(double *clock, size_t part, vdouble mean, vdouble now, vflags ready,
                      vflags fired, vdouble wait, double dt, double per_dt)
{
    vdouble left = pick(fired, wait, vload(clock + CLOCK_LEFT * part));
    vdouble since = zero_where(fired, vload(clock + CLOCK_SINCE * part));
    vdouble before = zero_where(fired, vload(clock + CLOCK_MEAN * part));
    /* A lane that is not ready keeps its old mean, and so its whole clock. */
    mean = pick(ready, mean, before);
    vflags changed = other_than(mean, before);
    left = pick(changed, vleft_after(left, before, now - since, per_dt), left);
    since = pick(changed, now, since);
    vstore(clock + CLOCK_LEFT * part, left);
    vstore(clock + CLOCK_SINCE * part, since);
    vstore(clock + CLOCK_MEAN * part, mean);
    return DUE_AT(since, left, mean, dt);
}

/* Fills in `next` and `channels` for a strip. Returns a bit for each lane in which one fires. */
INLINE uint64_t find_next(const struct reactor *reactor, struct round *round, size_t first,
                          struct unrolling shape)
{
    const double *quantities = reactor->quantities, *times = reactor->times;
    const uint32_t *indices = reactor->reactions->factors[0];
    size_t width = reactor->block->width, part = reactor->reactions->channels * width;
    double dt = reactor->block->conditions.inputs[INPUT_DT], per_dt = 1 / dt;
    vdouble next[LONGEST_STRIP], winners[LONGEST_STRIP], unusual[LONGEST_STRIP], channel = {0};
    vflags ready[LONGEST_STRIP];
    EACH_VECTOR (first) {
        ready[v] = other_than(vload(round->ready + at), vsplat(0));
        next[v] = vsplat(INFINITY);
        winners[v] = unusual[v] = vsplat(0);
    }
    for (double *clock = reactor->clocks, *end = clock + part; clock < end;
         clock += width, indices += FACTORS, channel += 1) {
        const double *factors[FACTORS];
        EACH_FACTOR (i)
            factors[i] = quantities + indices[i] * width;
        EACH_VECTOR (first) {
            vdouble values[FACTORS];
            EACH_FACTOR (i)
                values[i] = vload(factors[i] + at);
            vdouble due =
                adjust(clock + at, part, mean_of(values, shape.factors < FACTORS, &unusual[v]),
                       vload(times + at), ready[v], equal_to(vload(round->channels + at), channel),
                       vload(round->waits + at), dt, per_dt);
            winners[v] = pick(less_than(due, next[v]), channel, winners[v]);
            next[v] = vmin(due, next[v]);
        }
    }
    uint64_t firing = 0;
    EACH_VECTOR (first) {
        vflags fires = all_of(all_of(ready[v], at_most(unusual[v], vsplat(MOST_MEAN))),
                              all_of(less_than(vload(times + at), next[v]),
                                     less_than(next[v], vload(reactor->limits + at))));
        vstore(round->next + at, next[v]);
        vstore(round->channels + at, pick(fires, winners[v], vsplat(-1)));
        firing |= (uint64_t)flag_bits(fires) << at;
    }
    return firing;
}

/* Takes out the lanes whose event may end them. Few are so near a stop that they need a look. */
static uint64_t hold_back_stops(const struct reactor *reactor, struct round *round, uint64_t firing)
{
    const struct reactions *reactions = reactor->reactions;
    size_t width = reactor->block->width;
    uint64_t far = UINT64_MAX;
    for (size_t i = 0; i < reactions->stops.count; i++)
        for (size_t at = 0; at < width; at += LANES) {
            const struct stop *stop = &reactions->stops.at[i];
            const double *values = reactor->quantities + at;
            vdouble count = vload(values + stop->count * width);
            unsigned is_far = flag_bits(less_than(count + reactions->largest_change,
                                                  vload(values + stop->low * width))) |
                              flag_bits(less_than(vload(values + stop->high * width),
                                                  count - reactions->largest_change));
            far &= ~((uint64_t)(is_far ^ ((1U << LANES) - 1)) << at);
        }
    for (uint64_t lanes = firing & ~far; lanes; lanes &= lanes - 1) {
        size_t lane = (size_t)__builtin_ctzll(lanes);
        if (may_stop(reactions, reactor->quantities + lane, width, (size_t)round->channels[lane])) {
            firing &= ~(UINT64_C(1) << lane);
            round->channels[lane] = -1;
        }
    }
    return firing;
}

/* These two change the counts and the times, and say which waits are to be drawn. */
static void fire_lane_by_lane(const struct reactor *reactor, struct round *round, uint64_t firing)
{
    size_t width = reactor->block->width, most_changes = reactor->most_changes;
    double *events = reactor->clocks + CLOCK_EVENTS * reactor->reactions->channels * width;
    double *quantities = reactor->quantities, *times = reactor->times;
    const struct padded_change *changes = reactor->changes;
    const uint64_t *keys = reactor->keys;
    for (; firing; firing &= firing - 1) {
        size_t lane = (size_t)__builtin_ctzll(firing);
        size_t channel = (size_t)(int64_t)round->channels[lane];
        times[lane] = round->next[lane];
        round->keys[lane] = keys[channel];
        round->numbers[lane] = ++events[channel * width + lane];
        const struct padded_change *change = changes + channel * most_changes;
        for (const struct padded_change *end = change + most_changes; change < end; change++)
            quantities[change->place + lane] += change->by;
    }
}

INLINE void fire_channel_by_channel(const struct reactor *reactor, struct round *round,
                                    size_t first, struct unrolling shape)
{
    const struct reactions *reactions = reactor->reactions;
    size_t width = reactor->block->width, channels = reactions->channels;
    double *events = reactor->clocks + CLOCK_EVENTS * channels * width;
    double *quantities = reactor->quantities;
    const uint32_t *starts = reactions->change_starts;
    const uint64_t *all_keys = reactor->keys;
    const struct change *change = reactions->changes, *changes = change;
    vdouble keys[LONGEST_STRIP] = {0}, numbers[LONGEST_STRIP] = {0}, number = {0};
    for (size_t channel = 0; channel < channels; channel++, events += width, number += 1) {
        vflags fires[LONGEST_STRIP];
        vdouble key = (vdouble)(all_keys[channel] + (vword){0});
        EACH_VECTOR (first) {
            fires[v] = equal_to(vload(round->channels + at), number);
            vdouble count = add_where(fires[v], vload(events + at), vsplat(1));
            vstore(events + at, count);
            numbers[v] = pick(fires[v], count, numbers[v]);
            keys[v] = pick(fires[v], key, keys[v]);
        }
        for (const struct change *end = changes + starts[channel + 1]; change < end; change++) {
            double *counts = quantities + change->quantity * width;
            vdouble by = vsplat(change->by);
            EACH_VECTOR (first)
                vstore(counts + at, add_where(fires[v], vload(counts + at), by));
        }
    }
    EACH_VECTOR (first) {
        vstore_words(round->keys + at, (vword)keys[v]);
        vstore(round->numbers + at, numbers[v]);
        vstore(reactor->times + at, pick(at_most(vsplat(0), vload(round->channels + at)),
                                         vload(round->next + at), vload(reactor->times + at)));
    }
}

static void write_due_times(const struct reactor *reactor, const struct round *round)
{
    size_t width = reactor->block->width, part = reactor->reactions->channels * width;
    double dt = reactor->block->conditions.inputs[INPUT_DT];
    for (size_t i = 0; i < part; i += LANES) {
        double *clock = reactor->clocks + i;
        vdouble due = DUE_AT(vload(clock + CLOCK_SINCE * part), vload(clock + CLOCK_LEFT * part),
                             vabs(vload(clock + CLOCK_MEAN * part)), dt);
        vflags ready = other_than(vload(round->ready + (i & (width - 1))), vsplat(0));
        vstore(clock + CLOCK_DUE * part, pick(ready, due, vload(clock + CLOCK_DUE * part)));
    }
}

FOR_EACH_SHAPE size_t react(const struct reactor *reactor, struct round *round,
                            struct unrolling shape)
{
    const struct block *block = reactor->block;
    const struct reactions *reactions = reactor->reactions;
    size_t width = block->width, strip = shape.strip * LANES;
    size_t lanes = (size_t)__builtin_popcountll(reactor->ready), events = 0;
    bool has_few_changes =
        2 * reactions->channels + reactions->change_starts[reactions->channels] <=
        (size_t)12 * LANES;
    for (size_t tick = 0;; tick++) {
        uint64_t firing = 0;
        for (size_t first = 0; first < width; first += strip)
            firing |= find_next(reactor, round, first, shape);
        firing = reactions->stops.count ? hold_back_stops(reactor, round, firing) : firing;
        if (!firing || tick == reactor->most_ticks || tick * lanes - events >= MOST_IDLING * lanes)
            return events;
        events += (size_t)__builtin_popcountll(firing);
        for (size_t first = 0; has_few_changes && first < width; first += strip)
            fire_channel_by_channel(reactor, round, first, shape);
        if (!has_few_changes)
            fire_lane_by_lane(reactor, round, firing);
        block->samplers->waits(
            &(struct waits){width, round->keys, block->replications, block->flips, round->numbers},
            round->waits);
    }
}

INLINE size_t react_with(const struct reactor *reactor, struct round *round, size_t factors)
{
    size_t vectors = reactor->block->width / LANES;
    if (vectors < USUAL_STRIP)
        return react(reactor, round, (struct unrolling){1, factors});
    if (vectors < LONGEST_STRIP)
        return react(reactor, round, (struct unrolling){USUAL_STRIP, factors});
    return react(reactor, round, (struct unrolling){LONGEST_STRIP, factors});
}

size_t PER_ISA(poisim_react_across)(struct reactor *reactor)
{
    struct round round = {0};
    for (size_t lane = 0; lane < reactor->block->width; lane++) {
        round.ready[lane] = (double)(reactor->ready >> lane & 1);
        round.channels[lane] = -1;
    }
    size_t events = reactor->reactions->is_mass_action
                        ? react_with(reactor, &round, MASS_ACTION_FACTORS)
                        : react_with(reactor, &round, FACTORS);
    write_due_times(reactor, &round);
    return events;
}
