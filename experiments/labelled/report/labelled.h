/* The study with real labels. The paper places its malicious nodes at random; on public networks
 * where they are known, this compares rules by the loss that the true labels give. */
#ifndef MINT_EXPERIMENTS_LABELLED_REPORT_LABELLED_H
#define MINT_EXPERIMENTS_LABELLED_REPORT_LABELLED_H

#include "experiments/harness/results.h"

typedef struct Labelled Labelled;

/* Fills zeroed `labelled`. A network may be absent only if the run could not have it.
 * MINT_BAD_INPUT for a missing or repeated row. */
mint_status labelled_load(const Results *results, Labelled *labelled, mint_error *error);

/* Whether the results have any of the networks. The functions below need one. */
bool labelled_exists(const Labelled *labelled);

/* Writes labelled.md and its picture. */
mint_status labelled_save(const Labelled *labelled, const Store *store, mint_error *error);

/* Writes what the study found in plain words, as one line. */
mint_status labelled_headline(const Labelled *labelled, FILE *out, mint_error *error);

#endif
