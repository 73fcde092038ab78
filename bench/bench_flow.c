/* The flow on graphs of large and of small diameter, against push-relabel; and what it gains from
 * fixing nodes by dominance first. Each side starts from the quadratic function. */
#include "algorithms/flow/presolve.h"
#include "bench/support.h"
#include "core/memory.h"
#include "core/tolerance.h"

#include <igraph.h>

typedef struct {
    igraph_vector_int_t ends;
    igraph_vector_t capacity;
} ArcList;

static void add_arc(ArcList *arcs, int from, int to, double capacity) {
    igraph_vector_int_push_back(&arcs->ends, from);
    igraph_vector_int_push_back(&arcs->ends, to);
    igraph_vector_push_back(&arcs->capacity, capacity);
}

/* The doubled network of boykov_kolmogorov.cpp. Returns the LP's value less half its flow. */
static double list_arcs(const Quadratic *f, ArcList *arcs) {
    int nodes = f->graph->nodes, source = 2 * nodes, sink = source + 1;
    double constant = f->constant, *slope = bench_need(COPY(double, f->linear, nodes));
    for (int e = 0; e < f->graph->edges; e++) {
        int u = f->graph->edge[e].u, v = f->graph->edge[e].v, apart = f->coupling[e] > 0;
        double half = f->coupling[e] / 2;
        slope[u] += half;
        slope[v] += half;
        constant -= apart * half;
        for (int side = 0; side < 2; side++) {
            add_arc(arcs, 2 * u + side, 2 * v + (side ^ apart), fabs(half));
            add_arc(arcs, 2 * v + (side ^ apart), 2 * u + side, fabs(half));
        }
    }
    for (int i = 0; i < nodes; i++) {
        add_arc(arcs, source, 2 * i + (slope[i] < 0), fabs(slope[i]));
        add_arc(arcs, 2 * i + (slope[i] >= 0), sink, fabs(slope[i]));
        constant += fmin(slope[i], 0);
    }
    free(slope);
    return constant;
}

/* The time of igraph's Goldberg-Tarjan flow alone. */
static double time_push_relabel(const Quadratic *f, double *bound) {
    ArcList arcs;
    igraph_t network;
    igraph_integer_t source = 2 * (igraph_integer_t)f->graph->nodes;
    igraph_vector_int_init(&arcs.ends, 0);
    igraph_vector_init(&arcs.capacity, 0);
    double constant = list_arcs(f, &arcs), flow;
    igraph_create(&network, &arcs.ends, source + 2, IGRAPH_DIRECTED);
    double start = cpu_seconds();
    igraph_maxflow_value(&network, &flow, source, source + 1, &arcs.capacity, NULL);
    double seconds = cpu_seconds() - start;
    *bound = constant + flow / 2;
    igraph_destroy(&network);
    igraph_vector_int_destroy(&arcs.ends);
    igraph_vector_destroy(&arcs.capacity);
    return seconds;
}

static double lp_value(const Quadratic *f) {
    Roof *roof = bench_need(roof_new(f->graph, 1));
    Relaxation lp = {.value = bench_need(NEW(unsigned char, f->graph->nodes))};
    roof_solve(roof, f, NULL, &lp);
    roof_free(roof);
    free(lp.value);
    return lp.bound;
}

static void check_agreement(double ours, double peer) {
    if (!(relative_difference(ours, peer) <= 1e-8))
        bench_fail("the bounds %.12g and %.12g differ", ours, peer);
}

static void bench_dominance(const Workload *work, Alpha alpha) {
    Quadratic *f = bench_need(quadratic_new(work->graph));
    Relaxation lp = {.value = bench_need(NEW(unsigned char, work->graph->nodes))};
    quadratic_set_loss(f, &(Instance){.graph = work->graph, .p = work->p, .alpha = alpha});
    double start = cpu_seconds(), bound = lp_value(f), middle = cpu_seconds();
    if (roof_solve_once(f, 1, NULL, &lp) != MINT_OK)
        bench_fail("out of memory");
    double ours = cpu_seconds() - middle;
    check_agreement(lp.bound, bound);
    bench_row(ours, middle - start, "Dominance first on %s, alpha %g,%g,%g, against the flow alone",
              work->name, alpha.a1, alpha.a2, alpha.a3);
    quadratic_free(f);
    free(lp.value);
}

static void bench_flow(const Workload *work, Alpha alpha) {
    Quadratic *f = bench_need(quadratic_new(work->graph));
    quadratic_set_loss(f, &(Instance){.graph = work->graph, .p = work->p, .alpha = alpha});
    double start = cpu_seconds(), bound = lp_value(f), ours = cpu_seconds() - start, peer_bound;
    double peer = time_push_relabel(f, &peer_bound);
    check_agreement(bound, peer_bound);
    bench_row(ours, peer, "The flow on %s, alpha %g,%g,%g, against push-relabel", work->name,
              alpha.a1, alpha.a2, alpha.a3);
    quadratic_free(f);
}

/* An odd ring, numbered at random, whose nodes all score 1/2. */
static Workload ring(int nodes) {
    int *name = bench_need(NEW(int, nodes));
    Edge *edge = bench_need(NEW(Edge, nodes));
    Workload work = {"a ring of 10^5 equal nodes", .p = bench_need(NEW(double, nodes))};
    random_permutation(&(Random){1}, nodes, name);
    for (int i = 0; i < nodes; i++) {
        edge[i] = (Edge){name[i], name[(i + 1) % nodes]};
        work.p[i] = 0.5;
    }
    work.graph = bench_need(graph_new(nodes, nodes, edge, NULL, NULL));
    free(name);
    free(edge);
    return work;
}

static Workload grid(int width) {
    Edge *edge = bench_need(NEW(Edge, 2 * width * width));
    int nodes = width * width, edges = 0;
    for (int i = 0; i < nodes; i++) {
        if ((i + 1) % width > 0)
            edge[edges++] = (Edge){i, i + 1};
        if (i + width < nodes)
            edge[edges++] = (Edge){i, i + width};
    }
    Graph *graph = bench_need(graph_new(nodes, edges, edge, NULL, NULL));
    free(edge);
    return bench_workload("a grid of 10^5 nodes", graph, "hate", 1);
}

int main(void) {
    Workload work[] = {bench_heavy_tailed(100000), grid(316), ring(100001)};
    work[0].name = "10^5 nodes and 10^6 edges";
    bench_flow(&work[0], paper_alphas[ALPHA_1_2_7]);
    bench_flow(&work[0], (Alpha){0.1, 0.001, 0.899});
    bench_flow(&work[1], (Alpha){0.1, 0.001, 0.899});
    bench_flow(&work[2], (Alpha){0.45, 0.09, 0.46});
    bench_dominance(&work[0], paper_alphas[ALPHA_1_2_7]);
    bench_dominance(&work[0], (Alpha){0.1, 0.02, 0.88});
    bench_dominance(&work[0], (Alpha){0.1, 0.001, 0.899});
    for (int k = 0; k < COUNT_OF(work); k++)
        workload_free(&work[k]);
    return 0;
}
