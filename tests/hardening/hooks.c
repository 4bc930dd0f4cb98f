#include "hooks.h"

#include <errno.h>
#include <pthread.h>
#include <stdint.h>

atomic_size_t allocations, doomed = SIZE_MAX;
atomic_size_t threads, doomed_thread = SIZE_MAX;

void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *old, size_t size) __asm__("__real_realloc");
void *hooked_malloc(size_t size) __asm__("__wrap_malloc");
void *hooked_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *hooked_realloc(void *old, size_t size) __asm__("__wrap_realloc");

void *hooked_malloc(size_t size)
{
    return allocations++ == doomed ? NULL : real_malloc(size);
}

void *hooked_calloc(size_t count, size_t size)
{
    return allocations++ == doomed ? NULL : real_calloc(count, size);
}

void *hooked_realloc(void *old, size_t size)
{
    return allocations++ == doomed ? NULL : real_realloc(old, size);
}

typedef int starter(pthread_t *thread, const pthread_attr_t *attributes, void *(*work)(void *),
                    void *context);
starter real_start __asm__("__real_pthread_create");
starter hooked_start __asm__("__wrap_pthread_create");

int hooked_start(pthread_t *thread, const pthread_attr_t *attributes, void *(*work)(void *),
                 void *context)
{
    return threads++ == doomed_thread ? EAGAIN : real_start(thread, attributes, work, context);
}
