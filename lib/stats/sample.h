/* The inside of a sample, for the files of this module. */
#ifndef POISIM_STATS_SAMPLE_H
#define POISIM_STATS_SAMPLE_H

#include "stats/inference.h"
#include "stats/tally.h"

struct poisim_sample {
    struct tally tally; /* its sketch is in use only when streaming */
    bool is_streaming;
    double *values; /* unless streaming: all of them as they came, the missing too */
    size_t length, room;
    double *sorted; /* those present, ascending; NULL until it is needed */
    struct error error;
};

/* Fails if the sample is NULL, has refused data, or has fewer than `needed` values. */
poisim_status poisim_sample_check(poisim_sample *sample, double needed);

#endif
