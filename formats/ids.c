#include "formats/ids.h"

#include "formats/table/csv.h"
#include "formats/text/number.h"
#include "formats/text/text.h"
#include "formats/text/unicode.h"

#include <math.h>
#include <stdlib.h>

static bool is_ascii(const char *text) {
    while (*text && !(*text & 0x80))
        text++;
    return !*text;
}

static int find_recomposed(const Names *names, const char *id, utf8proc_option_t form) {
    int32_t space[MAX_ID_BYTES + 1];
    const char *other = normalised(id, form, space, MAX_ID_BYTES);
    return other ? names_index(names, other) : -1;
}

int find_node(const Names *names, const char *id) {
    int node = names_index(names, id);
    if (node < 0 && csv_unguarded(id) != id) {
        id = csv_unguarded(id);
        node = names_index(names, id);
    }
    if (node >= 0 || is_ascii(id))
        return node;
    node = find_recomposed(names, id, UTF8PROC_COMPOSE);
    return node >= 0 ? node : find_recomposed(names, id, UTF8PROC_DECOMPOSE);
}

double whole_number_in(const char *id) {
    Number number;
    bool whole = id[0] >= '0' && id[0] <= '9' && !id[strspn(id, "0123456789.eE+")] &&
                 number_parse(id, &number) && number.value == floor(number.value);
    return whole && number.value < 1e15 ? number.value : -1;
}

bool is_rounded_id(const char *id) {
    size_t digits = id[0] >= '1' && id[0] <= '9' && id[1] == '.' ? strspn(id + 2, "0123456789") : 0;
    const char *mark = id + 2 + digits;
    if (digits == 0 || !starts_with(mark, "e+") || !is_digits(mark + 2))
        return false;
    long exponent = strtol(mark + 2, NULL, 10);
    return exponent >= EXACT_DIGITS || (*mark == 'E' && exponent >= 11 && (long)digits < exponent);
}

int find_respelled(const Names *names, const char *id) {
    char whole[EXACT_DIGITS + sizeof ".0"];
    size_t digits = strspn(id, "0123456789");
    if (!id[digits] && digits > 0 && digits <= EXACT_DIGITS && (id[0] != '0' || digits == 1)) {
        memcpy(mempcpy(whole, id, digits), ".0", sizeof ".0");
        return names_find(names, whole, digits + 2);
    }
    double value = strpbrk(id, ".+") ? whole_number_in(id) : -1;
    return value < 0
               ? -1
               : names_find(names, whole, (size_t)snprintf(whole, sizeof whole, "%.0f", value));
}

int match_node(const Names *names, const char *id) {
    int node = find_node(names, id);
    return node >= 0 ? node : find_respelled(names, id);
}
