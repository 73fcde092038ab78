/* The exact map beside the dotted one, and the ranges of the weights beside one solve. */
#include "algorithms/lp/map.h"
#include "algorithms/regions/regions.h"
#include "algorithms/regions/stability.h"
#include "bench/support.h"
#include "core/memory.h"
#include "core/tolerance.h"
#include "generators/networks.h"

enum { SUBGRAPH_NODES = 500, CHECKED_DOTS = 200, LARGE_NODES = 100000 };

static mint_status keep_result(void *results, int sample, const LpResult *result,
                               const bool *removed, mint_error *error) {
    (void)removed, (void)error;
    ((LpResult *)results)[sample] = *result;
    return MINT_OK;
}

/* Returns the time of the dotted map, some of whose dots it checks against the regions. */
static double time_dots(const Instance *instance, const RegionMap *map) {
    mint_error error;
    Alpha alpha[FULL_SAMPLES];
    LpResult result[FULL_SAMPLES];
    Random random = {seed_for(1, "bench alphas", 0)};
    for (int k = 0; k < FULL_SAMPLES; k++)
        alpha[k] = alpha_random(&random);
    LpMap dots = {FULL_SAMPLES, alpha, .visit = keep_result, .context = result};
    double start = cpu_seconds();
    BENCH_TRY(lp_map(instance, &LP_DEFAULTS, &dots, &error));
    double seconds = cpu_seconds() - start;
    for (int k = 0; k < CHECKED_DOTS; k++) {
        const Region *region = region_map_locate(map, alpha[k]);
        if (region->kind != REGION_UNRESOLVED &&
            (!is_tie(loss_at(region->loss, alpha[k]), result[k].bound) ||
             (region->kind == REGION_INTEGRAL) != (result[k].half_nodes == 0)))
            bench_fail("dot %d differs from its region", k);
    }
    return seconds;
}

/* Frees the workload. */
static void bench_map(Workload work, double time_limit) {
    mint_error error;
    Instance instance = {.graph = work.graph, .p = work.p};
    RegionMap map;
    double start = cpu_seconds();
    BENCH_TRY(regions_find(&instance, (RegionLimits){.deadline = deadline_in(time_limit, NULL)},
                           &map, &error));
    double seconds = cpu_seconds() - start;
    char left[48] = "";
    if (time_limit > 0)
        snprintf(left, sizeof left, ", %.2g%% of the area unresolved",
                 100 * region_map_area(&map, REGION_UNRESOLVED));
    bench_row(seconds, time_dots(&instance, &map),
              "The exact map of %s (%d regions%s), against %d dots", work.name, map.regions, left,
              FULL_SAMPLES);
    region_map_free(&map);
    workload_free(&work);
}

static void bench_stability(void) {
    mint_error error;
    Workload work = bench_heavy_tailed(LARGE_NODES);
    Instance instance = {.graph = work.graph, .p = work.p, .alpha = paper_alphas[ALPHA_7_2_1]};
    bool *removed = bench_need(NEW(bool, work.graph->nodes));
    LpResult result;
    Stability stability;
    double start = cpu_seconds();
    BENCH_TRY(lp_solve(&instance, &LP_DEFAULTS, removed, &result, &error));
    double solved = cpu_seconds();
    BENCH_TRY(stability_find(&instance, removed, (Deadline){0}, &stability, &error));
    if (stability.status != MINT_STABILITY_PROVED)
        bench_fail("the LP does not prove its own decision");
    bench_row(cpu_seconds() - solved, solved - start,
              "Stability on 10^5 nodes and 10^6 edges, against one MINT-LP");
    free(removed);
    workload_free(&work);
}

int main(void) {
    mint_error error;
    Graph *graph;
    for (Family family = BA_1; family < FAMILY_COUNT; family++) {
        BENCH_TRY(family_generate(family, 1, &graph, &error));
        bench_map(bench_workload(graph_titles[family], graph, "spam", 1), 0);
    }
    Workload work;
    if (bench_network(GRAPH_FACEBOOK, &work)) {
        BENCH_TRY(network_sample(work.graph, SUBGRAPH_NODES, 1, &graph, &error));
        bench_map(bench_workload(graph_titles[GRAPH_FACEBOOK_500], graph, "hate", 1), 0);
        workload_free(&work);
    }
    if (bench_network(GRAPH_EMAIL, &work))
        bench_map(work, 5);
    bench_stability();
    return 0;
}
