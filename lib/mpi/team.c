#include "team.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* MPI counts in an int, so a parcel goes in slices. */
#ifndef POISIM_MPI_SLICE
#define POISIM_MPI_SLICE ((size_t)1 << 30)
#endif

static bool stop(struct team *team, poisim_status status, const char *sentence)
{
    team->status = POISIM_OK;
    poisim_mpi_fail_run(team, status, sentence);
    team->stopped = true;
    return false;
}

static bool succeeds(struct team *team, int code)
{
    if (code == MPI_SUCCESS)
        return true;
    char sentence[MPI_MAX_ERROR_STRING + 16] = "MPI failed: ";
    MPI_Error_string(code, sentence + strlen(sentence), &(int){0});
    return stop(team, POISIM_ERROR_SYSTEM, sentence);
}

static bool is_running(void)
{
    int begun = 0, ended = 0;
    MPI_Initialized(&begun);
    MPI_Finalized(&ended);
    return begun && !ended;
}

MPI_Comm poisim_mpi_from_fortran(int communicator)
{
    return is_running() ? MPI_Comm_f2c((MPI_Fint)communicator) : MPI_COMM_NULL;
}

bool poisim_mpi_join(struct team *team, MPI_Comm communicator, uint64_t first, size_t count)
{
    *team = (struct team){.communicator = communicator};
    if (!is_running())
        return stop(team, POISIM_ERROR_ARGUMENT, "MPI is not running; call MPI_Init() first");
    int between = 0;
    if (communicator != MPI_COMM_NULL &&
        !succeeds(team, MPI_Comm_test_inter(communicator, &between)))
        return false;
    if (communicator == MPI_COMM_NULL || between)
        return stop(team, POISIM_ERROR_ARGUMENT,
                    "the communicator is null or an intercommunicator");
    uint64_t range[] = {first, count};
    if (!succeeds(team, MPI_Comm_rank(communicator, &team->rank)) ||
        !succeeds(team, MPI_Comm_size(communicator, &team->size)) ||
        !succeeds(team, MPI_Bcast(range, 2, MPI_UINT64_T, 0, communicator)))
        return false;
    if (range[0] != first || range[1] != count)
        poisim_mpi_fail(team, POISIM_ERROR_MISMATCH,
                        "the replications are not those that rank 0 was asked for");
    if (count > 0 && count - 1 > UINT64_MAX - first)
        poisim_mpi_fail_run(team, POISIM_ERROR_ARGUMENT,
                            "the numbers of the replications would pass 2^64 - 1");
    return true;
}

void poisim_mpi_fail_run(struct team *team, poisim_status status, const char *sentence)
{
    if (team->status || !status)
        return;
    team->status = status;
    (void)snprintf(team->message, sizeof team->message, "%s", sentence);
}

void poisim_mpi_fail(struct team *team, poisim_status status, const char *sentence)
{
    char text[sizeof team->message];
    (void)snprintf(text, sizeof text, "rank %d: %s", team->rank, sentence);
    poisim_mpi_fail_run(team, status, text);
}

bool poisim_mpi_agree(struct team *team)
{
    int own = team->status ? team->rank : team->size;
    int lowest = 0;
    if (team->stopped ||
        !succeeds(team, MPI_Allreduce(&own, &lowest, 1, MPI_INT, MPI_MIN, team->communicator)))
        return false;
    if (lowest == team->size)
        return true;
    int status = (int)team->status;
    if (succeeds(team, MPI_Bcast(&status, 1, MPI_INT, lowest, team->communicator)) &&
        succeeds(team, MPI_Bcast(team->message, sizeof team->message, MPI_CHAR, lowest,
                                 team->communicator)))
        team->status = (poisim_status)status;
    team->stopped = true;
    return false;
}

void *poisim_mpi_allocate(struct team *team, size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);
    if (!memory)
        poisim_mpi_fail(team, POISIM_ERROR_MEMORY, "out of memory");
    return memory;
}

bool poisim_mpi_spread(struct team *team, int root, struct parcel *own, struct parcel *parcel)
{
    *parcel = (struct parcel){0};
    uint64_t label[] = {own->size, own->cancelled};
    if (team->stopped ||
        !succeeds(team, MPI_Bcast(label, 2, MPI_UINT64_T, root, team->communicator)))
        return false;
    if (team->rank == root) {
        *parcel = *own;
        *own = (struct parcel){0};
    } else {
        size_t size = label[0] < SIZE_MAX ? (size_t)label[0] : SIZE_MAX;
        *parcel = (struct parcel){poisim_mpi_allocate(team, size, 1), size, label[1] != 0};
    }
    bool going = poisim_mpi_agree(team);
    for (size_t sent = 0; going && sent < parcel->size; sent += POISIM_MPI_SLICE) {
        size_t left = parcel->size - sent;
        going = succeeds(team, MPI_Bcast((char *)parcel->bytes + sent,
                                         (int)(left < POISIM_MPI_SLICE ? left : POISIM_MPI_SLICE),
                                         MPI_BYTE, root, team->communicator));
    }
    return going;
}

size_t poisim_mpi_share(const struct team *team, int rank, size_t count)
{
    size_t before = (size_t)rank, extra = count % (size_t)team->size;
    return count / (size_t)team->size * before + (before < extra ? before : extra);
}

poisim_status poisim_mpi_leave(const struct team *team, char *message, size_t size)
{
    if (message && size > 0) {
        size_t length = strnlen(team->message, size - 1);
        /* Not within a character of UTF-8. */
        while (length > 0 && ((unsigned char)team->message[length] & 0xC0U) == 0x80U)
            length--;
        memcpy(message, team->message, length);
        message[length] = '\0';
    }
    return team->status;
}
