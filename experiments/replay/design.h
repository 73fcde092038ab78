/* The vocabulary of the replay, and the runs that it consists of. */
#ifndef MINT_EXPERIMENTS_REPLAY_DESIGN_H
#define MINT_EXPERIMENTS_REPLAY_DESIGN_H

#include "experiments/tables/design.h"

enum { PROTOCOL_PAPER, PROTOCOL_CODE, PROTOCOL_INFERRED, PROTOCOLS };
extern const char *const protocol_names[];

enum { AUTHORS_SEED = 123 };

/* Where a draw's probabilities come from. All but the first use the code's rows. Spam has no
 * selection, and so neither SELECTED nor BINARY. */
enum {
    MODELS_POOL,        /* the first instance of the protocol `paper` */
    MODELS_CONVERGED,   /* that protocol's learner */
    MODELS_SELECTED,    /* the same, after a selection on all rows by their three classes */
    MODELS_UNCONVERGED, /* the code's learner, after that selection */
    MODELS_BINARY       /* the same, after a selection by the binary label */
};
extern const char *const models_names[];

/* Ways to decide. The first PAPER_METHODS are the code's, one for each column of the tables; the
 * others are those of the protocol `paper`, where it differs. */
enum { RULE_FITTED_THRESHOLD = PAPER_METHODS, RULE_EXACT_LESS, RULE_BEST_HYPERPLANE, RULES };
extern const char *const rule_names[];

enum { UNDER_TRUTH, UNDER_ESTIMATE, SCORINGS };

/* One way to fill the tables. Each step of the ladder changes one thing in the step before;
 * report/page.md explains them. */
typedef struct {
    const char *change;
    bool after_the_fact;
    int models, rule[PAPER_METHODS], scoring;
} Reading;

enum { LADDER_STEPS = 10, STEP_CODE = 7, STEP_INFERRED = 9 };
extern const Reading ladder[LADDER_STEPS]; /* the first is `paper`, and has only a name */

/* "from the code", "after the fact" or, for the first step, "from the paper". */
const char *step_origin(int step);

const Reading *protocol_reading(int protocol);
Reading with_exact_less(const Reading *reading);

/* How much is run. It follows the splits and graphs of the protocol `paper`. */
typedef struct {
    uint32_t seed;
    int others, orders; /* other seeds, and other orders of summation at `seed` */
    int graphs;         /* of each family */
    int few, fewest; /* of those, at other seeds; LESS by splitting is slow, and gets the fewest */
} ReplaySize;

ReplaySize replay_size(uint32_t seed, int splits, int graphs);

static inline int few_graphs(const ReplaySize *size, int rule) {
    return rule == POLICY_LESS ? size->fewest : size->few;
}

/* One draw of the nodes' probabilities. `order` 0 is the usual order of summation. */
typedef struct {
    int data, models, order;
    uint32_t seed;
} DrawKey;

/* Under a reading: the draw at size->seed, or at the k-th other seed (from 0). */
DrawKey own_draw(const ReplaySize *size, const Reading *reading, int data);
DrawKey other_draw(const ReplaySize *size, const Reading *reading, int data, int k);

static inline bool same_draw(DrawKey a, DrawKey b) {
    return a.data == b.data && a.models == b.models && a.order == b.order && a.seed == b.seed;
}

/* Whether its columns were selected on all rows. */
static inline bool is_selected(DrawKey key) {
    return key.data == DATA_HATE && key.models >= MODELS_SELECTED;
}

enum { ALL_FAMILIES = (1 << FAMILY_COUNT) - 1 };

/* Decisions to make on one draw, on the first `graphs` of each family. */
typedef struct {
    DrawKey key;
    bool needs_truth; /* whether P is to be trained */
    int graphs;
    unsigned families, rules; /* sets of bits */
} DrawRun;

/* These append DrawRuns, and return false when memory runs out: all of the replay, or those behind
 * the cells of one protocol, data set and family. */
bool list_all_runs(const ReplaySize *size, Records *runs);
bool list_cell_runs(const ReplaySize *size, int protocol, int data, int family, Records *runs);

/* The draw and graphs on which Algorithm 3 is tried with inexact LPs. It has no rules. */
DrawRun inexact_run(const ReplaySize *size, int data);

#endif
