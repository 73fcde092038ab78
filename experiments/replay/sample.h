/* Everything that the authors' code draws at random from its seed, in its order. None of it depends
 * on a model, only on the labels. */
#ifndef MINT_EXPERIMENTS_REPLAY_SAMPLE_H
#define MINT_EXPERIMENTS_REPLAY_SAMPLE_H

#include "experiments/harness/experiment.h"

typedef struct {
    Rows theta_training, theta_test; /* 0.35 and 0.15 of the data */
    Rows estimate_training;          /* P-hat's: 0.3 */
    Rows truth_training;             /* P's: those, and then 0.56 from which the nodes draw */
    int node_row[PAPER_NODES];
    double hyperplane[PAPER_NODES + 1];
    int *storage; /* of the rows */
} DataSample;

/* MINT_BAD_INPUT if a class is too small for the draw. Free the sample even after a failure. */
mint_status sample_draw(int rows, const bool *malicious, uint32_t seed, DataSample *sample,
                        mint_error *error);
void sample_free(DataSample *sample);

#endif
