#include "experiment/run/threads.h"

#include <signal.h>
#include <time.h>

static struct thread *thread_at(const struct thread_group *group, size_t index)
{
    return (void *)((char *)group->workers + index * group->worker_size);
}

static void *run_thread(void *worker)
{
    struct thread *thread = worker;
    thread->work(worker);
    atomic_store(&thread->finished, true);
    return NULL;
}

/* Signals are for the host to handle, so the new thread starts with all of them blocked. */
static bool start_thread(struct thread *thread, void (*work)(void *))
{
    thread->work = work;
    atomic_store(&thread->finished, false);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    bool started = pthread_create(&thread->id, NULL, run_thread, thread) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

bool poisim_start_threads(struct thread_group *group, void (*work)(void *worker))
{
    for (group->started = 1; group->started < group->count; group->started++)
        if (!start_thread(thread_at(group, group->started), work))
            return false;
    return true;
}

void poisim_join_threads(struct thread_group *group, void (*poll)(void *context), void *context,
                         long pause)
{
    for (size_t i = 1; i < group->started; i++) {
        struct thread *thread = thread_at(group, i);
        while (poll && !atomic_load(&thread->finished)) {
            nanosleep(&(struct timespec){0, pause}, NULL);
            poll(context);
        }
        pthread_join(thread->id, NULL);
    }
}
