/* What the parts of the reader of edge lists share. */
#ifndef MINT_FORMATS_NETWORK_EDGE_LIST_H
#define MINT_FORMATS_NETWORK_EDGE_LIST_H

#include "formats/network/attributes.h"
#include "formats/table/sheet.h"

typedef struct {
    Draft *draft;
    Sheet sheet;

    /* The layout: which columns hold what. */
    int source, target;
    int weight, covariance; /* or -1 */
    int most_fields;        /* that a row may have */
    bool by_position;       /* nothing names the columns after the two ends: rows may stop short */
    bool dictionaries;      /* the third field may be networkx's {'weight': 2.5} */

    Attributes attributes; /* of the dictionaries */
    long correlated_rows, dictionary_rows;
    long node_rows; /* with neither end, as Neo4j writes them above the edges */
} EdgeList;

/* What to open the sheet of an edge list with. */
SheetOptions edge_sheet_options(const Draft *draft);

/* Opens the sheet, which must be closed even after a failure, and finds the layout. */
mint_status open_edge_list(EdgeList *list);

/* A step of that: takes the columns of the source and the target, which `wanted` describes. */
mint_status choose_ends(EdgeList *list, const Wanted wanted[2]);

/* Once the edges are read: fails if a guessed header heads none, or its names are nodes. */
mint_status confirm_header(const EdgeList *list);

/* The general reader. It reads the next row, if there is one. */
mint_status read_edge_row(EdgeList *list);

/* Reads all rows, with the same result but faster. */
mint_status read_edge_rows(EdgeList *list);

#endif
