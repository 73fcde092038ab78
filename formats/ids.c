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
    return exponent >= 15 || (*mark == 'E' && exponent >= 11 && (long)digits < exponent);
}

int find_respelled(const Names *names, const char *id) {
    double value = whole_number_in(id);
    if (value < 0)
        return -1;
    char whole[24];
    size_t length = (size_t)snprintf(whole, sizeof whole, "%.0f.0", value) - 2;
    bool plain = strlen(id) == length && strncmp(id, whole, length) == 0;
    if (!plain && !strpbrk(id, ".+"))
        return -1;
    return names_find(names, whole, plain ? length + 2 : length);
}

int match_node(const Names *names, const char *id) {
    int node = find_node(names, id);
    return node >= 0 ? node : find_respelled(names, id);
}
