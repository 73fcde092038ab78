/* The trade-off as one HTML page that needs no other file. */
#ifndef MINT_PLOTS_PAGE_PAGE_H
#define MINT_PLOTS_PAGE_PAGE_H

#include "core/alpha.h"
#include "formats/names.h"

#include <stdio.h>

typedef struct {
    const char *title;
    const mint_instance *instance;
    const Names *names;
    const signed char *label; /* or NULL */
    Alpha alpha;
    const mint_settings *settings; /* for the forced nodes; a budget in them only costs time */
    double min_score;
    const mint_tradeoff *tradeoff;
} Page;

/* It stays under 5 MB. `*is_whole` is false if lists, neighbours or budgets had to be left out; the
 * page then says which. Write errors stay on the stream. */
mint_status page_write(const Page *page, FILE *stream, bool *is_whole, mint_error *error);

#endif
