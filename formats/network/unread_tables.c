/* Graph formats that look like tables, and would be misread as edge lists or adjacency lists. */
#include "formats/network/adjacency.h"

#include <stdlib.h>

/* METIS has "NODES EDGES", and then for each node a line with just its neighbours. */
static bool is_metis(const Text *text) {
    const char *at = text->bytes;
    while (*at == '%')
        at = strchrnul(at, '\n') + (strchr(at, '\n') != NULL);
    char *end;
    long nodes = strtol(at, &end, 10), edges = *end == ' ' ? strtol(end, &end, 10) : 0, lines = 0,
         fields = 0;
    for (at = strchrnul(end, '\n'); *at && at[1] && lines <= nodes && fields / 2 <= edges; at++) {
        lines += *at == '\n';
        fields += *at <= ' ' && at[1] > ' ';
    }
    return nodes > 2 && lines == nodes && fields % 2 == 0 && fields / 2 == edges && edges != nodes;
}

/* TGF has a line "NUMBER LABEL" for each node, then "#", then the edges. */
static bool is_tgf(const Text *text) {
    const char *at = text->bytes;
    long first = *at != '0', nodes = 0;
    for (char *end;
         *at > ' ' && strtol(at, &end, 10) == first + nodes && strchr(at, '\n') && *end <= ' ';
         nodes++)
        at = strchr(at, '\n') + 1;
    return nodes > 1 && starts_with(at, "#\n");
}

/* LGL has lines "# NODE", and below each the lines "NEIGHBOUR" or "NEIGHBOUR WEIGHT". The second
 * kind passes for edges. Where such comments only group the rows of an edge list, they are no ids,
 * or each row has its own. */
static Fit fit_as_lgl(const Draft *draft, int widest) {
    Phrase node = {""};
    bool row_lacks_node = false;
    const char *at = draft->text->bytes;
    if (widest == 1 && starts_with(at, "# ") && strstr(at, "\n# ") &&
        !has_networkx_stamp(draft->text))
        return CERTAIN;
    for (int k = 0; k < SAMPLED_ROWS && *at; k++, at += *at == '\n') {
        Phrase line = phrase_of("%.*s", (int)strcspn(at, "\n"), at);
        char *rest = line.text;
        const char *first = strsep(&rest, " ");
        at = strchrnul(at, '\n');
        if (rest && strcmp(first, "#") == 0 && draft_has_score(draft, rest)) {
            if (row_lacks_node)
                return POSSIBLE;
            node = phrase_of("%s", rest);
        } else if (!node.text[0] || first[0] == '#' || (rest && !is_number(rest))) {
            return UNFIT;
        } else if (rest) {
            row_lacks_node |= strcmp(first, node.text) != 0 && strcmp(rest, node.text) != 0;
        }
    }
    return UNFIT;
}

mint_status refuse_unread_table(const Draft *draft, int narrowest, int widest) {
    const Text *text = draft->text;
    if (narrowest < widest && is_metis(text))
        return DRAFT_FAIL(draft, 1, NOT_READ, "METIS");
    if (has_networkx_stamp(text) && strstr(text->bytes, " {"))
        return DRAFT_FAIL(draft, 1, NOT_READ, "a multiline adjacency list");
    if (is_tgf(text))
        return DRAFT_FAIL(draft, 1, NOT_READ, "TGF");
    Fit lgl = fit_as_lgl(draft, widest);
    const char *otherwise = ". If it is an edge list, give " SETTING("graph-format") " edgelist";
    return lgl == UNFIT
               ? MINT_OK
               : DRAFT_FAIL(draft, 1, NOT_READ "%s", "LGL", lgl == POSSIBLE ? otherwise : "");
}
