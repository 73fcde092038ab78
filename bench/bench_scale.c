/* `mint solve` on large heavy-tailed networks, reading included, beside the released program. */
#include "bench/command.h"
#include "bench/support.h"
#include "core/tolerance.h"

/* Each program's bound must hold for the other's decision. */
static void check_agreement(const char *alpha, Solved ours, Solved peer) {
    if (!bound_is_consistent(ours.loss, peer.bound) || !bound_is_consistent(peer.loss, ours.bound))
        bench_fail("at alpha %s, one program's bound is above the other's loss", alpha);
}

static void print_time_row(const char *alpha, const char *threads, Solved ours, Solved peer) {
    check_agreement(alpha, ours, peer);
    if (!proves_optimal(ours.loss, ours.bound))
        bench_fail("no proof at alpha %s", alpha);
    printf("| `mint solve` on 10^6 nodes and 10^7 edges, alpha %s, %s | %.2f s, %.2f GB "
           "| the last release: %.2f s, %.2f GB | %.1f x |\n",
           alpha, threads, ours.seconds, ours.gigabytes, peer.seconds, peer.gigabytes,
           peer.seconds / ours.seconds);
    fflush(stdout);
}

static void bench_time(const char *mint, const char *released, const char *alpha, bool also_alone) {
    Solved peer = bench_solve(released, alpha, "--time-limit=0");
    print_time_row(alpha, "all cores", bench_solve(mint, alpha, "--time-limit=0"), peer);
    if (also_alone)
        print_time_row(alpha, "one thread", bench_solve(mint, alpha, "--jobs=1"), peer);
}

static void bench_gap(const char *mint, const char *released, const char *size, const char *alpha) {
    Solved ours = bench_solve(mint, alpha, NULL), peer = bench_solve(released, alpha, NULL);
    check_agreement(alpha, ours, peer);
    double gap = relative_gap(ours.loss, ours.bound),
           peer_gap = relative_gap(peer.loss, peer.bound);
    printf("| The gap at a limit of 10 s, %s, alpha %s | %.1f%% after %.1f s "
           "| the last release: %.1f%% after %.1f s | %.1f x |\n",
           size, alpha, 100 * gap, ours.solving, 100 * peer_gap, peer.solving, peer_gap / gap);
    fflush(stdout);
}

int main(void) {
    const char *mint = bench_program("MINT"), *released = bench_program("MINT_RELEASED");
    if (!mint || !released) {
        fputs("bench: skipped the large networks: MINT or MINT_RELEASED names no program\n",
              stderr);
        return 0;
    }
    bench_write_network(1000000);
    bench_time(mint, released, "1-2-7", false);
    bench_time(mint, released, "2-7-1", false);
    bench_time(mint, released, "7-2-1", false);
    bench_time(mint, released, "equal", true);
    bench_gap(mint, released, "10^6 nodes and 10^7 edges", "0.1,0.001,0.9");
    bench_write_network(100000);
    bench_gap(mint, released, "10^5 nodes and 10^6 edges", "0.1,0,0.9");
    return 0;
}
