/* Matrices, adjacency lists and transposed edge lists: what recognising and reading them share. */
#ifndef MINT_FORMATS_NETWORK_ADJACENCY_H
#define MINT_FORMATS_NETWORK_ADJACENCY_H

#include "formats/network/draft.h"

enum { EDGE_FIELDS = 4 };    /* the most that an edge list has without a header */
enum { SAMPLED_ROWS = 200 }; /* that are looked at to tell the format */

/* How well a format fits the graph's text. */
typedef enum { UNFIT, POSSIBLE, CERTAIN } Fit;

mint_status fit_as_matrix(const Draft *draft, Fit *fit);
mint_status fit_as_transposed(const Draft *draft, Fit *fit);

/* Fails on a format that has the look of a table but no reader. The sampled rows have from
 * `narrowest` to `widest` fields. */
mint_status refuse_unread_table(const Draft *draft, int narrowest, int widest);

/* networkx heads its adjacency lists, and nothing else, with the command and the time. */
static inline bool has_networkx_stamp(const Text *text) {
    return text->bytes[0] == '#' && starts_with(strchrnul(text->bytes, '\n'), "\n# GMT ");
}

/* Opens the graph's text as all these readers do. Close the table even after a failure. */
mint_status open_adjacency(Table *table, const Draft *draft);

/* Where the scores cannot tell, an id is whatever is no fraction and no dictionary. */
bool could_be_id(const Draft *draft, const char *field);

/* Over three quarters of the fields must pass for ids: not all, as some may lack a score. */
static inline bool are_enough_ids(int ids, int fields) {
    return 4 * ids > 3 * fields;
}

/* Cuts the colon or comma of "ann: bob, eve" from a field of an adjacency list, and gives it. */
const char *listed_id(const Draft *draft, char *field);

/* Whether the record is the header of an adjacency list, such as "node neighbours". */
bool is_list_header(const Draft *draft, const Table *table);

#endif
