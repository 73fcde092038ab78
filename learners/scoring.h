/* Giving probabilities to the rows of a user's file, or to the nodes of a graph. */
#ifndef MINT_LEARNERS_SCORING_H
#define MINT_LEARNERS_SCORING_H

#include "formats/network.h"
#include "learners/cross_fit.h"

typedef struct {
    DatasetRequest labelled; /* with `labels` and a graph, its name may be NULL */
    const char *apply;       /* the file to score; or NULL for the labelled one, all of its rows */
    const char *graph;       /* whose neighbourhoods give more features, or NULL */
    NetworkOptions graph_options;
    Training training;
    bool trust_labels; /* labelled nodes score 0 or 1, and are features of their neighbours */
} Scoring;

typedef struct {
    Names *ids; /* in the file's order, then in the graph's */
    double *p;  /* NAN for an id that gets no score */
    double auc; /* of the labelled rows' out-of-fold scores */
} ScoredRows;

/* Trains on the rows whose class is known. Unless they are trusted, those get their out-of-fold
 * scores. Where only the graph gives features, all its nodes are scored. Clear the result even
 * after a failure. */
mint_status score_rows(const Scoring *scoring, const Sources *sources, ScoredRows *scored,
                       mint_error *error);
void scored_rows_clear(ScoredRows *scored);

#endif
