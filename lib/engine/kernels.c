/* The operations that are plain vector code. This file is compiled once per instruction set.
 * Every slot is padded to whole vectors, so no loop has a scalar tail. */
#include "engine/race.h"

#define ONE vsplat(1)

/* NaN where either operand is, else `result`. */
INLINE vdouble passing_nan(vdouble result, vdouble a, vdouble b)
{
    return (vdouble)((vmask)result | vunordered(a, b));
}

INLINE vdouble truth(vmask holds, vdouble a, vdouble b)
{
    return passing_nan(vkeep(holds, ONE), a, b);
}

INLINE vmask live_at(const struct block *block, size_t index)
{
    return (vmask)vload_words(block->live + lane_of(block, index));
}

#define ELEMENTWISE(name, operands, result)                           \
    static void name(struct block *block, const struct operation *op) \
    {                                                                 \
        (void)block;                                                  \
        const double *first = op->in[0];                              \
        const double *second = op->in[(operands) > 1];                \
        const double *third = op->in[(operands)-1];                   \
        double *out = op->out;                                        \
        for (size_t i = 0, end = op->length; i < end; i += LANES) {   \
            vdouble a = vload(first + i);                             \
            vdouble b = vload(second + i);                            \
            vdouble c = vload(third + i);                             \
            (void)b, (void)c;                                         \
            vstore(out + i, result);                                  \
        }                                                             \
    }

ELEMENTWISE(add, 2, a + b)
ELEMENTWISE(subtract, 2, a - b)
ELEMENTWISE(multiply, 2, (a * b))
ELEMENTWISE(divide, 2, a / b)
ELEMENTWISE(minimum, 2, passing_nan(vselect(a < b, a, b), a, b))
ELEMENTWISE(maximum, 2, passing_nan(vselect(a > b, a, b), a, b))
ELEMENTWISE(less, 2, truth(a < b, a, b))
ELEMENTWISE(at_most, 2, truth(a <= b, a, b))
ELEMENTWISE(equal, 2, truth(a == b, a, b))
ELEMENTWISE(unequal, 2, truth(a != b, a, b))
ELEMENTWISE(logical_and, 2, vkeep(a != 0, truth(b != 0, a, b)))
ELEMENTWISE(logical_or, 2, vselect(vabs(a) > 0, ONE, truth(b != 0, a, b)))
ELEMENTWISE(share, 2, vkeep(~(a <= 0), vselect(a >= b, ONE, a / b)))
ELEMENTWISE(negate, 1, 0 - a)
ELEMENTWISE(absolute, 1, vabs(a))
ELEMENTWISE(round_down, 1, vfloor(a))
ELEMENTWISE(square_root, 1, vsqrt(a))
ELEMENTWISE(is_missing, 1, vkeep(vunordered(a, a), ONE))
ELEMENTWISE(is_true, 1, vkeep(vabs(a) > 0, ONE))
ELEMENTWISE(copy, 1, a)
ELEMENTWISE(choose, 3, passing_nan(vselect(a != 0, b, c), a, a))

/* Whether `test` finds anything, the padding left out. */
INLINE bool found_anywhere(const struct block *block, const struct operation *op,
                           vmask (*test)(const struct block *, const struct operation *, size_t))
{
    /* A copy, which the compiler can see that no store changes. */
    const struct operation own = *op;
    size_t whole = own.length / LANES * LANES;
    vmask found = {0};
    for (size_t i = 0; i < whole; i += LANES)
        found |= test(block, &own, i);
    if (whole < own.length && vbits(test(block, &own, whole)) & ((1U << (own.length - whole)) - 1))
        return true;
    return vbits(found) != 0;
}

INLINE vmask out_of_range(const struct block *block, const struct operation *op, size_t i)
{
    (void)block;
    const struct check *check = op->is->data;
    vdouble x = vload(op->in[0] + i);
    return ~((x >= check->low) & (x <= check->high));
}

INLINE vmask out_of_range_or_broken(const struct block *block, const struct operation *op, size_t i)
{
    vdouble x = vload(op->in[0] + i);
    return out_of_range(block, op, i) | (x != vfloor(x));
}

static void check(struct block *block, const struct operation *op)
{
    bool whole = ((const struct check *)op->is->data)->whole;
    if (whole ? found_anywhere(block, op, out_of_range_or_broken)
              : found_anywhere(block, op, out_of_range))
        poisim_find_failed_checks(block, op);
}

INLINE vmask add_near_limit(const struct block *block, const struct operation *op, size_t i)
{
    (void)block;
    vdouble sum = vload(op->in[0] + i) + vload(op->in[1] + i);
    vstore(op->out + i, sum);
    return ~(vabs(sum) < LARGEST_WHOLE);
}

static void grow(struct block *block, const struct operation *op)
{
    if (found_anywhere(block, op, add_near_limit))
        poisim_find_inexact_sums(block, op);
}

INLINE vmask exceeds(const struct block *block, const struct operation *op, size_t i)
{
    (void)block;
    return vload(op->in[0] + i) > vload(op->in[1] + i);
}

static void tally(struct block *block, const struct operation *op)
{
    if (found_anywhere(block, op, exceeds))
        poisim_count_tallies(block, op);
}

static void commit(struct block *block, const struct operation *op)
{
    const double *from = op->in[0];
    double *to = op->in[1];
    const uint64_t *live = block->live;
    size_t lanes = block->width - 1;
    for (size_t i = 0, end = op->length; i < end; i += LANES)
        vstore(to + i,
               vselect((vmask)vload_words(live + (i & lanes)), vload(from + i), vload(to + i)));
}

static void halt(struct block *block, const struct operation *op)
{
    if (block->width == 1) {
        block->any_live = block->live[0] && !(fabs(op->in[0][0]) > 0);
        set_live(block, 0, block->any_live);
        return;
    }
    vmask any = {0};
    for (size_t i = 0, end = block->width; i < end; i += LANES) {
        vmask live = live_at(block, i) & ~(vabs(vload(op->in[0] + i)) > 0);
        vstore_words(block->live + i, (vword)live);
        any |= live;
    }
    block->any_live = vbits(any) != 0;
}

/* A term is one column, or with `stride` 2 the product of two. `own` has their offsets. */
INLINE vdouble term_at(const double *values, const uint32_t *term, size_t stride)
{
    return stride == 1 ? vload(values + term[0])
                       : vload(values + term[0]) * vload(values + term[1]);
}

INLINE void sum_row(const double *values, const uint32_t *first, const uint32_t *end, size_t stride,
                    size_t width, double *out)
{
    enum { STRIP = WIDEST_VECTOR / LANES };
    for (size_t i = 0; i < width; i += WIDEST_VECTOR) {
        vdouble sums[STRIP];
        for (size_t v = 0; v < STRIP; v++)
            sums[v] = term_at(values + i + v * LANES, first, stride);
        for (const uint32_t *term = first + stride; term < end; term += stride)
            for (size_t v = 0; v < STRIP; v++)
                sums[v] += term_at(values + i + v * LANES, term, stride);
        for (size_t v = 0; v < STRIP; v++)
            vstore(out + i + v * LANES, sums[v]);
    }
}

INLINE double sum_single(const double *values, const uint32_t *first, const uint32_t *end,
                         size_t stride)
{
    double sum = stride == 1 ? values[first[0]] : values[first[0]] * values[first[1]];
    for (const uint32_t *term = first + stride; term < end; term += stride)
        sum += stride == 1 ? values[term[0]] : values[term[0]] * values[term[1]];
    return sum;
}

INLINE void sum_rows(const struct block *block, const struct operation *op, size_t stride)
{
    const uint32_t *starts = ((const struct terms *)op->is->data)->starts;
    const uint32_t *offsets = op->own;
    const double *values = block->values;
    size_t width = block->width;
    double *out = op->out;
    for (size_t row = 0, rows = op->is->count; row < rows; row++, out += width) {
        const uint32_t *first = offsets + starts[row];
        const uint32_t *end = offsets + starts[row + 1];
        if (width == 1)
            *out = first < end ? sum_single(values, first, end, stride) : 0;
        else if (first < end)
            sum_row(values, first, end, stride, width, out);
        else
            memset(out, 0, width * sizeof *out);
    }
}

static void combine(struct block *block, const struct operation *op)
{
    sum_rows(block, op, 1);
}

static void dot(struct block *block, const struct operation *op)
{
    sum_rows(block, op, 2);
}

const struct vector_kernels *PER_ISA(poisim_vector_kernels)(void)
{
    static const struct vector_kernels kernels = {.race_along = PER_ISA(poisim_race_along),
                                                  .by_opcode = {
                                                      [OP_ADD] = add,
                                                      [OP_SUBTRACT] = subtract,
                                                      [OP_MULTIPLY] = multiply,
                                                      [OP_DIVIDE] = divide,
                                                      [OP_MIN] = minimum,
                                                      [OP_MAX] = maximum,
                                                      [OP_LESS] = less,
                                                      [OP_AT_MOST] = at_most,
                                                      [OP_EQUAL] = equal,
                                                      [OP_UNEQUAL] = unequal,
                                                      [OP_AND] = logical_and,
                                                      [OP_OR] = logical_or,
                                                      [OP_SHARE] = share,
                                                      [OP_NEGATE] = negate,
                                                      [OP_ABS] = absolute,
                                                      [OP_FLOOR] = round_down,
                                                      [OP_SQRT] = square_root,
                                                      [OP_IS_MISSING] = is_missing,
                                                      [OP_TRUTH] = is_true,
                                                      [OP_COPY] = copy,
                                                      [OP_SELECT] = choose,
                                                      [OP_COMBINE] = combine,
                                                      [OP_DOT] = dot,
                                                      [OP_CHECK] = check,
                                                      [OP_GROW] = grow,
                                                      [OP_TALLY] = tally,
                                                      [OP_COMMIT] = commit,
                                                      [OP_HALT] = halt,
                                                      [OP_RACE] = PER_ISA(poisim_run_race),
                                                      [OP_EARLIEST] = PER_ISA(poisim_run_earliest),
                                                      [OP_ONE_HOT] = PER_ISA(poisim_run_one_hot),
                                                  }};
    return &kernels;
}
