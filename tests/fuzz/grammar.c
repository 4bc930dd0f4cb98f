/* Mutations that keep a formula well formed. */
#include "fuzz.h"

#include <ctype.h>
#include <string.h>

struct term {
    char text[512];
    size_t length;
};

/* Knuth's multiplier for MMIX. */
size_t pick(uint64_t *state, size_t count)
{
    *state = *state * 6364136223846793005U + 1;
    return (size_t)(*state >> 33) % count;
}

static void append(struct term *term, const void *text, size_t length)
{
    if (length > sizeof term->text - term->length)
        return;
    memcpy(term->text + term->length, text, length);
    term->length += length;
}

static void append_leaf(struct term *term, const struct grammar *grammar, bool named,
                        uint64_t *state)
{
    static const char *const numbers[] = {
        "0",   "1",    "2",    "3",     "0.5",   "0.1",    "0.25",   "7",
        "40",  "1000", "(-1)", "1e-9",  "1e15",  "1e308",  "1e-308", "5e-324",
        "1.5", "1e19", "(-0)", "(1/0)", "(0/0)", "(2^53)", "(2^32)", "(-1e308)"};
    const char *leaf = named ? grammar->names[pick(state, grammar->name_count)]
                             : numbers[pick(state, LENGTH_OF(numbers))];
    append(term, leaf, strlen(leaf));
}

/* A leaf, or a form that may have the old operand among its own. */
static struct term new_term(const struct grammar *grammar, const uint8_t *old, size_t length,
                            uint64_t *state)
{
    struct term term = {0};
    const char *form = pick(state, 3) ? grammar->forms[pick(state, grammar->form_count)] : "#";
    for (const char *at = form; *at; at++) {
        if (*at == '#' && form[1] && pick(state, 2))
            append(&term, old, length);
        else if (*at == '#' || *at == '@')
            append_leaf(&term, grammar, *at == '@' || pick(state, 2), state);
        else
            append(&term, at, 1);
    }
    return term;
}

static bool is_in_word(uint8_t byte)
{
    return isalnum(byte) || byte == '_' || byte == '.';
}

/* An operand is a word, with the brackets that follow it. */
static size_t operand_end(const uint8_t *text, size_t size, size_t at)
{
    for (size_t depth = 0; at < size && text[at] != '\n'; at++) {
        if (text[at] == '(' || text[at] == '[')
            depth++;
        else if (depth > 0)
            depth -= text[at] == ')' || text[at] == ']';
        else if (!is_in_word(text[at]))
            break;
    }
    return at;
}

size_t mutate_formulas(const struct grammar *grammar, uint8_t *text, size_t size, size_t capacity,
                       uint64_t state)
{
    for (size_t tries = size > 1 && pick(&state, 4) ? 200 : 0; tries > 0; tries--) {
        size_t at = 1 + pick(&state, size - 1), end = operand_end(text, size, at);
        if (end == at || is_in_word(text[at - 1]) || text[at - 1] == '[' ||
            !grammar->is_formula_at(text, at))
            continue;
        struct term term = new_term(grammar, text + at, end - at, &state);
        if (at + term.length + (size - end) > capacity)
            continue;
        memmove(text + at + term.length, text + end, size - end);
        memcpy(text + at, term.text, term.length);
        return at + term.length + (size - end);
    }
    return LLVMFuzzerMutate(text, size, capacity);
}
