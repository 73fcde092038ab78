/* The files of a Scoring, read and turned into features. */
#ifndef MINT_LEARNERS_SCORING_INPUTS_H
#define MINT_LEARNERS_SCORING_INPUTS_H

#include "learners/scoring.h"

/* The nodes are the rows to score, then the labelled file's other rows, then the graph's others. */
typedef struct {
    Dataset *dataset;   /* the labelled rows, with their copies found */
    Matrix targets;     /* the features of the first nodes, which are to be scored */
    Network network;    /* its graph is NULL if none was given */
    int *node_of_row;   /* of each labelled row; NULL if nothing ties the rows to the nodes */
    signed char *label; /* of each node, with node_of_row */
} ScoringInputs;

/* Clear the inputs even after a failure. */
mint_status scoring_read(const Scoring *scoring, const Sources *sources, ScoringInputs *inputs,
                         mint_error *error);
void scoring_inputs_clear(ScoringInputs *inputs);

#endif
