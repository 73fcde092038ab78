/* Which columns of an edge list hold what. */
#ifndef MINT_FORMATS_NETWORK_EDGE_LAYOUT_H
#define MINT_FORMATS_NETWORK_EDGE_LAYOUT_H

#include "formats/network/draft.h"
#include "formats/table/sheet.h"

typedef struct {
    int source, target;
    int weight, covariance; /* or -1 */
    int most_fields;        /* that a row may have */
    bool by_position;       /* nothing names the columns after the two ends: rows may stop short */
    bool dictionaries;      /* the third field may be networkx's {'weight': 2.5} */
} EdgeLayout;

/* Opens the sheet, which must be closed even after a failure. */
mint_status open_edge_list(Sheet *sheet, const Text *text, const Draft *draft, EdgeLayout *layout,
                           mint_error *error);

/* A step of that: takes the columns of the source and the target, which `wanted` describes. */
mint_status choose_ends(Sheet *sheet, const Draft *draft, const Wanted wanted[2],
                        EdgeLayout *layout, mint_error *error);

/* Once the edges are read: fails if a guessed header heads none, or its names are nodes. */
mint_status confirm_edge_layout(const Sheet *sheet, const Draft *draft, const EdgeLayout *layout,
                                mint_error *error);

#endif
