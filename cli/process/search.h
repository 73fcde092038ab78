/* A search that ends at --time-limit or on Ctrl-C, and shows progress meanwhile. */
#ifndef MINT_CLI_PROCESS_SEARCH_H
#define MINT_CLI_PROCESS_SEARCH_H

#include "mint.h"

/* Call it just before the search: from now on Ctrl-C stops that, instead of the program. A limit of
 * 0 seconds is none. */
mint_status search_prepare(mint_settings *settings, double limit, mint_error *error);

/* Says why a search under this limit was cut short, followed by `consequence`. */
void note_cut_short(double limit, const char *consequence);

#endif
