/* Which columns of an edge list hold what, and whether its first line is a header. */
#ifndef MINT_FORMATS_NETWORK_EDGE_LAYOUT_H
#define MINT_FORMATS_NETWORK_EDGE_LAYOUT_H

#include "formats/network/draft.h"
#include "formats/table/table.h"

typedef struct {
    int source, target;
    int weight, covariance; /* or -1 */
    int columns;            /* the most that a row may have, or 0 */
    bool by_position;       /* nothing names the columns after the two ends: rows may stop short */
    TablePlace guessed;     /* a line taken as the header for want of a score; else line 0 */
} EdgeLayout;

/* Leaves the table before its first edge. */
mint_status find_edge_layout(Table *table, const Draft *draft, EdgeLayout *layout,
                             mint_error *error);

/* Once the edges are read: fails if a guessed header heads none, or its names are nodes. */
mint_status confirm_edge_layout(Table *table, const Draft *draft, const EdgeLayout *layout,
                                mint_error *error);

#endif
