/* The store of a single lane's waits. A wait is computed from its channel, its number and the
 * replication, so what is in store stays right whatever else happens to the lane. */
#include "engine/reactions/reactor.h"

/* No channel has so many events. */
#define NONE_IN_STORE (UINT64_C(1) << 62)

static void empty(struct reactor *reactor)
{
    struct wait_store *store = &reactor->store;
    for (size_t i = 0; i < store->depth; i++) {
        store->replications[i] = reactor->block->replications[0];
        store->flips[i] = reactor->block->flips[0];
    }
    for (size_t channel = 0; channel < reactor->reactions->channels; channel++)
        store->firsts[channel] = NONE_IN_STORE;
}

void poisim_open_wait_store(struct reactor *reactor, size_t depth)
{
    size_t channels = reactor->reactions->channels;
    reactor->store.depth = depth;
    reactor->store.firsts = NEW(&reactor->block->arena, uint64_t, channels);
    reactor->store.waits = new_values(reactor->block, channels * depth);
    empty(reactor);
}

void poisim_check_wait_store(struct reactor *reactor)
{
    if (reactor->store.replications[0] != reactor->block->replications[0] ||
        reactor->store.flips[0] != reactor->block->flips[0])
        empty(reactor);
}

void poisim_make_waits(struct reactor *reactor, size_t channel, uint64_t first)
{
    struct wait_store *store = &reactor->store;
    uint64_t keys[MOST_WAITS_AHEAD];
    double numbers[MOST_WAITS_AHEAD];
    for (size_t i = 0; i < store->depth; i++) {
        keys[i] = reactor->keys[channel];
        numbers[i] = (double)(int64_t)(first + ((i - first) & (store->depth - 1)));
    }
    struct waits waits = {store->depth, keys, store->replications, store->flips, numbers};
    reactor->block->samplers->waits(&waits, store->waits + channel * store->depth);
    store->firsts[channel] = first;
}
