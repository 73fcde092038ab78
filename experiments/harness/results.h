/* The stored rows of a run: from its finished jobs into the results folder, and back. */
#ifndef MINT_EXPERIMENTS_HARNESS_RESULTS_H
#define MINT_EXPERIMENTS_HARNESS_RESULTS_H

#include "experiments/harness/manifest.h"
#include "experiments/harness/plan.h"
#include "experiments/harness/store.h"

/* Gathers the parts of a finished plan, and writes run.json. A file that needs a skipped job stays
 * as it was. */
mint_status rows_store(const Plan *plan, const Store *store, mint_error *error);

typedef struct {
    const Store *store;
    Manifest manifest;
    const char *resources; /* as in an Experiment */
} Results;

/* Appends the rows of a stored file. */
mint_status results_load(const Results *results, const char *name, const Schema *schema,
                         Records *rows, mint_error *error);

/* Whether the run could not have the graph. Its files are then an earlier run's, or absent. */
bool results_lack(const Results *results, int graph);

enum { ANY_ROWS = -1 };

/* As results_load, for FOLDER/GRAPH and an ending. Unless the results lack the graph, the file must
 * exist, and have the `expected` number of rows. */
mint_status results_load_of_graph(const Results *results, const char *folder, int graph,
                                  const char *ending, const Schema *schema, int expected,
                                  Records *rows, mint_error *error);

#endif
