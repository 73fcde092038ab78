/* MINT-SDP at low rank, certified to 1e-4, against CSDP at its default accuracy. Both sides start
 * from the graph and the scores, and end with a certified bound and the best of 1,000 roundings. */
#include "algorithms/sdp.h"
#include "bench/support.h"
#include "core/memory.h"
#include "generators/families.h"

#include <math.h>
#include <stdio.h>

enum { GRAPHS_PER_FAMILY = 4, LARGE_TARGET_SECONDS = 30 };

typedef struct {
    double total, longest;
    int solves;
} Timing;

/* Returns the bound, which must be certified and below the decision's loss. */
static double timed_solve(const Workload *work, Alpha alpha, const SdpBackend *backend,
                          Timing *timing) {
    mint_error error;
    Instance instance = {.graph = work->graph, .p = work->p, .alpha = alpha};
    SdpSettings settings = SDP_DEFAULTS;
    settings.backend = backend;
    SdpResult result;
    bool *removed = bench_need(NEW(bool, work->graph->nodes));
    double start = cpu_seconds();
    BENCH_TRY(sdp_solve(&instance, &settings, removed, &result, &error));
    double seconds = cpu_seconds() - start, loss = instance_loss(&instance, removed).total;
    free(removed);
    if (!result.converged || result.bound > loss)
        bench_fail("%s: bound %.12g, SDP value %.12g, loss %.12g", work->name, result.bound,
                   result.value, loss);
    *timing = (Timing){timing->total + seconds, fmax(timing->longest, seconds), timing->solves + 1};
    return result.bound;
}

static void compare(const Workload *work, Timing *ours, Timing *peer) {
    for (int a = 0; a < PAPER_ALPHAS; a++) {
        double bound = timed_solve(work, paper_alphas[a], &sdp_lowrank, ours);
        double peer_bound = timed_solve(work, paper_alphas[a], &sdp_csdp, peer);
        if (!(fabs(bound - peer_bound) <= 1e-4 * fmax(1, fabs(peer_bound))))
            bench_fail("%s: the bounds %.12g and %.12g differ", work->name, bound, peer_bound);
    }
}

static void bench_families(void) {
    mint_error error;
    Timing ours = {0}, peer = {0};
    for (int k = 0; k < FAMILY_COUNT * GRAPHS_PER_FAMILY; k++) {
        Family family = (Family)(k / GRAPHS_PER_FAMILY);
        uint64_t seed = seed_for(1, "bench sdp", k);
        Graph *graph;
        BENCH_TRY(family_generate(family, seed, &graph, &error));
        Workload work = bench_workload(family_names[family], graph, k % 2 ? "hate" : "spam", seed);
        compare(&work, &ours, &peer);
        workload_free(&work);
    }
    bench_row(ours.total / ours.solves, peer.total / peer.solves,
              "MINT-SDP, n = 128, mean of %d solves", ours.solves);
    bench_row(ours.longest, peer.longest, "MINT-SDP, n = 128, the slowest of them");
}

static void bench_against_csdp(const Workload *work) {
    Timing ours = {0}, peer = {0};
    compare(work, &ours, &peer);
    bench_row(ours.total / ours.solves, peer.total / peer.solves,
              "MINT-SDP on %s, mean of %d alphas", work->name, ours.solves);
}

static void bench_alone(const Workload *work) {
    Timing ours = {0};
    for (int a = 0; a < PAPER_ALPHAS; a++)
        timed_solve(work, paper_alphas[a], &sdp_lowrank, &ours);
    printf("| MINT-SDP on %s, certified, slowest of %d alphas | %.2f s | too large for CSDP | | %d "
           "s%s |\n",
           work->name, ours.solves, ours.longest, LARGE_TARGET_SECONDS,
           ours.longest > LARGE_TARGET_SECONDS ? ", missed" : "");
}

int main(void) {
    bench_families();
    for (int k = 0; k < PANELS; k++) {
        Workload work;
        if (!bench_network(real_networks[k], &work))
            continue;
        if (work.graph->nodes <= SDP_CSDP_MAX_NODES)
            bench_against_csdp(&work);
        else
            bench_alone(&work);
        workload_free(&work);
    }
    return 0;
}
