#include "formats/network/scanner.h"

static void advance(Scanner *scanner, const char *to) {
    const char *bytes = scanner->text->bytes;
    if ((scanner->at - bytes) >> 20 != (to - bytes) >> 20)
        text_show_progress(scanner->text, (size_t)(to - bytes), scanner->text->size,
                           scanner->notes);
    for (; scanner->at < to; scanner->at++)
        scanner->line += *scanner->at == '\n';
}

static const char *skip_comments(const Scanner *scanner, const char *at) {
    for (;;) {
        at += strspn(at, " \t\n");
        if (*at == '#' || (scanner->is_dot && starts_with(at, "//")))
            at = strchrnul(at, '\n');
        else if (scanner->is_dot && starts_with(at, "/*"))
            at = strstr(at + 2, "*/") ? strstr(at + 2, "*/") + 2 : strchr(at, '\0');
        else
            return at;
    }
}

static bool is_link(const Scanner *scanner, const char *at) {
    return scanner->is_dot && at[0] == '-' && (at[1] == '-' || at[1] == '>');
}

/* Where the string that opens at `at` closes, or the text ends. */
static const char *string_end(const Scanner *scanner, const char *at) {
    if (*at == '<') {
        for (int depth = 0; *at && (depth += (*at == '<') - (*at == '>')) > 0;)
            at++;
        return at;
    }
    for (at++; *at && *at != '"'; at++)
        at += scanner->is_dot && at[0] == '\\' && at[1];
    return at;
}

mint_status scan(Scanner *scanner, mint_error *error) {
    advance(scanner, skip_comments(scanner, scanner->at));
    const char *from = scanner->at, *to = from;
    if (*from == '"' || (*from == '<' && scanner->is_dot)) {
        scanner->kind = TOKEN_STRING;
        to = string_end(scanner, from++);
        if (!*to)
            return FAIL_AT(error, scanner->text->name, scanner->line,
                           "not valid %s: a string is not closed", scanner->format);
    } else if (!*from || strchr(scanner->marks, *from) || is_link(scanner, from)) {
        scanner->kind = *from;
        to += !*from ? 0 : is_link(scanner, from) ? 2 : 1;
    } else {
        scanner->kind = TOKEN_WORD;
        while (!strchr(" \t\n\"", *to) && !strchr(scanner->marks, *to) && !is_link(scanner, to))
            to++;
    }
    char *copy = scanner->token.text;
    for (; from < to && copy < scanner->token.text + sizeof(TokenText) - 1; from++)
        if (scanner->is_dot && from[0] == '\\' && from[1] == '\n')
            from++;
        else if (!scanner->is_dot || from[0] != '\\' || from[1] != '"' || from + 1 == to)
            *copy++ = *from;
    *copy = '\0';
    advance(scanner, to + (scanner->kind == TOKEN_STRING));
    return MINT_OK;
}

void keep_token(const Scanner *scanner, TokenText *copy) {
    memcpy(copy->text, scanner->token.text, strlen(scanner->token.text) + 1);
}

mint_status unexpected(const Scanner *scanner, const char *expected, mint_error *error) {
    if (scanner->kind == TOKEN_END)
        return FAIL_AT(error, scanner->text->name, scanner->line,
                       "not valid %s: the file is cut off", scanner->format);
    return FAIL_AT(error, scanner->text->name, scanner->line,
                   "not valid %s: '%s' where %s should be", scanner->format,
                   SHOWN(scanner->token.text), expected);
}
