#include "bench/support.h"

#include "core/memory.h"
#include "experiments/rows.h"
#include "formats/output.h"
#include "generators/assign.h"
#include "generators/networks.h"

#include <stdarg.h>
#include <string.h>

void bench_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("bench: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(1);
}

void *bench_need(void *block) {
    if (!block)
        bench_fail("out of memory");
    return block;
}

Sources bench_sources(void) {
    const char *mirror = getenv("MINT_DATA_MIRROR"), *offline = getenv("OFFLINE");
    return (Sources){.cache = ".cache",
                     .mirror = mirror ? mirror : "../shared/data",
                     .offline = offline && offline[0] && strcmp(offline, "0") != 0};
}

static Pool *read_pool(const char *data) {
    mint_error error;
    char path[PATH_MAX];
    Records rows = {0};
    Pool *pool = NULL;
    BENCH_TRY(path_format(path, &error, "results/pools/%s.csv.gz", data));
    BENCH_TRY(records_load(&pool_schema, path, &rows, &error));
    BENCH_TRY(pool_from_rows(&rows, 0, &pool, &error));
    free(rows.item);
    return pool;
}

Workload bench_workload(const char *name, Graph *graph, const char *data, uint64_t seed) {
    mint_error error;
    Pool *pool = read_pool(data);
    double *estimate = bench_need(NEW(double, graph->nodes));
    double *truth = bench_need(NEW(double, graph->nodes));
    BENCH_TRY(assign_pool_rows(pool, graph->nodes, seed, estimate, truth, &error));
    free(truth);
    pool_free(pool);
    return (Workload){name, graph, estimate};
}

bool bench_network(int network, Workload *workload) {
    mint_error error;
    Sources sources = bench_sources();
    Graph *graph;
    mint_status status = network_load(&sources, graph_source(network), &graph, &error);
    if (status == MINT_UNAVAILABLE) {
        fprintf(stderr, "bench: skipped %s: %s\n", graph_titles[network], error.message);
        return false;
    }
    BENCH_TRY(status);
    *workload =
        bench_workload(graph_titles[network], graph, data_names[graph_default_data(network)], 1);
    return true;
}

static bool links_to(const Edge *edge, int count, int node) {
    for (int e = 0; e < count; e++)
        if (edge[e].u == node)
            return true;
    return false;
}

Workload bench_heavy_tailed(int nodes) {
    enum { LINKS = 10 };
    Random random = {seed_for(1, "bench graph", nodes)};
    Edge *edge = bench_need(NEW(Edge, LINKS * nodes));
    int edges = 0, *name = bench_need(NEW(int, nodes));
    for (int i = 0; i < LINKS; i++)
        edge[edges++] = (Edge){i, LINKS};
    for (int i = LINKS + 1; i < nodes; i++)
        for (int earlier = edges; edges < earlier + LINKS;) {
            /* An end of a random edge is a node drawn in proportion to its degree. */
            Edge drawn = edge[random_below(&random, earlier)];
            int target = random_below(&random, 2) ? drawn.u : drawn.v;
            if (!links_to(edge + earlier, edges - earlier, target))
                edge[edges++] = (Edge){target, i};
        }
    random_permutation(&random, nodes, name);
    for (int e = 0; e < edges; e++)
        edge[e] = (Edge){name[edge[e].u], name[edge[e].v]};
    Graph *graph = bench_need(graph_new(nodes, edges, edge, NULL, NULL));
    free(edge);
    free(name);
    return bench_workload("heavy-tailed", graph, "hate", 1);
}

void workload_free(Workload *workload) {
    graph_free(workload->graph);
    free(workload->p);
}

static void print_time(double seconds) {
    if (seconds >= 0.9995)
        printf(" | %.3g s", seconds);
    else
        printf(" | %.3g ms", 1e3 * seconds);
}

void bench_row(double ours, double peer, double target, const char *work_format, ...) {
    va_list arguments;
    va_start(arguments, work_format);
    fputs("| ", stdout);
    vprintf(work_format, arguments);
    va_end(arguments);
    print_time(ours);
    print_time(peer);
    printf(" | %.1f x | ", peer / ours);
    if (target > 0)
        printf("%g x%s ", target, peer / ours < target ? ", missed" : "");
    puts("|");
    fflush(stdout);
}
