/* The jobs of the replay, and the rows that they write. */
#ifndef MINT_EXPERIMENTS_REPLAY_JOBS_H
#define MINT_EXPERIMENTS_REPLAY_JOBS_H

#include "experiments/harness/plan.h"
#include "experiments/replay/nodes.h"

extern const JobKind selection_job; /* Hate Speech, cut to the columns of both selections */
extern const JobKind draw_job;      /* a DrawRun's NodeRows */
extern const JobKind replay_job;    /* a DrawRun's DecisionRows */
extern const JobKind inexact_job;   /* InexactRows on a DrawRun's draw and families */

/* The DrawRun that a job of the last three kinds is about; plan.c packs it into the Job. */
DrawRun job_run(const Job *job);

/* The data set for MODELS_SELECTED and after, from the selection job's part. */
mint_status selection_unpack(const Work *work, int models, Dataset **dataset, mint_error *error);

/* The draw that a job of the last stage was given. The caller frees rows->item. */
mint_status job_nodes(const Work *work, Records *rows, const NodeRow **node, mint_error *error);

/* The code does not seed its graphs. Ours follow from its seed, the family and the index, as does
 * the seed for our solvers. */
mint_status replay_graph(uint32_t seed, int family, int index, Graph **graph, uint64_t *solver_seed,
                         mint_error *error);

/* One rule's decision on one graph at one alpha. */
typedef struct {
    KeyColumns key;
    int graph, index, alpha, rule;
    double under_truth, under_estimate; /* the loss; the first is NAN without P */
    int removed;
    int converged; /* for LESS by splitting */
} DecisionRow;

/* One LP of Algorithm 3, solved by splitting. Attempt 0 is at the alpha itself. */
typedef struct {
    int data, graph, index, alpha, attempt;
    double distance; /* the greatest, of a node's x from 0 or 1 */
    int iterations;
    int integral; /* whether the exact LP is */
} InexactRow;

extern const Schema decision_row_schema, inexact_row_schema;

#define DECISIONS_FILE "protocols/decisions.csv.gz"
#define INEXACT_FILE "protocols/inexact.csv.gz"

/* Adds the job of a kind of the last stage for a run, and all that it needs. Its part goes to
 * `file`. Returns the index of its draw's job, or -1. */
int plan_add_run(Plan *plan, const JobKind *kind, const DrawRun *run, const char *file);

/* The splits by which the replay of a run is sized. A build without L-BFGS-B has only the stored
 * draws, which are those of a full run. */
static inline int replay_splits(int splits, bool has_lbfgsb) {
    return has_lbfgsb || splits < FULL_SPLITS ? splits : FULL_SPLITS;
}

/* Adds every job that `mint reproduce` needs. */
void replay_plan(Plan *plan);

#endif
