/* What the recognising and the reading of matrices, adjacency lists and transposed edge
 * lists share. */
#ifndef MINT_FORMATS_NETWORK_ADJACENCY_H
#define MINT_FORMATS_NETWORK_ADJACENCY_H

#include "formats/network/draft.h"

typedef struct {
    TablePlace start; /* below any title */
    int nodes;        /* 0 if the table is not square */
    bool top, left;   /* whether there are ids above the columns, and before the rows */
    bool convincing;  /* its labels agree, or it is hollow, symmetric or all 0 and 1 */
} MatrixShape;

mint_status find_matrix_shape(const Text *text, const Draft *draft, MatrixShape *shape,
                              mint_error *error);

/* Opens the table as every reader of adjacency does. Close it even after a failure. */
mint_status open_adjacency(Table *table, const Text *text, const Draft *draft, mint_error *error);

/* A field of an adjacency list, less the colon or comma of "ann: bob, eve". It changes the field.
 */
const char *listed_id(const Draft *draft, char *field);

/* Whether the record is a first line such as "node neighbours". */
bool heads_list(const Draft *draft, const Table *table);

typedef struct {
    Table row[4]; /* sources, targets, perhaps weights, and one too many */
    int edges;    /* 0 if the table has another shape */
    int first;    /* the column of the first edge */
    bool named;   /* the rows start with "source" and "target" */
    bool weighted;
} Transposed;

/* Close it even after a failure. */
mint_status open_transposed(Transposed *transposed, const Text *text, const Draft *draft,
                            mint_error *error);
void close_transposed(Transposed *transposed);

#endif
