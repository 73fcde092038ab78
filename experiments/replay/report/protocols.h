/* Replaying the printed tables under the protocols `code` and `inferred` (docs/protocols.md), and
 * the evidence on how much that replay shows. This header is the report's way in. */
#ifndef MINT_EXPERIMENTS_REPLAY_REPORT_PROTOCOLS_H
#define MINT_EXPERIMENTS_REPLAY_REPORT_PROTOCOLS_H

#include "experiments/harness/manifest.h"
#include "experiments/harness/store.h"
#include "experiments/replay/report/authors.h"
#include "experiments/replay/report/implied.h"
#include "experiments/replay/report/inexact.h"
#include "experiments/replay/report/lp_column.h"

/* One method's 24 cells on one data set. Errors are medians of |ours / printed - 1|. */
typedef struct {
    Column column; /* at the authors' seed, with the other seeds' intervals */

    /* The seeds compared on equally few graphs. Without other seeds: 0, and NANs. */
    int rank; /* of the authors' seed; 1 is the least error */
    double own_error, least_other_error, median_other_error, greatest_other_error;
    bool others_fit; /* another seed's error is less, or at most AS_GOOD greater */
} ReplayColumn;

#define AS_GOOD 0.02 /* about what rounding alone does to an error */

/* How far the results move when the learner sums its rows in another order. */
typedef struct {
    double estimate, truth; /* the greatest change in a node's P-hat and P; NAN without P */
    int thetas;             /* the orders in which theta changed */
    /* Each column's median error over all orders, the usual one included. LESS is on few graphs. */
    Range error[PAPER_METHODS];
} Rounding;

/* Arrays by protocol have PROTOCOL_PAPER too, as the first step of the ladder. */
typedef struct {
    ReplaySize size;
    Cell cell[PROTOCOLS][SETTINGS][PAPER_METHODS];
    ReplayColumn column[PROTOCOLS][PAPER_DATA][PAPER_METHODS];
    Cell exact_less[PROTOCOLS][SETTINGS]; /* LESS with its LP solved exactly */
    Column exact_less_column[PROTOCOLS][PAPER_DATA];
    int unconverged_less, less_lps; /* LESS's LPs that ran out of iterations, and all */
    double ladder[LADDER_STEPS][PAPER_DATA][PAPER_METHODS]; /* median errors */
    Rounding rounding[PROTOCOLS][PAPER_DATA];               /* if size.orders > 0 */
    Inexact inexact;
    AuthorsRun authors;
    LpColumn lp_column;
    double l1_by_three_classes; /* the Baseline's on Hate Speech under P-hat, with the code's
                                   selection */
    Records seeds;              /* SeedRows */
} Replay;

/* A row of protocols/seeds.csv: a column's median error at one seed, on the few graphs. */
typedef struct {
    int protocol, data, policy;
    double seed, error;
} SeedRow;

/* Analyses the stored rows of a run in format 2 or later. Free the replay even after a failure. */
mint_status replay_load(const Store *store, const Manifest *manifest, const Tables *tables,
                        Replay *replay, mint_error *error);
void replay_free(Replay *replay);

/* Writes protocols.md, and the tables and the plot in protocols/. */
mint_status replay_save(const Replay *replay, const Store *store, mint_error *error);

/* From the four cells of the Baseline or LESS on one data set and family. `source` is a protocol,
 * or PRINTED. */
enum { PRINTED = -1 };
Implied replay_implied(const Replay *replay, int source, int data, int family, int policy);

#endif
