#include "bench/support.h"

#include "core/memory.h"
#include "formats/output.h"
#include "generators/assign.h"
#include "generators/networks.h"

#include <stdarg.h>
#include <string.h>
#include <zlib.h>

const SourceId bench_networks[] = {SOURCE_EMAIL, SOURCE_FACEBOOK, SOURCE_WIKI};
const Alpha bench_alphas[] = {
    {0.1, 0.2, 0.7}, {0.2, 0.7, 0.1}, {0.7, 0.2, 0.1}, {1.0 / 3, 1.0 / 3, 1.0 / 3}};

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

enum { SPLIT, THETA, THETA_TRUTH, MALICIOUS, ESTIMATE, TRUTH, POOL_COLUMNS };

/* Reads on to the next row of split 0. */
static bool next_row(gzFile file, double field[POOL_COLUMNS]) {
    for (char line[256]; gzgets(file, line, sizeof line);) {
        if (strncmp(line, "0,", 2) != 0)
            continue;
        char *rest = line;
        for (int k = 0; k < POOL_COLUMNS; k++)
            field[k] = rest ? strtod(strsep(&rest, ","), NULL) : 0;
        return true;
    }
    return false;
}

static Pool *read_pool(const char *data) {
    mint_error error;
    char path[PATH_MAX];
    BENCH_TRY(path_format(path, &error, "results/pools/%s.csv.gz", data));
    gzFile file = gzopen(path, "r");
    double field[POOL_COLUMNS];
    int rows = 0;
    while (file && next_row(file, field))
        rows++;
    if (rows == 0)
        bench_fail("cannot read split 0 of %s; `make reproduce` writes it", path);
    Pool *pool = bench_need(pool_new(rows));
    gzrewind(file);
    for (int row = 0; row < rows && next_row(file, field); row++) {
        pool->malicious[row] = field[MALICIOUS] != 0;
        pool->estimate[row] = field[ESTIMATE];
        pool->truth[row] = field[TRUTH];
    }
    gzclose(file);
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

bool bench_network(SourceId network, Workload *workload) {
    static const char *const names[SOURCE_COUNT] = {
        [SOURCE_EMAIL] = "Email", [SOURCE_FACEBOOK] = "Facebook", [SOURCE_WIKI] = "Wikipedia"};
    mint_error error;
    Sources sources = bench_sources();
    Graph *graph;
    mint_status status = network_load(&sources, network, &graph, &error);
    if (status == MINT_UNAVAILABLE) {
        fprintf(stderr, "bench: skipped %s: %s\n", names[network], error.message);
        return false;
    }
    BENCH_TRY(status);
    *workload = bench_workload(names[network], graph, network == SOURCE_EMAIL ? "spam" : "hate", 1);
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
