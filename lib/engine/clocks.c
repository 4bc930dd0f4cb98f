/* Winding the clocks of the exact method. A channel's k-th wait is the k-th number of its stream.
 */
#include "engine/kernels.h"

struct winder {
    uint64_t *keys; /* by column */
    uint64_t lane_keys[WIDEST_BLOCK];
    double numbers[WIDEST_BLOCK], waits[WIDEST_BLOCK];
};

void *poisim_link_clocks(struct block *block, const struct instruction *instruction)
{
    struct winder *winder = NEW(&block->arena, struct winder, 1);
    winder->keys = poisim_link_keys(block, instruction);
    return winder;
}

static void draw_waits(const struct block *block, struct winder *winder)
{
    if (!block->host) {
        struct waits waits = {block->width, winder->lane_keys, block->replications, block->flips,
                              winder->numbers};
        block->samplers->waits(&waits, winder->waits);
        return;
    }
    struct stream stream = {.flip = block->flips[0], .host = block->host};
    double u = poisim_stream_uniform(&stream);
    winder->waits[0] = u > 0 ? -log(u) : 1;
}

/* With a mean of 0 the clock stands still until the race has seen the true one. */
static void wind(double *clock, size_t part, double number, double wait)
{
    clock[CLOCK_LEFT * part] = wait;
    clock[CLOCK_SINCE * part] = clock[CLOCK_MEAN * part] = 0;
    clock[CLOCK_DUE * part] = INFINITY;
    clock[CLOCK_EVENTS * part] = number;
}

void poisim_run_wind_clocks(struct block *block, const struct operation *op)
{
    struct winder *winder = op->own;
    for (size_t column = 0; column < op->is->count; column++) {
        for (size_t lane = 0; lane < block->width; lane++) {
            winder->lane_keys[lane] = winder->keys[column];
            winder->numbers[lane] = 0;
        }
        draw_waits(block, winder);
        for (size_t lane = 0; lane < block->width; lane++)
            if (block->live[lane])
                wind(op->in[0] + column * block->width + lane, op->length, 0, winder->waits[lane]);
    }
}

void poisim_run_rewind_clock(struct block *block, const struct operation *op)
{
    struct winder *winder = op->own;
    size_t width = block->width;
    size_t part = op->length;
    double *clocks = op->in[0];
    const double *winners = op->in[1];
    if (width == 1 && !(block->live[0] && winners[0] >= 0))
        return;
    for (size_t lane = 0; lane < width; lane++) {
        size_t column = (size_t)(int32_t)(winners[lane] > 0 ? winners[lane] : 0);
        winder->lane_keys[lane] = winder->keys[column];
        winder->numbers[lane] = clocks[CLOCK_EVENTS * part + column * width + lane] + 1;
    }
    draw_waits(block, winder);
    for (size_t lane = 0; lane < width; lane++)
        if (block->live[lane] && winners[lane] >= 0)
            wind(clocks + (size_t)(int32_t)winners[lane] * width + lane, part,
                 winder->numbers[lane], winder->waits[lane]);
    if (width == 1)
        poisim_touch(block, clocks + CLOCK_MEAN * part + (size_t)winners[0]);
}
