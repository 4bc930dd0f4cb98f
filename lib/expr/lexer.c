#include "expr/lexer.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Signs that come with a formula copied from a paper, and would otherwise pass for letters. */
static const struct lookalike {
    const char *text, *code, *plain;
} lookalikes[] = {
    {"\xC2\xA0", "00A0", " "},      {"\xC2\xB7", "00B7", "*"},      {"\xC3\x97", "00D7", "*"},
    {"\xC3\xB7", "00F7", "/"},      {"\xE2\x80\x89", "2009", " "},  {"\xE2\x80\x93", "2013", "-"},
    {"\xE2\x88\x92", "2212", "-"},  {"\xE2\x88\x97", "2217", "*"},  {"\xE2\x89\xA0", "2260", "!="},
    {"\xE2\x89\xA4", "2264", "<="}, {"\xE2\x89\xA5", "2265", ">="}, {"\xE2\x8B\x85", "22C5", "*"},
};

static const struct lookalike *lookalike_at(const char *text)
{
    for (size_t i = 0; i < sizeof lookalikes / sizeof *lookalikes; i++)
        if (strncmp(text, lookalikes[i].text, strlen(lookalikes[i].text)) == 0)
            return &lookalikes[i];
    return NULL;
}

static bool starts_name(const char *text)
{
    char c = *text;
    if ((unsigned char)c >= 0x80)
        return !lookalike_at(text);
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static const char *skip_digits(const char *text)
{
    while (is_digit(*text))
        text++;
    return text;
}

static void read_number(struct lexer *lexer)
{
    struct token *token = &lexer->token;
    const char *end = skip_digits(token->start);
    if (*end == '.')
        end = skip_digits(end + 1);
    if (*end == 'e' || *end == 'E') {
        const char *exponent = end + 1 + (end[1] == '+' || end[1] == '-');
        if (is_digit(*exponent))
            end = skip_digits(exponent);
    }
    if (starts_name(end) || *end == '.')
        SYNTAX_ERROR(lexer, "this number is malformed, or an operator is missing after it");
    token->kind = TOKEN_NUMBER;
    token->length = (size_t)(end - token->start);
    token->number = poisim_read_number(token->start, NULL);
    if (isinf(token->number))
        SYNTAX_ERROR(lexer, "this number is too large");
}

static void read_word(struct lexer *lexer)
{
    struct token *token = &lexer->token;
    while (starts_name(token->start + token->length) || is_digit(token->start[token->length]))
        token->length++;
    token->kind = TOKEN_NAME;
    token->name = poisim_arena_text(lexer->arena, token->start, token->length);
    if (strcmp(token->name, "and") == 0 || strcmp(token->name, "or") == 0) {
        token->kind = TOKEN_INFIX;
        token->infix = token->name[0] == 'a' ? INFIX_AND : INFIX_OR;
    } else if (strcmp(token->name, "not") == 0) {
        token->kind = TOKEN_MARK;
        token->mark = '!';
    }
}

/* Inside the quotes, the quote written twice stands for itself. */
static void read_quoted(struct lexer *lexer, enum token_kind kind)
{
    struct token *token = &lexer->token;
    char quote = *token->start;
    const char *end = token->start + 1;
    while (*end && (*end != quote || end[1] == quote))
        end += *end == quote ? 2 : 1;
    if (!*end)
        SYNTAX_ERROR(lexer, "this %c is never closed", quote);
    char *name = NEW(lexer->arena, char, (size_t)(end - token->start));
    token->name = name;
    for (const char *from = token->start + 1; from < end; from += *from == quote ? 2 : 1)
        *name++ = *from;
    token->kind = kind;
    token->length = (size_t)(end + 1 - token->start);
}

static void read_symbol(struct lexer *lexer)
{
    static const struct {
        char text[3];
        enum infix infix;
    } symbols[] = {
        {"||", INFIX_OR},      {"&&", INFIX_AND},      {"==", INFIX_EQUAL}, {"!=", INFIX_UNEQUAL},
        {"<=", INFIX_AT_MOST}, {">=", INFIX_AT_LEAST}, {"**", INFIX_POWER}, {"<", INFIX_LESS},
        {">", INFIX_GREATER},  {"+", INFIX_PLUS},      {"-", INFIX_MINUS},  {"*", INFIX_TIMES},
        {"/", INFIX_OVER},     {"%", INFIX_MODULO},    {"^", INFIX_POWER},
    };
    struct token *token = &lexer->token;
    for (size_t i = 0; i < sizeof symbols / sizeof *symbols; i++) {
        token->length = strlen(symbols[i].text);
        if (strncmp(token->start, symbols[i].text, token->length) == 0) {
            token->kind = TOKEN_INFIX;
            token->infix = symbols[i].infix;
            return;
        }
    }
    const struct lookalike *lookalike = lookalike_at(token->start);
    if (lookalike)
        SYNTAX_ERROR(lexer, "U+%s only looks like '%s'; write that instead", lookalike->code,
                     lookalike->plain);
    char mark = *token->start;
    if (mark == '=' || mark == '&' || mark == '|')
        SYNTAX_ERROR(lexer, "'%c' is no operator; did you mean '%c%c'?", mark, mark, mark);
    if (mark < ' ' || mark > '~')
        SYNTAX_ERROR(lexer, "the control character %d cannot stand here", mark);
    if (!strchr("()[],?:!'", mark))
        SYNTAX_ERROR(lexer, "'%c' cannot stand here; put an odd name between backticks", mark);
    token->kind = TOKEN_MARK;
    token->mark = mark;
    token->length = 1;
}

void poisim_next_token(struct lexer *lexer)
{
    struct token *token = &lexer->token;
    const char *start = token->start + token->length;
    start += strspn(start, " \t\r\n");
    unsigned column = token->column;
    for (const char *passed = token->start; passed < start; passed++)
        column += !is_continuation_byte(*passed);
    *token = (struct token){.kind = TOKEN_END, .column = column, .start = start};

    if (is_digit(*start) || (*start == '.' && is_digit(start[1])))
        read_number(lexer);
    else if (starts_name(start))
        read_word(lexer);
    else if (*start == '`' || *start == '"')
        read_quoted(lexer, *start == '`' ? TOKEN_NAME : TOKEN_LABEL);
    else if (*start)
        read_symbol(lexer);
}

void poisim_first_token(struct lexer *lexer)
{
    lexer->token = (struct token){.column = 1, .start = lexer->formula->text};
    poisim_next_token(lexer);
}
