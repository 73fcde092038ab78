#include "formats/network/scanner.h"

static void advance(Scanner *scanner, const char *to) {
    const Text *text = scanner->draft->text;
    if ((scanner->at - text->bytes) >> 20 != (to - text->bytes) >> 20)
        text_show_progress(text, (size_t)(to - text->bytes), text->size, scanner->draft->notes);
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

void scan(Scanner *scanner) {
    advance(scanner, skip_comments(scanner, scanner->at));
    const char *from = scanner->at, *to = from;
    if (!*from) {
        scanner->kind = TOKEN_END;
    } else if (*from == '"' || (*from == '<' && scanner->is_dot)) {
        to = string_end(scanner, from++);
        scanner->kind = *to ? TOKEN_STRING : TOKEN_UNCLOSED;
        to = *to ? to : scanner->at;
    } else if (strchr(scanner->marks, *from) || is_link(scanner, from)) {
        scanner->kind = *from;
        to += 1 + is_link(scanner, from);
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
