/* LESS by minimum cuts against all n LPs, warm-started in GLPK. */
#include "baselines/less.h"
#include "bench/support.h"
#include "core/memory.h"
#include "generators/families.h"

#include <math.h>
#include <stdio.h>

enum { GRAPHS = 4 * FAMILY_COUNT, REPEATS = 20 };

typedef mint_status Solver(const Graph *, const double *, const LessSettings *, bool *, double *,
                           mint_error *);

typedef struct {
    double statistic, seconds;
} Run;

static Run run(Solver *solver, const Workload *workload, LessCut cut, int repeats) {
    mint_error error;
    LessSettings settings = {.rho = LESS_DEFAULTS.rho, .cut = cut};
    bool *removed = bench_need(NEW(bool, workload->graph->nodes));
    double statistic = NAN, start = cpu_seconds();
    for (int k = 0; k < repeats; k++)
        BENCH_TRY(solver(workload->graph, workload->p, &settings, removed, &statistic, &error));
    free(removed);
    return (Run){statistic, (cpu_seconds() - start) / repeats};
}

static void bench_families(LessCut cut, const char *cut_name) {
    mint_error error;
    double our_seconds = 0, peer_seconds = 0;
    for (int k = 0; k < GRAPHS; k++) {
        Family family = (Family)(k % FAMILY_COUNT);
        Graph *graph;
        BENCH_TRY(family_generate(family, (uint64_t)k, &graph, &error));
        Workload workload = bench_workload(family_names[family], graph,
                                           k < GRAPHS / 2 ? "spam" : "hate", (uint64_t)k);
        Run ours = run(less_solve, &workload, cut, REPEATS);
        Run peer = run(less_solve_glpk, &workload, cut, 1);
        if (!(fabs(ours.statistic - peer.statistic) <= 1e-8 * peer.statistic))
            bench_fail("LESS on %s: %.12g, but %.12g by GLPK", workload.name, ours.statistic,
                       peer.statistic);
        our_seconds += ours.seconds / GRAPHS;
        peer_seconds += peer.seconds / GRAPHS;
        workload_free(&workload);
    }
    bench_row(our_seconds, peer_seconds, "LESS, n = 128, %s cut", cut_name);
}

/* GLPK is not run on these: each of its thousands of LPs would have a row for every edge. */
static void bench_real_networks(void) {
    for (int k = 0; k < REAL_NETWORKS; k++) {
        Workload workload;
        if (!bench_network(real_networks[k], &workload))
            continue;
        printf("| LESS on %s | %.0f ms | not run | |\n", workload.name,
               1e3 * run(less_solve, &workload, LESS_UNDIRECTED, 1).seconds);
        workload_free(&workload);
    }
}

int main(void) {
    bench_families(LESS_FORWARD, "forward");
    bench_families(LESS_UNDIRECTED, "undirected");
    bench_real_networks();
    return 0;
}
