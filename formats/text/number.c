#include "formats/text/number.h"

#include "core/memory.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { MAX_DIGITS = 400, EXACT_DIGITS = 15, HUGE_EXPONENT = 100000 };

/* digits * 10^exponent */
typedef struct {
    char digits[MAX_DIGITS + sizeof "e-2147483648"];
    int count, exponent;
} Decimal;

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* This and the next four move `*at` past what they read. */
static bool take(const char **at, const char *word) {
    size_t length = strlen(word);
    bool found = **at == word[0] && strncmp(*at, word, length) == 0;
    *at += found ? length : 0;
    return found;
}

static void take_spaces(const char **at) {
    while (take(at, " ") || take(at, "\u00a0") || take(at, "\u202f"))
        continue;
}

static int take_sign(const char **at) {
    if (take(at, "-") || take(at, "\u2212"))
        return -1;
    take(at, "+");
    return 1;
}

static int take_digits(const char **at, Decimal *decimal) {
    int before = decimal->count;
    while (is_digit(**at) && decimal->count < MAX_DIGITS)
        decimal->digits[decimal->count++] = *(*at)++;
    return decimal->count - before;
}

static bool take_exponent(const char **at, Decimal *decimal) {
    int sign = take_sign(at), exponent = 0;
    if (!is_digit(**at))
        return false;
    for (; is_digit(**at); ++*at)
        if (exponent < HUGE_EXPONENT)
            exponent = 10 * exponent + (**at - '0');
    decimal->exponent += sign * exponent;
    return true;
}

/* Where digits and power are both exact doubles, one division rounds correctly (Clinger 1990). */
static double value_of(Decimal *decimal) {
    static const double power[] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                   1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    if (decimal->count <= EXACT_DIGITS && decimal->exponent <= 0 &&
        -decimal->exponent < COUNT_OF(power)) {
        int64_t whole = 0;
        for (int k = 0; k < decimal->count; k++)
            whole = 10 * whole + (decimal->digits[k] - '0');
        return (double)whole / power[-decimal->exponent];
    }
    snprintf(decimal->digits + decimal->count, sizeof decimal->digits - MAX_DIGITS, "e%d",
             decimal->exponent);
    return strtod(decimal->digits, NULL);
}

bool number_parse(const char *text, Number *number) {
    Decimal decimal;
    decimal.count = decimal.exponent = 0;
    *number = (Number){0};
    take_spaces(&text);
    int sign = take_sign(&text), whole_digits = take_digits(&text, &decimal);
    if (*text == '.' || *text == ',') {
        number->mark = *text++;
        decimal.exponent = -take_digits(&text, &decimal);
    }
    if (decimal.count == 0)
        return false;
    number->maybe_grouping = decimal.exponent == -3 && whole_digits >= 1 && whole_digits <= 3 &&
                             decimal.digits[0] != '0' && !*text;
    if ((take(&text, "e") || take(&text, "E")) && !take_exponent(&text, &decimal))
        return false;
    take_spaces(&text);
    if (take(&text, "%"))
        decimal.exponent -= 2;
    take_spaces(&text);
    if (*text)
        return false;
    number->value = 0 + sign * value_of(&decimal); /* 0 + x: no -0 */
    return isfinite(number->value);
}
