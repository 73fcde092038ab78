/* The decisions of every rule on one split, and what they really cost. */
#ifndef MINT_EXPERIMENTS_LABELLED_RULES_H
#define MINT_EXPERIMENTS_LABELLED_RULES_H

#include "experiments/labelled/halves.h"

/* Fills row[alpha][rule] for one kind of scores, all but the split's number. The known malicious
 * nodes are gone and the known benign ones stay, so all loss comes from hidden nodes and their
 * links.
 */
mint_status rules_try(const LabelledNetwork *network, const Halves *halves, int scores,
                      LabelledRow row[LABELLED_ALPHAS][RULES], mint_error *error);

#endif
