#include "stats/sketch.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static uint32_t capacity_of(const struct sketch *sketch)
{
    return sketch->capacity ? sketch->capacity : SKETCH_CAPACITY;
}

/* Keys rise with the values: a negative number's bits are reversed in order and put first. */
static uint64_t key_of(double value, uint32_t shift)
{
    const uint64_t sign = UINT64_C(1) << 63U;
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (bits & sign ? ~bits : bits | sign) >> shift;
}

static bool share_a_bin(double a, double b, uint32_t shift)
{
    return key_of(a, shift) == key_of(b, shift);
}

static void absorb(struct bin *bin, struct bin other)
{
    bin->low = other.low < bin->low ? other.low : bin->low;
    bin->high = other.high > bin->high ? other.high : bin->high;
    bin->weight += other.weight;
}

/* Joins neighbours that share a key, dropping more bits until the bins fit. At a shift of 63 only
 * the sign is left, so this ends. */
static void compact(struct sketch *sketch)
{
    for (;; sketch->shift++) {
        struct bin *bins = sketch->bins;
        uint32_t last = 0;
        for (uint32_t i = 1; i < sketch->used; i++) {
            if (share_a_bin(bins[last].low, bins[i].low, sketch->shift))
                absorb(&bins[last], bins[i]);
            else
                bins[++last] = bins[i];
        }
        sketch->used = last + 1;
        if (sketch->used <= capacity_of(sketch))
            return;
    }
}

static bool resize(struct sketch *sketch, uint32_t room)
{
    struct bin *bins = realloc(sketch->bins, room * sizeof *bins);
    if (bins) {
        sketch->bins = bins;
        sketch->room = room;
    }
    return bins != NULL;
}

void poisim_sketch_release(struct sketch *sketch)
{
    free(sketch->bins);
    *sketch = (struct sketch){.capacity = sketch->capacity};
}

bool poisim_sketch_reserve(struct sketch *sketch, size_t count)
{
    /* One bin over the capacity is there between an insertion and the compaction after it. */
    uint32_t most = capacity_of(sketch) + 1;
    uint32_t needed = count < most - sketch->used ? sketch->used + (uint32_t)count : most;
    if (needed <= sketch->room)
        return true;
    uint32_t doubled = 2 * sketch->room < most ? 2 * sketch->room : most;
    return resize(sketch, needed > doubled ? needed : doubled);
}

/* The first bin that does not lie wholly below `value`. */
static uint32_t find(const struct sketch *sketch, double value)
{
    if (sketch->used == 0)
        return 0;
    /* Counts mostly fill a run of whole numbers, where the distance from the lowest is the index.
     */
    double guess = value - sketch->bins[0].low;
    if (guess >= 0 && guess < sketch->used && sketch->bins[(uint32_t)guess].low == value)
        return (uint32_t)guess;
    uint32_t first = 0;
    for (uint32_t length = sketch->used; length > 1; length -= length / 2)
        first += (length / 2) * (sketch->bins[first + length / 2 - 1].high < value); /* no branch */
    return first + (sketch->bins[first].high < value);
}

bool poisim_sketch_add(struct sketch *sketch, double value, double weight)
{
    value += 0.0; /* -0 becomes 0 */
    struct bin alone = {value, value, weight};
    uint32_t at = find(sketch, value);
    if (at < sketch->used && share_a_bin(sketch->bins[at].low, value, sketch->shift)) {
        absorb(&sketch->bins[at], alone);
    } else if (at > 0 && share_a_bin(sketch->bins[at - 1].low, value, sketch->shift)) {
        absorb(&sketch->bins[at - 1], alone);
    } else {
        if (!poisim_sketch_reserve(sketch, 1))
            return false;
        memmove(sketch->bins + at + 1, sketch->bins + at, (sketch->used - at) * sizeof alone);
        sketch->bins[at] = alone;
        if (++sketch->used > capacity_of(sketch))
            compact(sketch);
    }
    return true;
}

bool poisim_sketch_merge(struct sketch *sketch, const struct sketch *other)
{
    if (other->used == 0)
        return true;
    struct sketch both = {.capacity = sketch->capacity,
                          .shift = sketch->shift > other->shift ? sketch->shift : other->shift};
    if (!resize(&both, sketch->used + other->used))
        return false;
    for (uint32_t i = 0, j = 0; i < sketch->used || j < other->used;) {
        bool is_ours =
            j == other->used || (i < sketch->used && sketch->bins[i].low < other->bins[j].low);
        both.bins[both.used++] = is_ours ? sketch->bins[i++] : other->bins[j++];
    }
    compact(&both);
    resize(&both, both.used); /* if this fails, the larger block serves */
    free(sketch->bins);
    *sketch = both;
    return true;
}

static bool is_sound(const struct sketch *sketch)
{
    uint32_t capacity = capacity_of(sketch), shift = sketch->shift;
    if (capacity < SKETCH_LEAST_CAPACITY || capacity > SKETCH_MOST_CAPACITY ||
        sketch->used > capacity || shift > 63)
        return false;
    for (uint32_t i = 0; i < sketch->used; i++) {
        const struct bin *bin = &sketch->bins[i];
        if (!(isfinite(bin->low) && isfinite(bin->high) && isfinite(bin->weight) &&
              bin->weight > 0 && bin->low <= bin->high && share_a_bin(bin->low, bin->high, shift)))
            return false;
        if (i > 0 && (bin[-1].high >= bin->low || share_a_bin(bin[-1].high, bin->low, shift)))
            return false;
    }
    return true;
}

poisim_status poisim_sketch_load(struct sketch *sketch, const struct sketch *saved,
                                 struct error *error)
{
    if (!is_sound(saved))
        return poisim_fail(error, POISIM_ERROR_ARGUMENT, "the saved distribution is damaged");
    struct sketch copy = {.capacity = saved->capacity};
    if (!poisim_sketch_merge(&copy, saved))
        return poisim_fail_memory(error);
    free(sketch->bins);
    *sketch = copy;
    return POISIM_OK;
}

bool poisim_sketch_is_exact(const struct sketch *sketch)
{
    for (uint32_t i = 0; i < sketch->used; i++)
        if (sketch->bins[i].low < sketch->bins[i].high)
            return false;
    return true;
}

struct bracket poisim_sketch_at_rank(const struct sketch *sketch, double rank)
{
    const struct bin *bin = sketch->bins;
    for (; bin + 1 < sketch->bins + sketch->used && rank >= bin->weight; bin++)
        rank -= bin->weight;
    if (rank == 0 || rank >= bin->weight - 1) {
        double end = rank == 0 ? bin->low : bin->high;
        return (struct bracket){end, end, end};
    }
    double guess = bin->low + (bin->high - bin->low) * (rank / (bin->weight - 1));
    return (struct bracket){fmin(guess, bin->high), bin->low, bin->high};
}

double poisim_sketch_weight_between(const struct sketch *sketch, double low, double high)
{
    double weight = 0;
    for (uint32_t i = find(sketch, low); i < sketch->used && sketch->bins[i].low <= high; i++) {
        const struct bin *bin = &sketch->bins[i];
        double width = bin->high - bin->low;
        double inside = fmin(bin->high, high) - fmax(bin->low, low);
        weight += width > 0 ? bin->weight * (inside / width) : bin->weight;
    }
    return weight;
}
