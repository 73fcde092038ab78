/* The attributes that networkx writes after an edge: {'weight': 2.5, 'kind': 'friend'}. */
#include "formats/network/edge_list.h"

typedef struct {
    char text[128]; /* empty if the piece was too long to be a key or a number */
} Piece;

/* The first of `stops` that lies outside all strings and brackets, or the end. */
static const char *scan_to(const char *at, const char *stops) {
    char quote = 0;
    for (int depth = 0; *at && (quote || depth > 0 || !strchr(stops, *at)); at++)
        if (quote && *at == '\\' && at[1])
            at++;
        else if (quote)
            quote = (char)(*at == quote ? 0 : quote);
        else if (*at == '\'' || *at == '"')
            quote = *at;
        else
            depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
    return at;
}

/* Without spaces, quotes, and NumPy's np.float64(...) around it. */
static Piece piece_of(const char *from, const char *to) {
    from += strspn(from, " ");
    const char *bracket = memchr(from, '(', (size_t)(to - from));
    if (bracket && strncmp(from, "np.", 3) == 0)
        from = bracket + 1;
    while (from < to && strchr("'\"", *from))
        from++;
    while (to > from && strchr(" '\")", to[-1]))
        to--;
    Piece piece = {{0}};
    if ((size_t)(to - from) < sizeof piece.text)
        memcpy(piece.text, from, (size_t)(to - from));
    return piece;
}

mint_status dictionary_number(const Sheet *sheet, Role role, const char *requested, double *value) {
    const char *whole = sheet->table.field[2], *at = whole;
    for (int best = RANK_USUAL; *at != '}';) {
        const char *colon = scan_to(at + 1, ":}");
        const char *end = *colon == ':' ? scan_to(colon + 1, ",}") : colon;
        if (!*end)
            return ROW_FAIL(sheet, "the attributes %s are not closed", SHOWN(whole));
        Piece key = piece_of(at + 1, colon);
        int rank = requested ? RANK_OWN * same_column_name(key.text, requested)
                             : role_rank(role, key.text);
        if (*colon == ':' && rank > best) {
            best = rank;
            Piece piece = piece_of(colon + 1, end);
            Number number;
            if (!number_parse(piece.text, &number) || number.mark == ',')
                return ROW_FAIL(sheet, "the %s is '%s', which is not a finite number",
                                SHOWN(key.text), SHOWN(piece.text));
            *value = number.value;
        }
        at = end;
    }
    return MINT_OK;
}
