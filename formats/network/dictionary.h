/* The attributes that networkx writes after an edge: {'weight': 2.5, 'kind': 'friend'}. */
#ifndef MINT_FORMATS_NETWORK_DICTIONARY_H
#define MINT_FORMATS_NETWORK_DICTIONARY_H

#include "formats/table/table.h"

/* Reads the number under the best key for the role, or under the `requested` one, from the
 * dictionary in that column of the current record. Leaves `*value` alone, and `*found` too, if
 * there is none.
 */
mint_status dictionary_number(const Table *table, int column, Role role, const char *requested,
                              double *value, bool *found, mint_error *error);

#endif
