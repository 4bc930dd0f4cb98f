/* Hashing names, finding them, and suggesting one for a misspelling. */
#ifndef POISIM_BASE_NAMES_H
#define POISIM_BASE_NAMES_H

#include "base/arena.h"

/* A one-to-one scrambling of 64 bits (the finaliser of SplitMix64). Streams are keyed with it and
 * with poisim_hash_name, so changing either changes what every seed gives. */
static inline uint64_t scramble(uint64_t x)
{
    x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9U;
    x = (x ^ (x >> 27)) * 0x94D049BB133111EBU;
    return x ^ (x >> 31);
}

/* The hash of `hash` followed by `value`. */
static inline uint64_t hash_on(uint64_t hash, uint64_t value)
{
    return scramble(hash + 0x9E3779B97F4A7C15U * (value + 1));
}

uint64_t poisim_hash_name(const char *name, size_t length);

/* 64-bit FNV-1a, continued from `digest`. Saved files hold these, so it never changes. */
#define EMPTY_DIGEST UINT64_C(0xCBF29CE484222325)

static inline uint64_t digest_on(uint64_t digest, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        digest = (digest ^ ((const unsigned char *)bytes)[i]) * 0x100000001B3U;
    return digest;
}

/* A map from names to numbers. It borrows the names. Zeroed, it is empty. */
struct names {
    struct name_entry {
        const char *name;
        size_t value;
    } * entries;
    size_t count, capacity;
};

#define NOT_FOUND SIZE_MAX

size_t poisim_names_find(const struct names *names, const char *name, size_t length);

/* After this, adding `more` names cannot throw. */
void poisim_names_reserve(struct names *names, struct arena *arena, size_t more);

/* The name must be new. If this throws, the map is as it was. */
void poisim_names_add(struct names *names, struct arena *arena, const char *name, size_t value);

/* The search for the known name that is nearest to a wrong one. */
struct suggestion {
    const char *wrong, *best;
    size_t distance;
    char text[160];
};

void poisim_suggest(struct suggestion *suggestion, const char *candidate);
void poisim_suggest_from(struct suggestion *suggestion, const struct names *names);

/* "; did you mean 'name'?", or "" if nothing came near. */
const char *poisim_suggestion_text(struct suggestion *suggestion);

#endif
