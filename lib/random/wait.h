/* An exponential waiting time of mean 1, by inversion: -log u (Devroye, 1986). It comes in stages,
 * so that callers can overlap those of several vectors. */
#ifndef POISIM_RANDOM_WAIT_H
#define POISIM_RANDOM_WAIT_H

#include "random/elementary.h"
#include "random/philox.h"

INLINE struct call call_for_wait(vword key, vword replication, vdouble number)
{
    return call_for(key, replication, step_words(number), same_words(PURPOSE_SUFFIX));
}

/* The call has had its rounds. */
INLINE vdouble uniform_for_wait(struct call call, vword flip)
{
    return uniform_of(end_call(call).low ^ flip);
}

INLINE vdouble wait_of(vdouble uniform)
{
    return -logarithm_of(uniform);
}

#endif
