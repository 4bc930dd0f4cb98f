/* Counts allocations and new threads, and makes one of them fail, through the linker's --wrap. */
#ifndef POISIM_TESTS_HOOKS_H
#define POISIM_TESTS_HOOKS_H

#include <stdatomic.h>
#include <stddef.h>

/* The one that is numbered `doomed` fails; none if that is SIZE_MAX. */
extern atomic_size_t allocations, doomed;
extern atomic_size_t threads, doomed_thread;

#endif
