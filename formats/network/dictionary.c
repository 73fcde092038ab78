/* The attributes that networkx writes after an edge: {'weight': 2.5, 'kind': 'friend'}. */
#include "formats/network/attributes.h"

typedef struct {
    char text[128]; /* "..." if the piece was too long to be a key or a number */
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
    if ((size_t)(to - from) >= sizeof piece.text)
        return (Piece){"..."};
    memcpy(piece.text, from, (size_t)(to - from));
    return piece;
}

mint_status dictionary_read(Attributes *attributes, const char *dictionary, Link *link) {
    AttributedEdge edge = attributed_edge(link->u, link->v, link->line);
    for (const char *at = dictionary, *end; *at != '}'; at = end) {
        const char *colon = scan_to(at + 1, ":}");
        end = *colon == ':' ? scan_to(colon + 1, ",}") : colon;
        if (!*end)
            return DRAFT_FAIL(attributes->draft, link->line, "the attributes %s are not closed",
                              SHOWN(dictionary));
        if (*colon == ':')
            RETURN_IF_FAILED(attributes_set(attributes, &edge, piece_of(at + 1, colon).text,
                                            piece_of(colon + 1, end).text, link->line));
    }
    if (edge.weight_from >= 0)
        attributes->attribute[edge.weight_from].gave_weight = true;
    link->weight = edge.link.weight;
    link->covariance = isnan(edge.link.covariance) ? 0 : edge.link.covariance;
    return MINT_OK;
}

mint_status dictionaries_finish(const Attributes *attributes) {
    int weight;
    RETURN_IF_FAILED(attributes_choose_weight(attributes, &weight));
    for (int k = 0; weight >= 0 && k < names_count(attributes->names); k++)
        if (k != weight && attributes->attribute[k].gave_weight)
            return DRAFT_FAIL(
                attributes->draft, 0,
                "some edges have a '%s' and others a '%s'; say which is the weight with %s",
                SHOWN(names_get(attributes->names, weight)), SHOWN(names_get(attributes->names, k)),
                SETTING("weight-column"));
    return MINT_OK;
}
