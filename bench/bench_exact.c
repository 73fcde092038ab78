/* The exact solver without a budget, where its search is not what counts. */
#include "bench/outcome.h"

#include <stdio.h>

static void print_row(const char *name, const Instance *instance) {
    Outcome ours = bench_method(instance, METHOD_EXACT, NO_BUDGET, bench_threads(), DEFAULT_LIMIT);
    char text[32];
    printf("| exact on %s: loss %.6g, %s | %.3g s | not run | |\n", name, ours.loss,
           outcome_text(ours, text), ours.seconds);
    fflush(stdout);
}

static void run_ring(void) {
    enum { NODES = 20001 };
    static Edge edge[NODES];
    static double p[NODES];
    for (int i = 0; i < NODES; i++) {
        edge[i] = i > 0 ? (Edge){i - 1, i} : (Edge){0, NODES - 1};
        p[i] = 0.5;
    }
    Graph *graph = bench_need(graph_new(NODES, NODES, edge, NULL, NULL));
    Instance instance = {.graph = graph, .p = p};
    alpha_scale(1, 0.35, 1.7, &instance.alpha, NULL);
    print_row("a ring of 20,001 equal scores, alpha 1,0.35,1.7", &instance);
    graph_free(graph);
}

int main(void) {
    run_ring();
    Workload workload = bench_heavy_tailed(100000);
    Instance instance = workload_instance(&workload, (Alpha){0.1, 0, 0.9});
    print_row("10^5 nodes and 10^6 edges, alpha 0.1,0,0.9", &instance);
    workload_free(&workload);
    return 0;
}
