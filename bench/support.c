#include "bench/support.h"

#include "core/memory.h"
#include "experiments/harness/pools.h"
#include "formats/output.h"
#include "generators/assign.h"
#include "generators/networks.h"

#include <math.h>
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

/* A node drawn in proportion to rank^-0.625, by inverting the integral of that weight. */
static int draw_by_rank(Random *random, int nodes) {
    double low = pow(0.5, 0.375), high = pow(nodes + 0.5, 0.375);
    double rank = pow(low + (high - low) * random_uniform(random), 1 / 0.375);
    return (int)fmin(rank - 0.5, nodes - 1);
}

/* Adds a key other than 0 to a hash set. False if it was there. */
static bool insert(uint64_t *set, int slots, uint64_t key) {
    int slot = random_below(&(Random){key}, slots);
    while (set[slot] && set[slot] != key)
        slot = (slot + 1) % slots;
    bool added = !set[slot];
    set[slot] = key;
    return added;
}

Workload bench_heavy_tailed(int nodes) {
    Random random = {seed_for(1, "bench graph", nodes)};
    int edges = 10 * nodes, slots = 15 * nodes, *name = bench_need(NEW(int, nodes));
    Edge *edge = bench_need(NEW(Edge, edges));
    uint64_t *seen = bench_need(NEW(uint64_t, slots));
    random_permutation(&random, nodes, name);
    for (int e = 0; e < edges;) {
        int u = draw_by_rank(&random, nodes), v = draw_by_rank(&random, nodes);
        if (u != v && insert(seen, slots, (uint64_t)(u ^ v) << 32 | (uint64_t)(u < v ? u : v)))
            edge[e++] = (Edge){name[u], name[v]};
    }
    free(seen);
    free(name);
    Graph *graph = bench_need(graph_new(nodes, edges, edge, NULL, NULL));
    free(edge);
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

void bench_row(double ours, double peer, const char *work_format, ...) {
    va_list arguments;
    va_start(arguments, work_format);
    fputs("| ", stdout);
    vprintf(work_format, arguments);
    va_end(arguments);
    print_time(ours);
    print_time(peer);
    printf(peer < ours ? " | %.2g x |\n" : " | %.1f x |\n", peer / ours);
    fflush(stdout);
}
