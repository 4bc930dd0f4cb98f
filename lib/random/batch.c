/* The samplers for a batch, compiled once per instruction set.
 *
 * Each stage settles what it can and packs the other draws into a queue for the next, so that the
 * dear stages work on full vectors:
 *
 *     screen (zeros) -> invert (small means) -> propose (the squeeze) <-> judge (the logarithms)
 */
#include "random/law.h"
#include "random/pack.h"

enum { TWO_VECTORS = 2 * LANES };

/* What names the streams of a vector of draws. */
struct source {
    vword key, replication, step, flip;
};

/* For the draws from `first` on, which lie in one column unless the width is 1. */
INLINE struct source source_from(const struct batch *batch, size_t first)
{
    if (batch->width == 1)
        return (struct source){vload_words(batch->keys + first), same_words(batch->replications[0]),
                               step_words(vsplat(batch->steps[0])), same_words(batch->flips[0])};
    size_t lane = first & (batch->width - 1);
    return (struct source){same_words(batch->keys[first >> __builtin_ctzll(batch->width)]),
                           vload_words(batch->replications + lane),
                           step_words(vload(batch->steps + lane)),
                           vload_words(batch->flips + lane)};
}

/* For queued draws. A tag is the draw's index in the batch, followed by its head. */
INLINE struct source source_of(const struct batch *batch, const uint64_t *tags)
{
    vword key = {0}, replication = {0}, flip = {0};
    vdouble steps = {0};
#pragma GCC unroll 8
    for (unsigned i = 0; i < LANES; i++) {
        size_t index = tags[i] >> HEAD_BITS, lane = index & (batch->width - 1);
        key[i] = batch->keys[index >> __builtin_ctzll(batch->width)];
        replication[i] = batch->replications[lane];
        flip[i] = batch->flips[lane];
        steps[i] = batch->steps[lane];
    }
    return (struct source){key, replication, step_words(steps), flip};
}

/* The same for those from `at` on. Where means are large, the queue holds long unbroken runs. */
INLINE struct source source_at(const struct batch *batch, size_t at, size_t length)
{
    const uint64_t *tags = batch->scratch->tags + at;
    size_t first = tags[0] >> HEAD_BITS, last = tags[LANES - 1] >> HEAD_BITS;
    bool unbroken = at + LANES <= length && last - first == LANES - 1 &&
                    (batch->width == 1 || (first ^ last) < batch->width);
    return unbroken ? source_from(batch, first) : source_of(batch, tags);
}

INLINE struct call call_of(struct source source, unsigned purpose)
{
    if (purpose == PURPOSE_HEADS)
        source.step /= STEPS_PER_HEAD_CALL;
    return call_for(source.key, source.replication, source.step, same_words(purpose));
}

/* Makes the heads of the draws from `first` to `end`. The low word of a call holds those of phases
 * 0 to 3, and the high word those of 4 to 7. With `high` NULL, `low` gets just the head of each
 * lane's own step, in its lowest bits. */
static void make_heads(const struct batch *shared, size_t first, size_t end, uint64_t *low,
                       uint64_t *high)
{
    const struct batch batch = *shared; /* a copy, which no store can touch */
    for (size_t i = 0; first + i < end; i += TWO_VECTORS) {
        const size_t at[2] = {i, first + i + LANES < end ? i + LANES : i};
        const struct source sources[2] = {source_from(&batch, first + at[0]),
                                          source_from(&batch, first + at[1])};
        struct block blocks[2];
        philox_pair(call_of(sources[0], PURPOSE_HEADS), call_of(sources[1], PURPOSE_HEADS), blocks);
#pragma GCC unroll 2
        for (int j = 0; j < 2; j++) {
            vword early = blocks[j].low ^ sources[j].flip, late = blocks[j].high ^ sources[j].flip;
            if (high) {
                vstore_words(high + at[j], late);
            } else {
                vword is_late = -(sources[j].step >> 2 & 1);
                early =
                    ((late & is_late) | (early & ~is_late)) >> ((sources[j].step & 3) * HEAD_BITS);
            }
            vstore_words(low + at[j], early);
        }
    }
}

/* A vector of queued draws. A stage writes its queue over the one that it reads, never ahead. */
struct draws {
    vword tags;
    vdouble n, p;
};

INLINE struct draws queued(enum family family, const struct sampler_scratch *queue, size_t at)
{
    return (struct draws){vload_words(queue->tags + at), vload(queue->n + at),
                          family == BINOMIAL ? vload(queue->p + at) : vsplat(0)};
}

/* Returns the new length. */
INLINE size_t enqueue(enum family family, struct sampler_scratch *queue, size_t length,
                      unsigned chosen, struct draws draws)
{
    vstore_words(queue->tags + length, (vword)pack(chosen, (vdouble)draws.tags));
    vstore(queue->n + length, pack(chosen, draws.n));
    if (family == BINOMIAL)
        vstore(queue->p + length, pack(chosen, draws.p));
    return length + count_lanes(chosen);
}

/* Fills the last vector with copies of the last draw. They all come to the same count. */
INLINE void pad(enum family family, struct sampler_scratch *queue, size_t length)
{
    vstore_words(queue->tags + length, same_words(queue->tags[length - 1]));
    vstore(queue->n + length, vsplat(queue->n[length - 1]));
    if (family == BINOMIAL)
        vstore(queue->p + length, vsplat(queue->p[length - 1]));
}

INLINE void deliver(double *out, const uint64_t *tags, vdouble counts)
{
#pragma GCC unroll 8
    for (unsigned i = 0; i < LANES; i++)
        out[tags[i] >> HEAD_BITS] = counts[i];
}

/* Sets the counts from `first` to `end` to zero, and queues the draws for which that may be wrong.
 * Their heads stand `shift` bits up in `heads`, which starts at the first. */
INLINE size_t screen(enum family family, struct sampler_scratch *queue, const uint64_t *heads,
                     uint64_t shift, const double *n, const double *p, double *out, size_t first,
                     size_t end)
{
    static const uint64_t lane_numbers[WIDEST_VECTOR] = {0, 1, 2, 3, 4, 5, 6, 7};
    vword places = (vload_words(lane_numbers) + first) << HEAD_BITS;
    size_t length = 0;
    unsigned open = 0;
    for (size_t i = first; i < end; i += LANES, places += LANES << HEAD_BITS) {
        vword head = vload_words(heads + (i - first)) >> shift & HEAD_MASK;
        struct draws draws = {places | head, vload(n + i),
                              family == BINOMIAL ? vload(p + i) : vsplat(0)};
        open = vbits(surely_zero(family, draws.n, draws.p, head)) ^ ALL_LANES;
        length = enqueue(family, queue, length, open, draws);
        vstore(out + i, vsplat(0));
    }
    /* Whatever the batch's padding put into the queue came last. */
    return end % LANES ? length - count_lanes(open >> (end % LANES)) : length;
}

/* One draw in thousands needs its tail. */
static __attribute__((noinline, cold)) vdouble invert_with_tails(enum family family,
                                                                 const struct batch *batch,
                                                                 const uint64_t *tags, vdouble n,
                                                                 vdouble p)
{
    struct source source = source_of(batch, tags);
    return invert_whole(family, law_of(family, n, p), vload_words(tags) & HEAD_MASK,
                        philox(call_of(source, PURPOSE_TAIL)).low ^ source.flip);
}

/* Settles the small means and the arguments out of range, and leaves the large means queued. */
INLINE size_t invert_queue(enum family family, const struct batch *batch, size_t length,
                           double *out, bool *all_valid)
{
    struct sampler_scratch *queue = batch->scratch;
    size_t left = 0;
    pad(family, queue, length);
    for (size_t i = 0; i < length; i += LANES) {
        struct draws draws = queued(family, queue, i);
        vmask valid = in_range(family, draws.n, draws.p);
        vmask large = both(valid, law_of(family, draws.n, draws.p).mean >= SMALLEST_REJECTION_MEAN);
        if (vbits(large) != ALL_LANES) {
            vdouble n = vkeep(valid ^ large, draws.n), p = vkeep(valid, draws.p);
            struct inversion found = invert(family, law_of(family, n, p),
                                            head_start(draws.tags & HEAD_MASK), HEAD_WIDTH);
            if (vbits(found.unsure))
                found.count = invert_with_tails(family, batch, queue->tags + i, n, p);
            deliver(out, queue->tags + i, vselect(valid, found.count, vsplat(NAN)));
            *all_valid &= vbits(valid) == ALL_LANES;
        }
        if (vbits(large) == ALL_LANES && left == i)
            left += count_lanes(first_lanes(length - i)); /* they are in place */
        else if (vbits(large))
            left = enqueue(family, queue, left, vbits(large) & first_lanes(length - i), draws);
    }
    return left;
}

/* Puts two uniforms for each queued draw where its trial's count and level will stand. An
 * antithetic lane keeps its twin's luck, so that the two mostly accept the same trial. */
static __attribute__((noinline)) void make_uniforms(const struct batch *shared, size_t length,
                                                    unsigned trial)
{
    const struct batch batch = *shared;
    struct sampler_scratch *queue = batch.scratch;
    unsigned purpose = PURPOSE_TRIAL + trial;
    for (size_t i = 0; i < length; i += TWO_VECTORS) {
        const size_t at[2] = {i, i + LANES < length ? i + LANES : i};
        const struct source sources[2] = {source_at(&batch, at[0], length),
                                          source_at(&batch, at[1], length)};
        struct block blocks[2];
        philox_pair(call_of(sources[0], purpose), call_of(sources[1], purpose), blocks);
        for (int j = 0; j < 2; j++) {
            vstore(queue->counts + at[j], uniform_of(blocks[j].low ^ sources[j].flip));
            vstore(queue->levels + at[j], uniform_of(blocks[j].high));
        }
    }
}

/* Delivers a trial count for each draw, and leaves those queued that the squeeze does not accept.
 */
INLINE size_t propose_queue(enum family family, const struct batch *batch, size_t length,
                            double *out, unsigned number)
{
    struct sampler_scratch *queue = batch->scratch;
    pad(family, queue, length);
    make_uniforms(batch, length, number);
    size_t left = 0;
    for (size_t i = 0; i < length; i += LANES) {
        struct draws draws = queued(family, queue, i);
        struct law law = law_of(family, draws.n, draws.p);
        struct trial trial =
            propose(family, law, vload(queue->counts + i), vload(queue->levels + i));
        deliver(out, queue->tags + i, unmirror(family, law, trial.count));
        unsigned open = ~vbits(trial.squeezed) & first_lanes(length - i);
        vstore(queue->counts + left, pack(open, trial.count));
        vstore(queue->levels + left, pack(open, trial.level));
        left = enqueue(family, queue, left, open, draws);
    }
    return left;
}

/* Leaves those draws queued whose trial is rejected. */
INLINE size_t judge_queue(enum family family, struct sampler_scratch *queue, size_t length)
{
    size_t left = 0;
    pad(family, queue, length);
    vstore(queue->counts + length, vsplat(queue->counts[length - 1]));
    vstore(queue->levels + length, vsplat(0));
    for (size_t i = 0; i < length; i += LANES) {
        struct draws draws = queued(family, queue, i);
        vdouble chance =
            probability(family, law_of(family, draws.n, draws.p), vload(queue->counts + i));
        unsigned rejected = ~vbits(vload(queue->levels + i) < chance) & first_lanes(length - i);
        left = enqueue(family, queue, left, rejected, draws);
    }
    return left;
}

/* Gives each queued draw its count. Returns false if any is NaN. */
INLINE bool settle(enum family family, const struct batch *shared, size_t length, double *out)
{
    const struct batch batch = *shared;
    bool all_valid = true;
    length = invert_queue(family, &batch, length, out, &all_valid);
    for (unsigned trial = 0; length && trial < MOST_TRIALS; trial++) {
        length = propose_queue(family, &batch, length, out, trial);
        if (length)
            length = judge_queue(family, batch.scratch, length);
    }
    for (size_t i = 0; i < length; i++)
        out[batch.scratch->tags[i] >> HEAD_BITS] = NAN;
    return all_valid && length == 0;
}

/* These stay out of line, so that a call which ends at the screen does not pay for their frames. */
static __attribute__((noinline)) bool settle_poisson(const struct batch *batch, size_t length,
                                                     double *out)
{
    return settle(POISSON, batch, length, out);
}

static __attribute__((noinline)) bool settle_binomial(const struct batch *batch, size_t length,
                                                      double *out)
{
    return settle(BINOMIAL, batch, length, out);
}

/* One draw after another, so that the generator is used in the same order at any vector width. */
static __attribute__((noinline)) bool sample_from_host(enum family family,
                                                       const struct batch *batch, const double *n,
                                                       const double *p, double *out)
{
    struct stream stream = {.host = batch->host};
    bool all_valid = true;
    for (size_t i = 0; i < batch->columns * batch->width; i++) {
        stream.flip = batch->flips[i & (batch->width - 1)];
        out[i] = family == POISSON ? poisim_stream_poisson(&stream, n[i])
                                   : poisim_stream_binomial(&stream, n[i], p[i]);
        all_valid &= !isnan(out[i]);
    }
    return all_valid;
}

INLINE bool sample(enum family family, const struct batch *batch, const double *n, const double *p,
                   double *out)
{
    if (batch->host)
        return sample_from_host(family, batch, n, p, out);
    size_t total = batch->columns * batch->width;
    /* The batch keeps all the low words of its heads, and then all the high ones. */
    size_t padded = (total + WIDEST_VECTOR - 1) / WIDEST_VECTOR * WIDEST_VECTOR;
    if (batch->heads && batch->refresh)
        make_heads(batch, 0, total, batch->heads, batch->heads + padded);
    bool all_valid = true;
    for (size_t first = 0; first < total; first += SAMPLER_CHUNK) {
        size_t end = total - first < SAMPLER_CHUNK ? total : first + SAMPLER_CHUNK;
        const uint64_t *heads = batch->scratch->heads;
        unsigned shift = 0;
        if (batch->heads) {
            heads = batch->heads + batch->phase / 4 * padded + first;
            shift = batch->phase % 4 * HEAD_BITS;
        } else {
            make_heads(batch, first, end, batch->scratch->heads, NULL);
        }
        size_t length = screen(family, batch->scratch, heads, shift, n, p, out, first, end);
        if (length)
            all_valid &= (family == POISSON ? settle_poisson : settle_binomial)(batch, length, out);
    }
    return all_valid;
}

static bool sample_poisson(const struct batch *batch, const double *mean, double *out)
{
    return sample(POISSON, batch, mean, NULL, out);
}

static bool sample_binomial(const struct batch *batch, const double *n, const double *p,
                            double *out)
{
    return sample(BINOMIAL, batch, n, p, out);
}

static void sample_waits(const struct waits *waits, double *out)
{
    const struct waits own = *waits;
    for (size_t i = 0; i < own.count; i += TWO_VECTORS) {
        const size_t at[2] = {i, i + LANES < own.count ? i + LANES : i};
        struct call calls[2];
        for (int j = 0; j < 2; j++)
            calls[j] =
                call_for(vload_words(own.keys + at[j]), vload_words(own.replications + at[j]),
                         step_words(vload(own.numbers + at[j])), same_words(PURPOSE_TAIL));
        struct block blocks[2];
        philox_pair(calls[0], calls[1], blocks);
        for (int j = 0; j < 2; j++) {
            vdouble u = uniform_of(blocks[j].low ^ vload_words(own.flips + at[j]));
            vstore(out + at[j], -log_value(log_ratio(u, vsplat(1), u - 1)));
        }
    }
}

const struct samplers PER_ISA(poisim_samplers) = {sample_poisson, sample_binomial, sample_waits};
