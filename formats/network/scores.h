/* A table of scores. It is opened first, so that the caller can give its layout the graph's ids. */
#ifndef MINT_FORMATS_NETWORK_SCORES_H
#define MINT_FORMATS_NETWORK_SCORES_H

#include "formats/network/draft.h"
#include "formats/table/layout.h"

/* Close the sheet even after a failure. */
mint_status open_scores(const Draft *draft, const Text *text, Layout *layout, Sheet *sheet);

/* Infers the layout, and makes a node of each row. */
mint_status read_scores(Draft *draft, Layout *layout);

#endif
