/* The tokens of GML, DOT and DL: words, strings in double quotes, and marks. */
#ifndef MINT_FORMATS_NETWORK_SCANNER_H
#define MINT_FORMATS_NETWORK_SCANNER_H

#include "formats/network/draft.h"

/* No parser expects an unclosed string, so each reports it by `unexpected`. */
enum { TOKEN_END = 'e', TOKEN_WORD = 'w', TOKEN_STRING = 's', TOKEN_UNCLOSED = 'u' };

/* A string that is cut to fit is still too long to be an id. */
typedef struct {
    char text[2 * MAX_ID_BYTES];
} TokenText;

typedef enum {
    SCAN_GML, /* a token that starts with # is a comment, to the end of the line */
    SCAN_DL,  /* without comments */
    SCAN_DOT  /* with # and C's comments; <...>, \" and "a" + "b" in strings; -- and -> as the marks
                 '-' and '>' */
} Dialect;

typedef struct {
    const Draft *draft;
    const char *format; /* its name, for messages */
    const char *marks;  /* characters that are tokens by themselves */
    Dialect dialect;
    const char *at; /* start it at the text's bytes, and `line` at 1 */
    long line;

    char kind; /* of the current token: TOKEN_WORD and so on, or the mark */
    TokenText token;
} Scanner;

/* Moves to the next token, past any comments. */
void scan(Scanner *scanner);

/* Whether the current token is this word, in any case. */
static inline bool is_word(const Scanner *scanner, const char *word) {
    return scanner->kind == TOKEN_WORD && strcasecmp(scanner->token.text, word) == 0;
}

static inline bool is_value(const Scanner *scanner) {
    return scanner->kind == TOKEN_WORD || scanner->kind == TOKEN_STRING;
}

/* Copies the current token's text, and gives the copy. */
const char *keep_token(const Scanner *scanner, TokenText *copy);

/* MINT_BAD_INPUT: the current token is not the `expected`. */
mint_status unexpected(const Scanner *scanner, const char *expected);

#endif
