/* What the benchmarks share. They run from the checkout. */
#ifndef MINT_BENCH_SUPPORT_H
#define MINT_BENCH_SUPPORT_H

#include "experiments/harness/experiment.h"

/* A graph with a score for each node. */
typedef struct {
    const char *name;
    Graph *graph;
    double *p;
} Workload;

/* Prints the message and exits with 1. */
_Noreturn void bench_fail(const char *format, ...) PRINTF_LIKE(1);

/* Needs a `mint_error error` in scope. */
#define BENCH_TRY(step) ((step) == MINT_OK ? (void)0 : bench_fail("%s", error.message))

/* Returns `block`, or fails if it is NULL. */
void *bench_need(void *block);

/* The cache, the mirror (MINT_DATA_MIRROR) and OFFLINE, as the program has them by default. */
Sources bench_sources(void);

/* Scores a graph, which the workload then owns. A tenth of the nodes are malicious, and each node
 * draws its estimate from split 0 of results/pools/DATA.csv.gz, DATA being "spam" or "hate". */
Workload bench_workload(const char *name, Graph *graph, const char *data, uint64_t seed);

/* A real network, scored as in the paper: Email by Spam, the others by Hate Speech. Says what it
 * skips, and returns false, when the network cannot be had. */
bool bench_network(int network, Workload *workload);

/* A Chung-Lu graph with ten edges per node, whose ends are drawn in proportion to rank^-0.625. The
 * nodes are numbered at random, and scored by Hate Speech. */
Workload bench_heavy_tailed(int nodes);

void workload_free(Workload *workload);

/* Prints `| work | ours | peer | ratio |`. Times are in seconds. */
void bench_row(double ours, double peer, const char *work_format, ...) PRINTF_LIKE(3);

#endif
