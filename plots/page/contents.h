/* What the page holds, as the JSON that data.js describes. */
#ifndef MINT_PLOTS_PAGE_CONTENTS_H
#define MINT_PLOTS_PAGE_CONTENTS_H

#include "core/arena.h"
#include "plots/page/page.h"

/* A budget at which the slider stops. */
typedef struct {
    int row; /* of the trade-off */
    mint_review review;
    mint_reason *reason; /* for the removed nodes, up to the longest list */
} Stop;

typedef struct {
    const Page *page;
    int stops;
    Stop *stop;
    int longest_list, most_neighbours; /* of a listed node */
    bool is_cut;                       /* one of the two leaves something out */
} Contents;

/* The caller frees `*json`. It is NULL if the nodes alone would take more than `most_bytes`. */
mint_status contents_write(const Contents *contents, size_t most_bytes, char **json,
                           mint_error *error);

#endif
