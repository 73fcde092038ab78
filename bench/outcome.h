/* What the benchmarks of the exact solvers share. */
#ifndef MINT_BENCH_OUTCOME_H
#define MINT_BENCH_OUTCOME_H

#include "algorithms/solve.h"
#include "bench/support.h"

#define BENCH_HARD_CASES "../shared/reference/hard"

enum { DEFAULT_LIMIT = 10, LONG_LIMIT = 60 }; /* seconds */

typedef struct {
    double seconds;     /* on the clock */
    double loss, bound; /* the loss is INFINITY without a decision, and the bound NAN if none */
} Outcome;

/* solve() with this method and budget, on so many threads, and within `limit` seconds. */
Outcome bench_method(const Instance *instance, Method method, int budget, int threads,
                     double limit);

/* "proved", "gap 1.2%" or "no decision". */
const char *outcome_text(Outcome outcome, char text[static 32]);

/* The processors that this process may use. */
int bench_threads(void);

/* Tolokers or Reddit, with the scores of the hard cases. Says what it skips, and returns false,
 * when either cannot be had. */
bool bench_hard_network(SourceId source, Workload *workload);

/* The alpha at which that network's budgets are hard. */
static inline Alpha hard_alpha(SourceId source) {
    return source == SOURCE_TOLOKERS ? (Alpha){0.7, 0.2, 0.1} : (Alpha){0.1, 0.2, 0.7};
}

static inline Instance workload_instance(const Workload *workload, Alpha alpha) {
    return (Instance){.graph = workload->graph, .p = workload->p, .alpha = alpha};
}

#endif
