/* Scores from labelled rows: for other rows by a model of them all, and for each labelled row by a
 * model that has not seen it. */
#ifndef MINT_LEARNERS_CROSS_FIT_H
#define MINT_LEARNERS_CROSS_FIT_H

#include "core/graph.h"
#include "learners/model.h"

typedef struct {
    Recipe recipe;
    uint64_t seed;
    int threads; /* no result depends on it */
} Training;

/* With a graph, the scores are made to be right on its hubs, which carry the loss: the model has
 * hinges, and a row weighs sqrt(1 + degree). */
typedef struct {
    const Dataset *labelled;
    const Matrix *targets;  /* the rows to score; with a graph, row i is its node i */
    const Graph *graph;     /* or NULL */
    const int *node_of_row; /* with a graph: of each labelled row */
    /* NULL, or the nodes' labels, to become features of their neighbours (neighbourhood.h). While a
     * fold is scored, its labels are hidden. */
    const signed char *trusted;
} Learning;

typedef struct {
    double *target;   /* [targets->rows] */
    double *held_out; /* [labelled rows]; or NULL, which spares five fits of the six */
    int columns;      /* that reach the learner of all rows */
} Predictions;

/* Fills the caller's arrays. The folds are dealt without looking at the classes, copies share one,
 * and each has its own selection, scaling and C: so a row's class cannot move its held-out score.
 * Where the other folds have too few rows of a class, that score is their share of malicious rows.
 * Fails as model_train does. */
mint_status cross_fit(const Learning *learning, const Training *training, const Notes *notes,
                      Predictions *predictions, mint_error *error);

#endif
