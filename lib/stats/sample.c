/* Making, filling and freeing a sample. */
#include "stats/sample.h"

#include <stdlib.h>

static poisim_status refuse_memory(poisim_sample *sample)
{
    return poisim_refuse(&sample->error, POISIM_ERROR_MEMORY, "out of memory for more values");
}

poisim_status poisim_sample_check(poisim_sample *sample, double needed)
{
    if (!sample)
        return POISIM_ERROR_ARGUMENT;
    if (sample->error.sticks)
        return sample->error.status;
    return poisim_moments_need(&sample->tally.moments, needed, &sample->error);
}

poisim_sample *poisim_sample_new(const double *values, size_t count)
{
    poisim_sample *sample = calloc(1, sizeof *sample);
    if (poisim_sample_add(sample, values, count) == POISIM_ERROR_MEMORY) {
        poisim_sample_free(sample);
        return NULL;
    }
    return sample;
}

void poisim_sample_free(poisim_sample *sample)
{
    if (!sample)
        return;
    poisim_tally_release(&sample->tally);
    free(sample->values);
    free(sample->sorted);
    free(sample);
}

const char *poisim_sample_error(const poisim_sample *sample)
{
    return sample ? sample->error.message : "the sample is NULL";
}

void poisim_sample_clear_error(poisim_sample *sample)
{
    if (sample)
        poisim_error_clear(&sample->error);
}

uint64_t poisim_sample_count(const poisim_sample *sample)
{
    return sample ? (uint64_t)sample->tally.moments.weight : 0;
}

uint64_t poisim_sample_missing(const poisim_sample *sample)
{
    return sample ? sample->tally.missing : 0;
}

/* Counts are held in doubles. */
static poisim_status check_total(poisim_sample *sample, uint64_t more)
{
    if (more <= (UINT64_C(1) << 53U) - poisim_sample_count(sample) - sample->tally.missing)
        return POISIM_OK;
    return poisim_refuse(&sample->error, POISIM_ERROR_LIMIT, "a sample holds at most 2^53 values");
}

static bool reserve(poisim_sample *sample, size_t count)
{
    if (sample->is_streaming)
        return poisim_sketch_reserve(&sample->tally.sketch, count);
    if (count <= sample->room - sample->length)
        return true;
    size_t room = sample->length + (count > sample->length ? count : sample->length);
    double *values = reallocarray(sample->values, room, sizeof *values);
    if (values) {
        sample->values = values;
        sample->room = room;
    }
    return values != NULL;
}

/* There must be room. */
static void append(poisim_sample *sample, const double *values, size_t count)
{
    free(sample->sorted);
    sample->sorted = NULL;
    for (size_t i = 0; i < count; i++) {
        if (sample->is_streaming || isnan(values[i]))
            poisim_tally_add(&sample->tally, values[i]);
        else
            poisim_moments_add(&sample->tally.moments, values[i], 1);
        if (!sample->is_streaming)
            sample->values[sample->length++] = values[i];
    }
}

poisim_status poisim_sample_add(poisim_sample *sample, const double *values, size_t count)
{
    poisim_status status = poisim_sample_check(sample, 0);
    if (status || (status = check_total(sample, count)))
        return status;
    if (!values && count > 0)
        return poisim_refuse(&sample->error, POISIM_ERROR_ARGUMENT, "the values are NULL");
    for (size_t i = 0; i < count; i++)
        if (isinf(values[i]))
            return poisim_refuse(&sample->error, POISIM_ERROR_VALUE,
                                 "the value at index %zu is infinite; NaN marks a missing one", i);
    if (!reserve(sample, count))
        return refuse_memory(sample);
    append(sample, values, count);
    return POISIM_OK;
}
