/* What the parts of the reader of edge lists share. */
#ifndef MINT_FORMATS_NETWORK_EDGE_LIST_H
#define MINT_FORMATS_NETWORK_EDGE_LIST_H

#include "formats/network/attributes.h"
#include "formats/table/layout.h"

typedef struct {
    Draft *draft;
    Sheet sheet;
    Layout layout;

    /* What follows from the layout. */
    int source, target;
    int weight, covariance; /* or -1 */
    int most_fields;        /* that a row may have */
    bool dictionaries;      /* the third field may be networkx's {'weight': 2.5} */
    bool two_kinds;         /* the ends should share no ids, which `sides` checks */

    unsigned char *sides; /* per node: 1 if it has been a source, 2 a target */
    size_t sides_capacity;
    Attributes attributes; /* of the dictionaries */
    long correlated_rows, dictionary_rows;
    long node_rows;    /* with neither end, as Neo4j writes them above the edges */
    long missing_rows; /* with an end such as NA */
    Excerpt first_missing;
} EdgeReader;

/* Opens the graph's text as an edge list. Close the sheet even after a failure. */
mint_status open_edges(const Draft *draft, Layout *layout, Sheet *sheet, const Notes *notes,
                       mint_error *error);

/* Fails if the link makes one node both a source and a target. */
mint_status check_sides(EdgeReader *reader, const Link *link);

static inline mint_status add_row_edge(EdgeReader *reader, const Link *link) {
    RETURN_IF_FAILED(reader->two_kinds ? check_sides(reader, link) : MINT_OK);
    Draft *draft = reader->draft;
    return draft->direction == DIRECTION_NONE ? draft_add_both_ways(draft, link)
                                              : draft_add_edge(draft, link);
}

/* The general reader. It reads the next row, if there is one. */
mint_status read_edge_row(EdgeReader *reader);

/* Reads all rows, with the same result but faster. */
mint_status read_edge_rows(EdgeReader *reader);

#endif
