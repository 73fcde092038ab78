/* What Pajek and DL share. */
#include "formats/network/markup.h"

#include <stdlib.h>

mint_status add_numbered_nodes(Markup *markup, long nodes, long line) {
    Draft quiet = *markup->draft; /* the numbers may yet give way to labels */
    quiet.notes = NULL;
    quiet.may_lack_scores |= quiet.options->bipartite;
    RETURN_IF_FAILED(draft_check_node_count(&quiet, nodes, line));
    int first = draft_first_number(&quiet, nodes, 1);
    markup->numbered_from_0 = first == 0;
    for (long k = first; k < first + nodes; k++)
        RETURN_IF_FAILED(markup_add(markup, &(Item){0}, digits_of(k).text, NULL, line));
    return MINT_OK;
}

mint_status read_node_number(const Markup *markup, const char *field, long nodes, long line,
                             int *node) {
    long number = is_digits(field) ? strtol(field, NULL, 10) : 0;
    if (number < 1 || number > nodes)
        return DRAFT_FAIL(markup->draft, line, "'%s' is not the number of a node, from 1 to %ld",
                          SHOWN(field), nodes);
    *node = (int)number - 1;
    return MINT_OK;
}

mint_status add_numbered_edge(Markup *markup, int u, int v, const char *weight, long line) {
    Item edge;
    RETURN_IF_FAILED(markup_join(markup, u, v, line, &edge));
    return markup_set(markup, edge, "weight", weight, line);
}

mint_status add_matrix_entry(Markup *markup, int u, int v, const char *weight, long line) {
    Number number;
    if (!number_parse(weight, &number))
        return DRAFT_FAIL(markup->draft, line, "the weight is '%s', which is not a finite number",
                          SHOWN(weight));
    return number.value == 0 ? MINT_OK : add_numbered_edge(markup, u, v, weight, line);
}
