/* A table of scores, and which of its columns hold what. */
#ifndef MINT_FORMATS_NETWORK_SCORES_H
#define MINT_FORMATS_NETWORK_SCORES_H

#include "formats/network/draft.h"
#include "formats/table/sheet.h"

#define PREDICTED_WORDS "prediction,predicted,pred"
#define CONFIDENCE_WORDS "confidence,conf,certainty"

typedef struct {
    Draft *draft;
    Sheet sheet;
    int node, score, cost;
    int second_id;  /* the column for the draft's second_ids, or -1 */
    int predicted;  /* the column of classes in which the score is the confidence, or -1 */
    uint32_t *line; /* of each node's score */
} ScoreTable;

/* Opens the sheet, which must be closed even after a failure, and chooses the columns. */
mint_status open_scores(ScoreTable *scores, const Text *text);

#endif
