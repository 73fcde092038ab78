/* Which columns of a table of scores hold the ids and the scores. */
#ifndef MINT_FORMATS_NETWORK_SCORE_LAYOUT_H
#define MINT_FORMATS_NETWORK_SCORE_LAYOUT_H

#include "formats/network/draft.h"
#include "formats/table/sheet.h"

#define PREDICTED_WORDS "prediction,predicted,pred"
#define CONFIDENCE_WORDS "confidence,conf,certainty"

typedef struct {
    int node, score;
    int predicted; /* the column of classes in which the score is the confidence, or -1 */
} ScoreLayout;

/* Opens the sheet, which must be closed even after a failure. */
mint_status open_scores(Sheet *sheet, const Text *text, const Text *graph, const Draft *draft,
                        ScoreLayout *layout, mint_error *error);

#endif
