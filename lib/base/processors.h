/* How many processors this process can keep busy. */
#ifndef POISIM_BASE_PROCESSORS_H
#define POISIM_BASE_PROCESSORS_H

#include <stddef.h>

/* The least of `most`, the processors in the affinity mask, and the CPU quotas of the process's
 * cgroup and of those above it, each rounded up. A quota that cannot be read is no limit.
 * Nothing is remembered between calls, so the system is not asked if `most` is below 2. */
size_t poisim_processor_count(size_t most);

/* How many threads, the caller's included, share so many tasks. A `setting` of 0 asks for one on
 * each processor. */
static inline size_t thread_count(size_t setting, size_t tasks)
{
    if (setting == 0)
        return poisim_processor_count(tasks);
    return setting < tasks ? setting : tasks;
}

#endif
