/* The words of a formula. */
#ifndef POISIM_EXPR_LEXER_H
#define POISIM_EXPR_LEXER_H

#include "expr/expr.h"

enum token_kind {
    TOKEN_END,
    TOKEN_NUMBER,
    TOKEN_NAME,
    TOKEN_LABEL,
    TOKEN_INFIX,
    TOKEN_MARK, /* one of ( ) [ ] , ? : ! ' */
};

struct token {
    enum token_kind kind;
    unsigned column;
    const char *start; /* in the formula's text */
    size_t length;
    const char *name;
    double number;
    enum infix infix;
    char mark;
};

struct lexer {
    struct arena *arena;
    const struct formula *formula;
    struct token token;
};

void poisim_first_token(struct lexer *lexer);
void poisim_next_token(struct lexer *lexer);

#define SYNTAX_ERROR(lexer, ...)                                                          \
    poisim_formula_throw((lexer)->arena->escape, (lexer)->formula, (lexer)->token.column, \
                         POISIM_ERROR_FORMULA, __VA_ARGS__)

#endif
