/** @file
 * Counter-based random streams for the host's own draws.
 *
 * What a stream gives depends only on its seed, replication and name, on its step, and on the calls
 * made since that step was set. A stream is for one thread at a time; different streams share
 * nothing. A failed call uses no random numbers and leaves its result alone.
 */
#ifndef POISIM_RANDOM_H
#define POISIM_RANDOM_H

#include <poisim/base.h>

#include <gsl/gsl_rng.h>

POISIM_BEGIN_DECLS

/** A sequence of random numbers. */
typedef struct poisim_stream poisim_stream;

/** A stream at the start of step 0. It is independent of every stream with another seed,
 * replication or name, and of every element of a model, even one of the same name.
 * The name is not kept. The caller frees the stream. NULL if `name` is NULL or memory runs out. */
POISIM_API poisim_stream *poisim_stream_new(uint64_t seed, uint64_t replication, const char *name);

/** Frees the stream and its GSL view. Accepts NULL. */
POISIM_API void poisim_stream_free(poisim_stream *stream);

/** The status of the failure that poisim_stream_error() describes, or POISIM_OK. */
POISIM_API poisim_status poisim_stream_status(const poisim_stream *stream);

/** Why the latest failed call failed, or "" if none has. The stream owns the text, which stands
 * until its next failure. */
POISIM_API const char *poisim_stream_error(const poisim_stream *stream);

/** Goes to the start of the numbers of `step`, which is below 2^40. Each step has an endless
 * sequence of its own, and steps may be visited in any order, or again. */
POISIM_API poisim_status poisim_stream_set_step(poisim_stream *stream, uint64_t step);

/** Draws a uniform number strictly between 0 and 1, with 52 random bits. */
POISIM_API poisim_status poisim_stream_draw_uniform(poisim_stream *stream, double *value);

/** Draws a Poisson count. A mean above 1e15 gives POISIM_ERROR_LIMIT, and a negative one or NaN
 * gives POISIM_ERROR_ARGUMENT. */
POISIM_API poisim_status poisim_stream_draw_poisson(poisim_stream *stream, double mean,
                                                    double *count);

/** Draws the number of successes in `n` trials of probability `p`. An `n` above 2^53 gives
 * POISIM_ERROR_LIMIT. One that is negative or not whole, or a `p` outside [0, 1], gives
 * POISIM_ERROR_ARGUMENT. */
POISIM_API poisim_status poisim_stream_draw_binomial(poisim_stream *stream, double n, double p,
                                                     double *count);

/** The stream as a generator for GSL's distributions; drawing from either advances both. The stream
 * owns it, so do not pass it to gsl_rng_free. gsl_rng_set has no effect on it. NULL if `stream` is
 * NULL. */
POISIM_API gsl_rng *poisim_stream_gsl_rng(poisim_stream *stream);

POISIM_END_DECLS

#endif
