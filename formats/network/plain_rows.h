/* The quick way through a long edge list. Threads split its lines and look up their ids, changing
 * nothing. Any line that is not plain, or names a new node, is left to the general reader, so the
 * result is that reader's for any number of threads. */
#ifndef MINT_FORMATS_NETWORK_PLAIN_ROWS_H
#define MINT_FORMATS_NETWORK_PLAIN_ROWS_H

#include "formats/network/edge_layout.h"

enum { PLAIN_BLOCKS = 32, PLAIN_BLOCK_BYTES = 1 << 16 };

/* One line of the text. */
typedef struct {
    int u, v;        /* u is -1 if the line is not plain */
    uint32_t offset; /* of its start, within the block */
    bool weighted;
    double weight;
} PlainRow;

typedef struct {
    size_t start, end; /* offsets in the text, at starts of lines */
    PlainRow *row;
    size_t rows, capacity;
} PlainBlock;

/* Fills the blocks with the lines from the table's next on; those past the end of the text are
 * empty. Start from zeroed blocks, and free their rows at last. False when memory runs out. */
bool split_plain_rows(const Table *table, const Draft *draft, const EdgeLayout *layout,
                      PlainBlock block[PLAIN_BLOCKS]);

#endif
