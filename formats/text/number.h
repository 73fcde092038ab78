/* Numbers as people and spreadsheets write them: 0.85, 0,85, 8.5e-1, 85%. */
#ifndef MINT_FORMATS_TEXT_NUMBER_H
#define MINT_FORMATS_TEXT_NUMBER_H

#include <stdbool.h>

typedef struct {
    double value;
    char mark;           /* the decimal mark: '.', ',' or 0 */
    bool maybe_grouping; /* as in 1,234 and 1.234, where the mark could set off thousands */
} Number;

/* Reads the whole of `text`, correctly rounded and whatever the locale, so that 85% is exactly
 * 0.85. False for anything else, such as "", NaN, inf, 1e999, 0x10 and 1,234.5. */
bool number_parse(const char *text, Number *number);

static inline bool is_number(const char *text) {
    return number_parse(text, &(Number){0});
}

#endif
