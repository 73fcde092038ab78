/* Solving within a budget, beside greedy removal: ordinary budgets, and then the hard cases. */
#include "bench/outcome.h"
#include "core/tolerance.h"

#include <stdio.h>
#include <string.h>

static const Alpha light_nodes = {0.1, 0.2, 0.7}, heavy_nodes = {0.7, 0.2, 0.1};

/* `best_known` may be NAN. Returns our gap. */
static double compare(const Workload *workload, Alpha alpha, int budget, int limit,
                      double best_known) {
    Instance instance = workload_instance(workload, alpha);
    Outcome ours = bench_method(&instance, METHOD_EXACT, budget, bench_threads(), limit);
    Outcome peer = bench_method(&instance, METHOD_GREEDY, budget, bench_threads(), 0);
    if (ours.bound > best_known * (1 + 1e-5) || ours.loss > peer.loss * (1 + 1e-9))
        bench_fail("%s within %d: ours is in [%.9g, %.9g]", workload->name, budget, ours.bound,
                   ours.loss);
    char text[32], known[64] = "";
    if (!isnan(best_known))
        snprintf(known, sizeof known, ", limit %d s, loss %+.3f%% from the best known", limit,
                 100 * (ours.loss / best_known - 1));
    bench_row(ours.seconds, peer.seconds,
              "budget of %d on %s, alpha %.0f-%.0f-%.0f%s: %s (greedy, no bound: loss %+.2f%%)",
              budget, workload->name, 10 * alpha.a1, 10 * alpha.a2, 10 * alpha.a3, known,
              outcome_text(ours, text), 100 * (peer.loss / ours.loss - 1));
    return relative_gap(ours.loss, ours.bound);
}

static void compare_at_percent(const Workload *workload, Alpha alpha, int percent) {
    compare(workload, alpha, workload->graph->nodes * percent / 100, DEFAULT_LIMIT, NAN);
}

/* Each at the default limit, and the one with the widest gap at the long limit too. */
static void run_hard_cases(const Workload *workload, Alpha alpha) {
    FILE *table = bench_need(fopen(BENCH_HARD_CASES "/cases.csv", "r"));
    char line[256], name[32];
    int budget, hardest = 0;
    double best_known, widest = 0, best_of_hardest = NAN;
    while (fgets(line, sizeof line, table)) {
        if (sscanf(line, "%31[^,],%*f,%*f,%*f,%d,%lf", name, &budget, &best_known) != 3 ||
            strcasecmp(name, workload->name) != 0)
            continue;
        double gap = compare(workload, alpha, budget, DEFAULT_LIMIT, best_known);
        if (gap > widest) {
            widest = gap;
            hardest = budget;
            best_of_hardest = best_known;
        }
    }
    fclose(table);
    if (widest > OPTIMALITY_TOLERANCE)
        compare(workload, alpha, hardest, LONG_LIMIT, best_of_hardest);
}

static void run_labelled(SourceId source) {
    Workload workload;
    if (!bench_hard_network(source, &workload))
        return;
    compare_at_percent(&workload, light_nodes, 1);
    compare_at_percent(&workload, light_nodes, 5);
    compare_at_percent(&workload, heavy_nodes, 1);
    run_hard_cases(&workload, hard_alpha(source));
    workload_free(&workload);
}

int main(void) {
    Workload workload;
    for (int k = 0; k < REAL_NETWORKS; k++)
        if (bench_network(real_networks[k], &workload)) {
            compare_at_percent(&workload, light_nodes, 1);
            compare_at_percent(&workload, light_nodes, 5);
            workload_free(&workload);
        }
    workload = bench_heavy_tailed(1000000);
    compare_at_percent(&workload, light_nodes, 1);
    workload_free(&workload);
    run_labelled(SOURCE_TOLOKERS);
    run_labelled(SOURCE_REDDIT);
    return 0;
}
