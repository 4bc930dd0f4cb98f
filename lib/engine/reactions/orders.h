/* Keeping a single lane's store of waits full, from within the loop over its ticks.
 *
 * Each event uses up a wait, and orders the one that will take its place in the store. While one
 * vector of orders is collected, the waits of the vector before it are computed, in stages that are
 * spread over the ticks. A tick is one long chain of operations that leaves most of the processor
 * idle, so this costs little. Made all at once, a vector would hold up the ticks behind it. */
#ifndef POISIM_ENGINE_REACTIONS_ORDERS_H
#define POISIM_ENGINE_REACTIONS_ORDERS_H

#include "engine/reactions/reactor.h"
#include "random/wait.h"

enum { OPEN_ORDERS = 2 * LANES, STAGES = 4 };
_Static_assert(MOST_WAITS_AHEAD > OPEN_ORDERS + 1, "a wait must be delivered before it is read");

/* A ring of the latest orders. It does no harm to deliver one twice. */
struct orders {
    uint64_t keys[OPEN_ORDERS];
    double numbers[OPEN_ORDERS];
    double *places[OPEN_ORDERS];
};

/* What one stage leaves to the next. */
struct unfinished {
    struct call call;
    vdouble uniforms;
};

INLINE void write_order(const struct reactor *reactor, struct orders *orders, size_t at,
                        size_t channel, uint64_t number)
{
    orders->keys[at] = reactor->keys[channel];
    orders->numbers[at] = (double)(int64_t)number;
    orders->places[at] = place_in_store(&reactor->store, MOST_WAITS_AHEAD, channel, number);
}

/* Fills the ring with orders for a wait that is in store already, and will stay there longest. */
INLINE void open_orders(const struct reactor *reactor, struct orders *orders)
{
    for (size_t at = 0; at < OPEN_ORDERS; at++)
        write_order(reactor, orders, at, 0, reactor->store.firsts[0] + MOST_WAITS_AHEAD - 1);
}

/* For the vector of orders from `first` on. Stages 0 to 2 share the rounds of Philox, and stage 3
 * takes the logarithms and stores the waits. All take about equally long. */
INLINE void run_stage(const struct wait_store *store, const struct orders *orders, size_t first,
                      struct unfinished *work, size_t stage)
{
    static const int rounds[STAGES] = {4, 4, PHILOX_ROUNDS - 8, 0};
    if (stage == 0)
        work->call =
            call_for_wait(vload_words(orders->keys + first), vload_words(store->replications),
                          vload(orders->numbers + first));
#pragma GCC unroll 4
    for (int i = 0; i < rounds[stage]; i++)
        work->call = next_round(work->call);
    if (stage == 2)
        work->uniforms = uniform_for_wait(work->call, vload_words(store->flips));
    if (stage == 3) {
        vdouble waits = wait_of(work->uniforms);
#pragma GCC unroll 8
        for (size_t i = 0; i < LANES; i++)
            *orders->places[first + i] = waits[i];
    }
}

/* In tick number `tick` since the orders were opened, the channel has begun its wait `number`. */
INLINE void replace_wait(const struct reactor *reactor, struct orders *orders,
                         struct unfinished *work, size_t tick, size_t channel, uint64_t number)
{
    write_order(reactor, orders, tick % OPEN_ORDERS, channel, number + MOST_WAITS_AHEAD);
    size_t other_half = ~tick & LANES;
#pragma GCC unroll 4
    for (size_t stage = 0; stage < STAGES; stage++)
        if (tick % LANES == stage * LANES / STAGES)
            run_stage(&reactor->store, orders, other_half, work, stage);
}

static __attribute__((noinline)) void close_orders(const struct reactor *reactor,
                                                   const struct orders *orders)
{
    struct unfinished work;
    for (size_t first = 0; first < OPEN_ORDERS; first += LANES)
#pragma GCC unroll 4
        for (size_t stage = 0; stage < STAGES; stage++)
            run_stage(&reactor->store, orders, first, &work, stage);
}

#endif
