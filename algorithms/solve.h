/* Every method behind one call. */
#ifndef MINT_ALGORITHMS_SOLVE_H
#define MINT_ALGORITHMS_SOLVE_H

#include "algorithms/exact.h"
#include "algorithms/lp.h"
#include "algorithms/methods.h"
#include "algorithms/sdp.h"
#include "baselines/less.h"

/* "forward", "undirected", NULL. */
extern const char *const less_cut_names[];

enum { NO_BUDGET = -1 };

/* `seed`, `deadline` and `threads` here replace those in each method's own settings. */
typedef struct {
    Method method;
    uint64_t seed;
    Deadline deadline;
    int max_removed; /* the budget: at most so many nodes go, forced ones included; or NO_BUDGET */
    int threads;     /* the most that a method may use; no result depends on it */
    double threshold;
    LessSettings less;
    mint_status (*less_backend)(const Graph *graph, const double *y, const LessSettings *settings,
                                bool *removed, double *statistic, mint_error *error);
    SdpSettings sdp;
    LpSettings lp;
    ExactSettings exact;
} SolveSettings;

#define SOLVE_DEFAULTS                                                                             \
    ((SolveSettings){.method = METHOD_EXACT,                                                       \
                     .seed = 1,                                                                    \
                     .max_removed = NO_BUDGET,                                                     \
                     .threads = 1,                                                                 \
                     .threshold = 0.5,                                                             \
                     .less = LESS_DEFAULTS,                                                        \
                     .less_backend = less_solve,                                                   \
                     .sdp = SDP_DEFAULTS,                                                          \
                     .lp = LP_DEFAULTS})

typedef struct {
    Loss loss;          /* recomputed from the decision */
    double lower_bound; /* the method's own, or NAN */
    bool optimal;       /* the bound proves the decision best */
    LpResult lp;        /* for METHOD_LP */
    SdpResult sdp;      /* for METHOD_SDP */
    double statistic;   /* for METHOD_LESS */
} Solution;

/* Fills `removed`, one entry per node, obeying the instance's forced nodes. A budget is
 * MINT_BAD_INPUT for a method without READS_BUDGET, or if the forced removals exceed it. */
mint_status solve(const Instance *instance, const SolveSettings *settings, bool *removed,
                  Solution *solution, mint_error *error);

/* What a row of METHODS names, and solve() calls. It fills `removed` and, if it has one,
 * solution->lower_bound; solve() does the rest. */
typedef mint_status MethodFunction(const Instance *instance, const SolveSettings *settings,
                                   bool *removed, Solution *solution, mint_error *error);

#define DECLARE_METHOD(id, name, title, run, ...) MethodFunction run;
METHODS(DECLARE_METHOD)

#endif
