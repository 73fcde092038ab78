/* The study with real labels. The paper places its malicious nodes at random; on two public
 * networks whose banned accounts are known, this compares rules by the loss that the true labels
 * give. */
#ifndef MINT_EXPERIMENTS_LABELLED_LABELLED_H
#define MINT_EXPERIMENTS_LABELLED_LABELLED_H

#include "experiments/report/manifest.h"
#include "experiments/report/store.h"
#include "experiments/run/plan.h"

typedef struct Labelled Labelled;

void labelled_plan(Plan *plan);

/* Gives NULL if the results have neither network, which is right only if the run could not have
 * them. MINT_BAD_INPUT for a missing or repeated row. The caller frees the result. */
mint_status labelled_load(const Store *store, const Manifest *manifest, Labelled **labelled,
                          mint_error *error);

/* Writes labelled.md and its picture. */
mint_status labelled_save(const Labelled *labelled, const Store *store, mint_error *error);

/* The line in the report's answer. `link` leads from the report to the results. */
void labelled_answer(const Labelled *labelled, const char *link, FILE *out);

#endif
