/* StochSD's functions, as patterns in our formulas. */
#ifndef POISIM_IMPORT_LIBRARY_H
#define POISIM_IMPORT_LIBRARY_H

#include "lexer.h"

enum { MOST_ARGUMENTS = 3, ANY_NUMBER = -1 };

enum trait {
    RANDOM = 1,
    STEPWISE = 2, /* depends on the steps of Euler's method */
    FIXES = 4,    /* its first argument is not computed in every step */
    EARLY = 8,    /* its first argument is needed at the start */
    REMEMBERS = 16,
    CHOOSES = 32,
    STOPS = 64,
    POISSON = 128,
    IN_TURN = 256 /* lags one more step if StochSD computes it before its argument */
};

/* In a pattern, $1 to $3 are the arguments, $* all of them with commas between, $+ and $x their sum
 * and product, $n their number, $T the time and $D what DT() gives. */
struct function {
    const char *name;
    int arity;
    unsigned traits;
    const char *pattern;
    const char *defaults[MOST_ARGUMENTS]; /* for arguments that may be left out */
};

/* NULL if there is none. `is_known` says whether there is one of another arity. */
const struct function *poisim_ssd_function(struct token name, size_t count, bool *is_known);

/* The formula for a word that stands alone, such as Pi, or NULL. */
const char *poisim_ssd_constant(struct token name);

/* Delay(x, delay, initial), in a form that does not read the present x. */
const char *poisim_ssd_feedback_delay(void);

#endif
