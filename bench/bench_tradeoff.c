/* The trade-off through the public interface. Its peer is solving each budget alone. */
#include "bench/outcome.h"
#include "core/tolerance.h"

#include <stdio.h>

enum { STEPS = 25, MOST_STEPS = 1000 };
static const double ALONE_LIMIT = 2; /* seconds for each budget: its decision has settled by then */
static const Alpha light_nodes = {0.1, 0.2, 0.7};

static mint_tradeoff *run(const Workload *workload, Alpha alpha, int steps, double limit,
                          double *seconds) {
    mint_error error;
    const Graph *graph = workload->graph;
    mint_instance *instance;
    mint_settings *settings;
    mint_tradeoff *tradeoff;
    int *from = bench_need(NEW(int, graph->edges)), *to = bench_need(NEW(int, graph->edges));
    for (int e = 0; e < graph->edges; e++) {
        from[e] = graph->edge[e].u;
        to[e] = graph->edge[e].v;
    }
    BENCH_TRY(mint_instance_new((size_t)graph->nodes, workload->p, (size_t)graph->edges, from, to,
                                NULL, NULL, &instance, &error));
    free(from);
    free(to);
    BENCH_TRY(mint_settings_new(&settings, &error));
    BENCH_TRY(mint_settings_set_time_limit(settings, limit, &error));
    BENCH_TRY(mint_settings_set_threads(settings, bench_threads(), &error));
    double start = wall_seconds();
    BENCH_TRY(mint_tradeoff_new(instance, (double[]){alpha.a1, alpha.a2, alpha.a3}, settings, steps,
                                NULL, &tradeoff, &error));
    *seconds = wall_seconds() - start;
    mint_settings_free(settings);
    mint_instance_free(instance);
    return tradeoff;
}

/* Of the rows whose budget is at most `most`. */
static const char *describe_gaps(const mint_tradeoff *tradeoff, int most, char text[static 80]) {
    int rows = 0, proved = 0;
    double widest = 0;
    for (; rows < tradeoff->rows && tradeoff->row[rows].max_removed <= most; rows++) {
        proved += tradeoff->row[rows].optimal;
        widest = fmax(widest, tradeoff->row[rows].gap);
    }
    snprintf(text, 80, "%d of %d budgets proved, widest gap %.2g%%", proved, rows,
             proved < rows ? 100 * widest : 0);
    return text;
}

static void compare_with_each_alone(const Workload *workload, Alpha alpha, int limit) {
    Instance instance = workload_instance(workload, alpha);
    double seconds, alone = 0, worst = 0;
    mint_tradeoff *tradeoff = run(workload, alpha, STEPS, limit, &seconds);
    for (const mint_tradeoff_row *row = tradeoff->row; row < tradeoff->row + tradeoff->rows;
         row++) {
        Outcome peer =
            bench_method(&instance, METHOD_EXACT, row->max_removed, bench_threads(), ALONE_LIMIT);
        double loss = row->curve[MINT_CURVE_BEST].loss.total;
        if (!bound_is_consistent(loss, peer.bound) ||
            !bound_is_consistent(peer.loss, row->lower_bound))
            bench_fail("%s within %d: a bound is above a loss", workload->name, row->max_removed);
        alone += peer.seconds;
        worst = fmax(worst, loss / peer.loss - 1);
    }
    char text[80];
    bench_row(seconds, alone,
              "tradeoff on %s, alpha %.0f-%.0f-%.0f, limit %d s: %s, losses at most %.2f%% above "
              "those of each budget alone in %g s",
              workload->name, 10 * alpha.a1, 10 * alpha.a2, 10 * alpha.a3, limit,
              describe_gaps(tradeoff, workload->graph->nodes, text), 100 * worst, ALONE_LIMIT);
    mint_tradeoff_free(tradeoff);
}

static void run_large(int nodes, int steps, int limit) {
    Workload workload = bench_heavy_tailed(nodes);
    double seconds;
    mint_tradeoff *tradeoff = run(&workload, light_nodes, steps, limit, &seconds);
    char small[80], all[80];
    printf("| tradeoff on %d nodes, alpha 1-2-7, %d steps, limit %d s. Up to 5%% of the nodes: %s. "
           "In all: %s | %.3g s | not run | |\n",
           nodes, steps, limit, describe_gaps(tradeoff, nodes / 20, small),
           describe_gaps(tradeoff, nodes, all), seconds);
    fflush(stdout);
    mint_tradeoff_free(tradeoff);
    workload_free(&workload);
}

int main(void) {
    const SourceId sources[] = {SOURCE_TOLOKERS, SOURCE_REDDIT};
    for (int k = 0; k < COUNT_OF(sources); k++) {
        Workload workload;
        if (!bench_hard_network(sources[k], &workload))
            continue;
        if (sources[k] == SOURCE_TOLOKERS)
            compare_with_each_alone(&workload, light_nodes, DEFAULT_LIMIT);
        compare_with_each_alone(&workload, hard_alpha(sources[k]), LONG_LIMIT);
        workload_free(&workload);
    }
    run_large(200000, MOST_STEPS, 1);
    run_large(1000000, STEPS, LONG_LIMIT);
    return 0;
}
