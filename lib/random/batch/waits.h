/* The waits of a batch of streams. */
#ifndef POISIM_RANDOM_BATCH_WAITS_H
#define POISIM_RANDOM_BATCH_WAITS_H

#include "random/sampler.h"
#include "random/wait.h"

enum { MOST_INTERLEAVED = 4 };

/* The uniforms of so many vectors from `first` on. Their calls of Philox overlap in time. */
INLINE void draw_uniforms(const struct waits *waits, size_t first, size_t vectors, double *out)
{
    struct call calls[MOST_INTERLEAVED];
#pragma GCC unroll 4
    for (size_t j = 0, at = first; j < vectors; j++, at += LANES)
        calls[j] = call_for_wait(vload_words(waits->keys + at),
                                 vload_words(waits->replications + at), vload(waits->numbers + at));
    philox_all(calls, vectors);
#pragma GCC unroll 4
    for (size_t j = 0, at = first; j < vectors; j++, at += LANES)
        vstore(out + at, uniform_for_wait(calls[j], vload_words(waits->flips + at)));
}

static void sample_waits(const struct waits *waits, double *out)
{
    const struct waits own = *waits;
    const size_t group = (size_t)MOST_INTERLEAVED * LANES;
    size_t done = 0;
    for (; done + group <= own.count; done += group)
        draw_uniforms(&own, done, MOST_INTERLEAVED, out);
    for (; done < own.count; done += LANES)
        draw_uniforms(&own, done, 1, out);
    for (size_t i = 0; i < own.count; i += LANES)
        vstore(out + i, wait_of(vload(out + i)));
}

#endif
