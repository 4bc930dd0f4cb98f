/* The samplers for a batch, compiled once per instruction set.
 *
 * Each stage settles what it can and packs the other draws into a queue for the next, so that the
 * dear stages work on full vectors:
 *
 *     screen (zeros) -> sketch (most small means) -> invert (the other small means)
 *         -> propose (the squeeze) <-> judge (bounds, then the logarithms)
 */
#include "random/pack.h"
#include "random/rough.h"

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

typedef uint32_t vhalf __attribute__((vector_size(4 * POISIM_LANES)));

INLINE void store_halves(char *to, vword words)
{
    vhalf halves = __builtin_convertvector(words, vhalf);
    memcpy(to, &halves, sizeof halves);
}

/* Makes the heads of the draws from `first` to `end`, in four rows of 32 bits for each draw that
 * are `stride` bytes apart. Row r has those of the phases 2 r and 2 r + 1. With a stride of 0 there
 * is one row, with just the head of each lane's own step in its lowest bits. */
INLINE void make_heads(const struct batch *shared, size_t first, size_t end, char *rows,
                       size_t stride)
{
    const struct batch batch = *shared; /* a copy, which no store can touch */
    for (size_t i = 0; first + i < end; i += TWO_VECTORS) {
        const size_t at[2] = {i, first + i + LANES < end ? i + LANES : i};
        const struct source sources[2] = {source_from(&batch, first + at[0]),
                                          source_from(&batch, first + at[1])};
        struct call calls[2] = {call_of(sources[0], PURPOSE_HEADS),
                                call_of(sources[1], PURPOSE_HEADS)};
        philox_rounds(calls);
#pragma GCC unroll 2
        for (int j = 0; j < 2; j++) {
            char *to = rows + at[j] * sizeof(uint32_t);
            if (stride) {
                store_halves(to, calls[j].c0 ^ sources[j].flip);
                store_halves(to + stride, calls[j].c1 ^ sources[j].flip);
                store_halves(to + 2 * stride, calls[j].c2 ^ sources[j].flip);
                store_halves(to + 3 * stride, calls[j].c3 ^ sources[j].flip);
                continue;
            }
            struct output bits = end_call(calls[j]);
            vword is_late = -(sources[j].step >> 2 & 1);
            vword word = ((bits.high & is_late) | (bits.low & ~is_late)) ^ sources[j].flip;
            store_halves(to, word >> ((sources[j].step & 3) * HEAD_BITS));
        }
    }
}

static __attribute__((noinline)) void refresh_heads(const struct batch *batch, size_t total,
                                                    size_t stride)
{
    /* It never is 0; the test lets the compiler drop that case. */
    if (stride)
        make_heads(batch, 0, total, (char *)batch->heads, stride);
}

static __attribute__((noinline)) void make_own_heads(const struct batch *batch, size_t first,
                                                     size_t end)
{
    make_heads(batch, first, end, (char *)batch->scratch->heads, 0);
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

/* Up to SAMPLER_CHUNK draws of a batch. A rough tag is a draw's index among them, followed by its
 * head. The heads stand `shift` bits up in their 32. */
struct chunk {
    size_t first, count;
    const char *heads;
    int shift;
    const double *n, *p;
    double *out;
};

INLINE vint rough_tags(const struct chunk *chunk, size_t at)
{
    static const int32_t lane_numbers[WIDEST_VECTOR] = {0, 1, 2, 3, 4, 5, 6, 7};
    vint heads = load_ints(chunk->heads + at * sizeof(uint32_t)) >> chunk->shift & HEAD_MASK;
    return (load_ints(lane_numbers) + (int32_t)at) << HEAD_BITS | heads;
}

/* Hands a draw on to the exact stages. */
INLINE void promote(enum family family, struct sampler_scratch *queue, size_t at,
                    const struct chunk *chunk, int32_t tag)
{
    queue->tags[at] = (uint64_t)tag + (chunk->first << HEAD_BITS);
    queue->n[at] = chunk->n[tag >> HEAD_BITS];
    if (family == BINOMIAL)
        queue->p[at] = chunk->p[tag >> HEAD_BITS];
}

/* Hands on the leading vectors for as long as all their means are large. Returns how many draws. */
INLINE size_t promote_large(enum family family, struct sampler_scratch *queue,
                            const struct chunk *chunk)
{
    size_t i = 0;
    for (; i + FLOATS <= chunk->count; i += FLOATS) {
        vfloat mean = family == POISSON ? narrowed(chunk->n + i)
                                        : narrowed(chunk->n + i) * narrowed(chunk->p + i);
        if (float_bits(mean > (float)SMALLEST_REJECTION_MEAN) != ALL_FLOATS)
            break;
        vint tags = rough_tags(chunk, i);
        for (unsigned j = 0; j < FLOATS; j++)
            queue->tags[i + j] = (uint64_t)tags[j] + (chunk->first << HEAD_BITS);
        memcpy(queue->n + i, chunk->n + i, FLOATS * sizeof(double));
        if (family == BINOMIAL)
            memcpy(queue->p + i, chunk->p + i, FLOATS * sizeof(double));
    }
    return i;
}

/* As narrowed, but NaN where the arguments are out of range. */
INLINE vfloat narrowed_if_valid(enum family family, const double *n, const double *p)
{
    double valid[FLOATS];
    for (size_t i = 0; i < FLOATS; i += LANES) {
        vmask fits = in_range(family, vload(n + i), family == BINOMIAL ? vload(p + i) : vsplat(0));
        vstore(valid + i, vselect(fits, vload(n + i), vsplat(NAN)));
    }
    return narrowed(valid);
}

/* Sets the counts from `from` on to zero, and lists the draws for which that may be wrong. */
INLINE size_t screen(enum family family, bool vouched, struct sampler_scratch *queue,
                     const struct chunk *chunk, size_t from)
{
    size_t length = 0;
    unsigned open = 0;
    for (size_t i = from; i < chunk->count; i += FLOATS) {
        vint tags = rough_tags(chunk, i);
        vfloat n = vouched ? narrowed(chunk->n + i)
                           : narrowed_if_valid(family, chunk->n + i, chunk->p + i);
        vfloat p = family == BINOMIAL ? narrowed(chunk->p + i) : same_floats(1);
        open = float_bits(sketch_zero(n * p, tags & HEAD_MASK)) ^ ALL_FLOATS;
        store_chosen(queue->rough_tags + length, open, tags);
        store_chosen(queue->rough_n + length, open, (vint)n);
        if (family == BINOMIAL)
            store_chosen(queue->rough_p + length, open, (vint)p);
        length += count_floats(open);
        for (size_t j = 0; j < FLOATS; j += LANES)
            vstore(chunk->out + i + j, vsplat(0));
    }
    /* Whatever the batch's padding put into the list came last. */
    return chunk->count % FLOATS ? length - count_floats(open >> (chunk->count % FLOATS)) : length;
}

/* Delivers the counts that a sketch is sure of, and adds the other draws to the queue. */
INLINE size_t sketch_list(enum family family, struct sampler_scratch *queue,
                          const struct chunk *chunk, size_t listed, size_t queued)
{
    /* The last vector is filled with draws that are soon done, and then left out. */
    store_ints(queue->rough_n + listed, (vint){0});
    for (size_t i = 0; i < listed; i += FLOATS) {
        const int32_t *tags = queue->rough_tags + i;
        vfloat p = family == BINOMIAL ? (vfloat)load_ints(queue->rough_p + i) : same_floats(0);
        struct sketched found = sketch_counts(family, (vfloat)load_ints(queue->rough_n + i), p,
                                              load_ints(tags) & HEAD_MASK);
        store_ints(queue->rough_counts + i, found.count);
        unsigned unsure = float_bits(found.unsure) &
                          (listed - i < FLOATS ? (1U << (listed - i)) - 1 : ALL_FLOATS);
        for (; unsure; unsure &= unsure - 1)
            promote(family, queue, queued++, chunk, tags[__builtin_ctz(unsure)]);
    }
    for (size_t i = 0; i < listed; i++)
        chunk->out[queue->rough_tags[i] >> HEAD_BITS] = queue->rough_counts[i];
    return queued;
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
        struct output blocks[2];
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

static __attribute__((noinline)) vdouble full_probability(enum family family, vdouble n, vdouble p,
                                                          vdouble count)
{
    return probability(family, law_of(family, n, p), count);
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
        struct law law = law_of(family, draws.n, draws.p);
        vdouble count = vload(queue->counts + i), level = vload(queue->levels + i);
        struct bounds bounds = bound_probability(family, law, count);
        unsigned rejected = ~vbits(level < bounds.low) & first_lanes(length - i);
        if (rejected & vbits(level < bounds.high))
            rejected &= ~vbits(level < full_probability(family, draws.n, draws.p, count));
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

/* The chunk that starts at `first`, with its heads made. */
INLINE struct chunk chunk_at(const struct batch *batch, size_t first, const double *n,
                             const double *p, double *out)
{
    size_t total = batch->columns * batch->width;
    size_t stride = (total + WIDEST_VECTOR - 1) / WIDEST_VECTOR * WIDEST_VECTOR * sizeof(uint32_t);
    struct chunk chunk = {first,
                          total - first < SAMPLER_CHUNK ? total - first : SAMPLER_CHUNK,
                          (const char *)batch->scratch->heads,
                          0,
                          n + first,
                          p + first,
                          out + first};
    if (!batch->heads) {
        make_own_heads(batch, first, first + chunk.count);
        return chunk;
    }
    if (batch->refresh && first == 0)
        refresh_heads(batch, total, stride);
    chunk.heads = (const char *)batch->heads + batch->phase / 2 * stride + first * sizeof(uint32_t);
    chunk.shift = batch->phase % 2 ? HEAD_BITS : 0;
    return chunk;
}

INLINE bool sample(enum family family, const struct batch *batch, const double *n, const double *p,
                   double *out)
{
    if (batch->host)
        return sample_from_host(family, batch, n, p, out);
    struct sampler_scratch *queue = batch->scratch;
    bool all_valid = true;
    for (size_t first = 0; first < batch->columns * batch->width; first += SAMPLER_CHUNK) {
        const struct chunk chunk = chunk_at(batch, first, n, p, out);
        size_t queued = promote_large(family, queue, &chunk);
        size_t listed = batch->vouched ? screen(family, true, queue, &chunk, queued)
                                       : screen(family, false, queue, &chunk, queued);
        if (listed)
            queued = sketch_list(family, queue, &chunk, listed, queued);
        if (queued)
            all_valid &= (family == POISSON ? settle_poisson : settle_binomial)(batch, queued, out);
    }
    return all_valid;
}

static __attribute__((noinline)) bool sample_many_poissons(const struct batch *batch,
                                                           const double *mean, double *out)
{
    return sample(POISSON, batch, mean, mean, out);
}

static __attribute__((noinline)) bool
sample_many_binomials(const struct batch *batch, const double *n, const double *p, double *out)
{
    return sample(BINOMIAL, batch, n, p, out);
}

/* A simulation that is stepped alone has a few draws, mostly of 0 or 1, and each waits for the one
 * before. Branches on plain bounds let the processor run ahead. Returns false if it cannot tell. */
INLINE bool sample_few(enum family family, const struct batch *batch, const double *n,
                       const double *p, double *out)
{
    if (batch->width > 1 || batch->columns > WIDEST_VECTOR || !batch->heads || !batch->vouched ||
        batch->host)
        return false;
    const struct chunk chunk = chunk_at(batch, 0, n, p, out);
    for (size_t j = 0; j < WIDEST_VECTOR; j += LANES)
        vstore(out + j, vsplat(0));
    for (size_t i = 0; i < chunk.count; i++) {
        uint32_t heads = 0;
        memcpy(&heads, chunk.heads + i * sizeof heads, sizeof heads);
        double above = (HEAD_MASK - (heads >> chunk.shift & HEAD_MASK)) * HEAD_WIDTH;
        double mean = family == POISSON ? n[i] : n[i] * p[i];
        if (mean <= above)
            continue;
        int count = count_by_bounds(family, mean, p[i], above);
        if (count < 0)
            return false;
        out[i] = count;
    }
    return true;
}

static bool sample_poisson(const struct batch *batch, const double *mean, double *out)
{
    return sample_few(POISSON, batch, mean, mean, out) || sample_many_poissons(batch, mean, out);
}

static bool sample_binomial(const struct batch *batch, const double *n, const double *p,
                            double *out)
{
    return sample_few(BINOMIAL, batch, n, p, out) || sample_many_binomials(batch, n, p, out);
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
        struct output blocks[2];
        philox_pair(calls[0], calls[1], blocks);
        for (int j = 0; j < 2; j++)
            vstore(out + at[j], uniform_of(blocks[j].low ^ vload_words(own.flips + at[j])));
    }
    for (size_t i = 0; i < own.count; i += LANES) {
        vdouble u = vload(out + i);
        vstore(out + i, -log_value(log_ratio(u, vsplat(1), u - 1)));
    }
}

const struct samplers PER_ISA(poisim_samplers) = {sample_poisson, sample_binomial, sample_waits};
