#include "formats/network/scanner.h"

#include <ctype.h>

static void advance(Scanner *scanner, const char *to) {
    const Text *text = scanner->draft->text;
    if ((scanner->at - text->bytes) >> 20 != (to - text->bytes) >> 20)
        text_show_progress(text, (size_t)(to - text->bytes), text->size, scanner->draft->notes);
    for (; scanner->at < to; scanner->at++)
        scanner->line += *scanner->at == '\n';
}

static bool starts_comment(const Scanner *scanner, const char *at) {
    return (*at == '#' && scanner->dialect != SCAN_DL) ||
           (scanner->dialect == SCAN_DOT && at[0] == '/' && (at[1] == '/' || at[1] == '*'));
}

static const char *skip_comments(const Scanner *scanner, const char *at) {
    for (at += strspn(at, " \t\n"); starts_comment(scanner, at); at += strspn(at, " \t\n")) {
        const char *close = starts_with(at, "/*") ? strstr(at + 2, "*/") : NULL;
        at = close ? close + 2 : strchrnul(at, starts_with(at, "/*") ? '\0' : '\n');
    }
    return at;
}

static bool is_link(const Scanner *scanner, const char *at) {
    return scanner->dialect == SCAN_DOT && at[0] == '-' && (at[1] == '-' || at[1] == '>');
}

static bool opens_string(const Scanner *scanner, char c) {
    return c == '"' || (c == '<' && scanner->dialect == SCAN_DOT);
}

static bool ends_word(const Scanner *scanner, const char *at) {
    if (isalnum((unsigned char)*at))
        return false;
    return strchr(" \t\n", *at) || opens_string(scanner, *at) || strchr(scanner->marks, *at) ||
           (scanner->dialect == SCAN_DOT && (is_link(scanner, at) || starts_comment(scanner, at)));
}

static void keep_character(Scanner *scanner, size_t *length, char c) {
    if (*length < sizeof scanner->token.text - 1)
        scanner->token.text[(*length)++] = c;
}

/* Adds the string that opens at `at` to the token, and gives what follows it; NULL if it is not
 * closed. In DOT a backslash only escapes a quote or a line end, and two of them stay two. */
static const char *take_string(Scanner *scanner, const char *at, size_t *length) {
    bool is_html = *at++ == '<', escapes = !is_html && scanner->dialect == SCAN_DOT;
    for (long depth = 1; *at; at++) {
        depth += is_html ? (*at == '<') - (*at == '>') : -(*at == '"');
        if (depth == 0)
            return at + 1;
        bool escaped = escapes && at[0] == '\\' && at[1];
        if (escaped && at[1] != '"' && at[1] != '\n')
            keep_character(scanner, length, *at);
        at += escaped;
        if (!escaped || *at != '\n')
            keep_character(scanner, length, *at);
    }
    return NULL;
}

static const char *take_strings(Scanner *scanner, const char *at, size_t *length) {
    while ((at = take_string(scanner, at, length)) && scanner->dialect == SCAN_DOT) {
        const char *plus = skip_comments(scanner, at);
        if (*plus != '+' || *skip_comments(scanner, plus + 1) != '"')
            break;
        at = skip_comments(scanner, plus + 1);
    }
    return at;
}

void scan(Scanner *scanner) {
    advance(scanner, skip_comments(scanner, scanner->at));
    const char *at = scanner->at;
    size_t length = 0;
    if (!*at) {
        scanner->kind = TOKEN_END;
    } else if (opens_string(scanner, *at)) {
        at = take_strings(scanner, at, &length);
        scanner->kind = at ? TOKEN_STRING : TOKEN_UNCLOSED;
    } else if (ends_word(scanner, at)) {
        if (is_link(scanner, at))
            keep_character(scanner, &length, *at++);
        scanner->kind = *at;
        keep_character(scanner, &length, *at++);
    } else {
        scanner->kind = TOKEN_WORD;
        while (!ends_word(scanner, at))
            keep_character(scanner, &length, *at++);
    }
    scanner->token.text[length] = '\0';
    advance(scanner, at ? at : scanner->at);
}

const char *keep_token(const Scanner *scanner, TokenText *copy) {
    return memcpy(copy->text, scanner->token.text, strlen(scanner->token.text) + 1);
}

mint_status unexpected(const Scanner *scanner, const char *expected) {
    if (scanner->kind == TOKEN_END || scanner->kind == TOKEN_UNCLOSED)
        return DRAFT_FAIL(scanner->draft, scanner->line, "not valid %s: %s", scanner->format,
                          scanner->kind == TOKEN_END ? "the file is cut off"
                                                     : "a string is not closed");
    return DRAFT_FAIL(scanner->draft, scanner->line, "not valid %s: '%s' where %s should be",
                      scanner->format, SHOWN(scanner->token.text), expected);
}
