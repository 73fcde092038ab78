/* The study with real labels. The paper places its malicious nodes at random; on two public
 * networks whose banned accounts are known, this compares rules by the loss that the true labels
 * give. */
#ifndef MINT_EXPERIMENTS_LABELLED_REPORT_LABELLED_H
#define MINT_EXPERIMENTS_LABELLED_REPORT_LABELLED_H

#include "experiments/harness/manifest.h"
#include "experiments/harness/store.h"

typedef struct Labelled Labelled;

/* Fills zeroed `labelled`. A network may be absent only if the run could not have it.
 * MINT_BAD_INPUT for a missing or repeated row. */
mint_status labelled_load(const Store *store, const Manifest *manifest, Labelled *labelled,
                          mint_error *error);

/* Whether the results have any of the networks. The functions below need one. */
bool labelled_exists(const Labelled *labelled);

/* Writes labelled.md and its picture. */
mint_status labelled_save(const Labelled *labelled, const Store *store, mint_error *error);

/* The line in the report's answer. `link` leads from the report to the results. */
void labelled_answer(const Labelled *labelled, const char *link, FILE *out);

#endif
