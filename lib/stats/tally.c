#include "stats/tally.h"

#include <math.h>

void poisim_tally_release(struct tally *tally)
{
    poisim_sketch_release(&tally->sketch);
    *tally = (struct tally){.sketch = tally->sketch};
}

bool poisim_tally_add(struct tally *tally, double value)
{
    return poisim_tally_add_repeated(tally, value, 1);
}

bool poisim_tally_add_repeated(struct tally *tally, double value, uint64_t times)
{
    if (isnan(value)) {
        tally->missing += times;
        return true;
    }
    if (!poisim_sketch_add(&tally->sketch, value, (double)times))
        return false;
    poisim_moments_add(&tally->moments, value, (double)times);
    return true;
}

void poisim_tally_pair(struct tally *tally, double first, double second)
{
    if (!isnan(first) && !isnan(second))
        poisim_comoments_add(&tally->pairs, first, second, 1);
}

static void merge_moments(struct tally *tally, const struct tally *other)
{
    poisim_moments_merge(&tally->moments, &other->moments);
    poisim_comoments_merge(&tally->pairs, &other->pairs);
    tally->missing += other->missing;
}

void poisim_tally_take_moments(struct tally *tally, struct tally *other)
{
    merge_moments(tally, other);
    *other = (struct tally){.sketch = other->sketch};
}

bool poisim_tally_merge(struct tally *tally, const struct tally *other)
{
    if (!poisim_sketch_merge(&tally->sketch, &other->sketch))
        return false;
    merge_moments(tally, other);
    return true;
}
