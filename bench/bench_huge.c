/* `mint solve` on ten million nodes, reading included. It needs 2 GB in /tmp and 8 GB of memory. */
#include "bench/command.h"
#include "bench/support.h"
#include "core/tolerance.h"

int main(void) {
    const char *mint = bench_program("MINT");
    if (!mint)
        bench_fail("MINT must name the program");
    bench_write_network(10000000);
    Solved ours = bench_solve(mint, "equal", "--time-limit=0");
    if (!proves_optimal(ours.loss, ours.bound))
        bench_fail("no proof on 10^7 nodes");
    printf("| `mint solve` on 10^7 nodes and 10^8 edges, alpha equal, proved "
           "| %.0f s (%.1f s solving), %.1f GB | not run | |\n",
           ours.seconds, ours.solving, ours.gigabytes);
    return 0;
}
