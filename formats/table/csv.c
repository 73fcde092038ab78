#include "formats/table/csv.h"

#include "formats/text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Also with apostrophes before it, so that taking one away always gives the text back. */
static bool is_formula(const char *text) {
    text += strspn(text, "'");
    char first = text[strspn(text, " \t\r\n")];
    return first && strchr("=+-@", first) && !is_number(text);
}

void csv_write_text(FILE *stream, const char *text) {
    bool formula = is_formula(text);
    if (!formula && !strpbrk(text, "\",;| \t\r\n") && text[0] != '#' && text[0] != '%') {
        fputs(text, stream);
        return;
    }
    fputs(formula ? "\"'" : "\"", stream);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', stream);
        fputc(*text, stream);
    }
    fputc('"', stream);
}

const char *csv_unguarded(const char *text) {
    return text[0] == '\'' && is_formula(text) ? text + 1 : text;
}

void csv_write_number(FILE *stream, double value) {
    if (isnan(value))
        return;
    char text[32];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value)
            break;
    }
    fputs(text, stream);
}
