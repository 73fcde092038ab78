/* MINT-SDP at low rank against CSDP, which stops at a relative gap of 1e-8. Ours is timed at its
 * default tolerance and at CSDP's. Both sides start from the graph and the scores, and end with a
 * certified bound and the best of 1,000 roundings. CsdpClock says what is counted for CSDP. */
#include "algorithms/sdp.h"
#include "bench/support.h"
#include "core/memory.h"
#include "core/tolerance.h"
#include "generators/families.h"

#include <stdio.h>

enum { GRAPHS_PER_FAMILY = 4 };
enum { OURS, OURS_TIGHT, PEER, SOLVERS };
static const double csdp_tolerance = 1e-8;

typedef struct {
    double total, longest;
    int solves, converged;
} Timing;

/* Returns the bound, which must be below the decision's loss. */
static double timed_solve(const Workload *work, Alpha alpha, int solver, Timing *timing) {
    mint_error error;
    Instance instance = {.graph = work->graph, .p = work->p, .alpha = alpha};
    CsdpClock clock = {0};
    SdpSettings settings = SDP_DEFAULTS;
    settings.backend = solver == PEER ? &sdp_csdp : &sdp_lowrank;
    settings.tolerance = solver == OURS_TIGHT ? csdp_tolerance : SDP_TOLERANCE;
    settings.csdp_clock = &clock;
    SdpResult result;
    bool *removed = bench_need(NEW(bool, work->graph->nodes));
    double start = cpu_seconds();
    BENCH_TRY(sdp_solve(&instance, &settings, removed, &result, &error));
    double seconds = cpu_seconds() - start + clock.correction;
    double loss = instance_loss(&instance, removed).total;
    free(removed);
    if ((!result.converged && solver != OURS_TIGHT) || !bound_is_consistent(loss, result.bound))
        bench_fail("%s: bound %.12g, SDP value %.12g, loss %.12g", work->name, result.bound,
                   result.value, loss);
    *timing = (Timing){timing->total + seconds, fmax(timing->longest, seconds), timing->solves + 1,
                       timing->converged + result.converged};
    return result.bound;
}

static void compare(const Workload *work, Timing timing[SOLVERS]) {
    for (int a = 0; a < PAPER_ALPHAS; a++) {
        timed_solve(work, paper_alphas[a], OURS, &(Timing){0}); /* warms the caches for both */
        double bound[SOLVERS];
        for (int solver = 0; solver < SOLVERS; solver++)
            bound[solver] = timed_solve(work, paper_alphas[a], solver, &timing[solver]);
        if (!(relative_difference(bound[OURS], bound[PEER]) <= SDP_TOLERANCE))
            bench_fail("%s: the bounds %.12g and %.12g differ", work->name, bound[OURS],
                       bound[PEER]);
    }
}

static void print_means(const char *name, const Timing timing[SOLVERS]) {
    int solves = timing[PEER].solves;
    double peer = timing[PEER].total / solves;
    bench_row(timing[OURS].total / solves, peer,
              "MINT-SDP on %s, mean of %d solves; ours to a gap of 1e-4, CSDP to 1e-8", name,
              solves);
    bench_row(timing[OURS_TIGHT].total / solves, peer,
              "The same, both to 1e-8; ours proves that gap in %d", timing[OURS_TIGHT].converged);
}

static void bench_families(void) {
    mint_error error;
    Timing timing[SOLVERS] = {0};
    for (int k = 0; k < FAMILY_COUNT * GRAPHS_PER_FAMILY; k++) {
        Family family = (Family)(k / GRAPHS_PER_FAMILY);
        uint64_t seed = seed_for(1, "bench sdp", k);
        Graph *graph;
        BENCH_TRY(family_generate(family, seed, &graph, &error));
        Workload work = bench_workload(family_names[family], graph, k % 2 ? "hate" : "spam", seed);
        compare(&work, timing);
        workload_free(&work);
    }
    print_means("128 nodes", timing);
    bench_row(timing[OURS].longest, timing[PEER].longest,
              "The slowest of them; ours to 1e-4, CSDP to 1e-8");
}

static void bench_real_network(const Workload *work) {
    Timing timing[SOLVERS] = {0};
    if (work->graph->nodes <= SDP_CSDP_MAX_NODES) {
        compare(work, timing);
        print_means(work->name, timing);
        return;
    }
    for (int a = 0; a < PAPER_ALPHAS; a++)
        timed_solve(work, paper_alphas[a], OURS, &timing[OURS]);
    printf("| MINT-SDP on %s to a gap of 1e-4, slowest of %d alphas | %.2f s | too large for CSDP "
           "| |\n",
           work->name, PAPER_ALPHAS, timing[OURS].longest);
}

int main(void) {
    bench_families();
    for (int k = 0; k < REAL_NETWORKS; k++) {
        Workload work;
        if (!bench_network(real_networks[k], &work))
            continue;
        bench_real_network(&work);
        workload_free(&work);
    }
    return 0;
}
