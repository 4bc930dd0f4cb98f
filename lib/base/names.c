#include "base/names.h"

#include "base/text.h"

#include <string.h>

uint64_t poisim_hash_name(const char *name, size_t length)
{
    uint64_t hash = length;
    for (size_t start = 0; start < length; start += 8) {
        uint64_t word = 0;
        for (size_t i = start; i < length && i < start + 8; i++)
            word = word << 8 | (unsigned char)name[i];
        hash = hash_on(hash, word);
    }
    return hash;
}

/* The entry that holds the name, or the empty one where it belongs. */
static struct name_entry *probe(const struct names *names, const char *name, size_t length)
{
    for (size_t i = poisim_hash_name(name, length);; i++) {
        struct name_entry *entry = &names->entries[i & (names->capacity - 1)];
        if (!entry->name || (strncmp(entry->name, name, length) == 0 && !entry->name[length]))
            return entry;
    }
}

size_t poisim_names_find(const struct names *names, const char *name, size_t length)
{
    if (names->count == 0)
        return NOT_FOUND;
    const struct name_entry *entry = probe(names, name, length);
    return entry->name ? entry->value : NOT_FOUND;
}

void poisim_names_reserve(struct names *names, struct arena *arena, size_t more)
{
    size_t capacity = names->capacity ? names->capacity : 16;
    while (capacity < 2 * (names->count + more))
        capacity *= 2;
    if (capacity == names->capacity)
        return;
    struct names larger = {NEW(arena, struct name_entry, capacity), names->count, capacity};
    for (size_t i = 0; i < names->capacity; i++) {
        struct name_entry entry = names->entries[i];
        if (entry.name)
            *probe(&larger, entry.name, strlen(entry.name)) = entry;
    }
    *names = larger;
}

void poisim_names_add(struct names *names, struct arena *arena, const char *name, size_t value)
{
    poisim_names_reserve(names, arena, 1);
    *probe(names, name, strlen(name)) = (struct name_entry){name, value};
    names->count++;
}

enum { LONGEST_SUGGESTION = 100 };

static bool same_letter(char a, char b)
{
    char lower = (char)(a | 0x20);
    return a == b || (lower >= 'a' && lower <= 'z' && lower == (char)(b | 0x20));
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, changes and swaps of neighbours. A change of case is free. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t rows[3][LONGEST_SUGGESTION + 1] = {{0}};
    for (size_t j = 0; j <= b_length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= a_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        row[0] = i;
        for (size_t j = 1; j <= b_length; j++) {
            row[j] = least(least(row[j - 1], above[j]) + 1,
                           above[j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = least(row[j], rows[(i + 1) % 3][j - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

void poisim_suggest(struct suggestion *suggestion, const char *candidate)
{
    size_t wrong_length = strlen(suggestion->wrong);
    size_t length = strlen(candidate);
    if (wrong_length > LONGEST_SUGGESTION || length > LONGEST_SUGGESTION)
        return;
    size_t distance = edit_distance(suggestion->wrong, wrong_length, candidate, length);
    if (distance > (wrong_length + 1) / 3 || strcmp(candidate, suggestion->wrong) == 0)
        return;
    if (!suggestion->best || distance < suggestion->distance ||
        (distance == suggestion->distance && strcmp(candidate, suggestion->best) < 0)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

void poisim_suggest_from(struct suggestion *suggestion, const struct names *names)
{
    for (size_t i = 0; i < names->capacity; i++)
        if (names->entries[i].name)
            poisim_suggest(suggestion, names->entries[i].name);
}

const char *poisim_suggestion_text(struct suggestion *suggestion)
{
    if (!suggestion->best)
        return "";
    poisim_format(suggestion->text, sizeof suggestion->text, "; did you mean '%s'?",
                  suggestion->best);
    return suggestion->text;
}
