/* MINT-LP against Boykov-Kolmogorov. Both sides start from the graph and the scores. The peer
 * keeps its memory between solves and finds only the LP's value; a cold solve of ours allocates,
 * and also resolves ties and gives the decision. Perturbing and rounding are left out of both. */
#include "algorithms/lp/map.h"
#include "bench/boykov_kolmogorov.h"
#include "bench/support.h"
#include "core/memory.h"
#include "core/tolerance.h"

/* The peer is timed on the first PEER_SAMPLES of the map, which are as uniform as the rest. */
enum { MAP_SAMPLES = 3000, PEER_SAMPLES = 500, LARGE_NODES = 100000 };

/* Each of these fills `bound` and returns the mean time of a solve. */

static double time_peer(const Workload *work, int samples, const Alpha *alpha, double *bound) {
    BkNetwork *network = bk_new(work->graph);
    Quadratic *f = bench_need(quadratic_new(work->graph));
    double start = cpu_seconds();
    for (int k = 0; k < samples; k++) {
        quadratic_set_loss(f, &(Instance){.graph = work->graph, .p = work->p, .alpha = alpha[k]});
        bound[k] = bk_bound(network, f);
    }
    double seconds = cpu_seconds() - start;
    quadratic_free(f);
    bk_free(network);
    return seconds / samples;
}

static mint_status keep_bound(void *bound, int sample, const LpResult *result, const bool *removed,
                              mint_error *error) {
    (void)removed, (void)error;
    ((double *)bound)[sample] = result->bound;
    return MINT_OK;
}

static double time_map(const Workload *work, int samples, const Alpha *alpha, double *bound) {
    mint_error error;
    LpMap map = {.samples = samples, .alpha = alpha, .visit = keep_bound, .context = bound};
    double start = cpu_seconds();
    BENCH_TRY(lp_map(&(Instance){.graph = work->graph, .p = work->p}, &LP_DEFAULTS, &map, &error));
    return (cpu_seconds() - start) / samples;
}

static double time_cold(const Workload *work, int samples, const Alpha *alpha, double *bound) {
    mint_error error;
    LpSettings settings = {.backend = &lp_flow};
    bool *removed = bench_need(NEW(bool, work->graph->nodes));
    double start = cpu_seconds();
    for (int k = 0; k < samples; k++) {
        Instance instance = {.graph = work->graph, .p = work->p, .alpha = alpha[k]};
        LpResult result;
        BENCH_TRY(lp_solve(&instance, &settings, removed, &result, &error));
        bound[k] = result.bound;
    }
    double seconds = cpu_seconds() - start;
    free(removed);
    return seconds / samples;
}

static void check_agreement(const Workload *work, int samples, const double *ours,
                            const double *other) {
    for (int k = 0; k < samples; k++)
        if (!(relative_difference(ours[k], other[k]) <= 1e-8))
            bench_fail("%s, sample %d: the bounds %.12g and %.12g differ", work->name, k, ours[k],
                       other[k]);
}

static void bench_simplex(const Workload *work) {
    Alpha alpha[MAP_SAMPLES];
    double peer_bound[PEER_SAMPLES], bound[MAP_SAMPLES];
    Random random = {seed_for(1, "bench alphas", 0)};
    for (int k = 0; k < MAP_SAMPLES; k++)
        alpha[k] = alpha_random(&random);
    double peer = time_peer(work, PEER_SAMPLES, alpha, peer_bound);

    double cold = time_cold(work, PEER_SAMPLES, alpha, bound);
    check_agreement(work, PEER_SAMPLES, bound, peer_bound);
    bench_row(cold, peer, "One cold MINT-LP on %s, mean of %d alphas", work->name, PEER_SAMPLES);

    double map = time_map(work, MAP_SAMPLES, alpha, bound);
    check_agreement(work, PEER_SAMPLES, bound, peer_bound);
    bench_row(MAP_SAMPLES * map, MAP_SAMPLES * peer,
              "A %d-alpha map of %s (the peer's time is scaled from %d)", MAP_SAMPLES, work->name,
              PEER_SAMPLES);
}

static void bench_large(void) {
    Workload work = bench_heavy_tailed(LARGE_NODES);
    for (const Alpha *alpha = paper_alphas; alpha < paper_alphas + PAPER_ALPHAS; alpha++) {
        double bound, peer_bound;
        double ours = time_cold(&work, 1, alpha, &bound);
        double peer = time_peer(&work, 1, alpha, &peer_bound);
        check_agreement(&work, 1, &bound, &peer_bound);
        bench_row(ours, peer, "MINT-LP on 10^5 nodes and 10^6 edges, alpha %.2g,%.2g,%.2g",
                  alpha->a1, alpha->a2, alpha->a3);
    }
    workload_free(&work);
}

int main(void) {
    for (int k = 0; k < REAL_NETWORKS; k++) {
        Workload work;
        if (bench_network(real_networks[k], &work)) {
            bench_simplex(&work);
            workload_free(&work);
        }
    }
    bench_large();
    return 0;
}
