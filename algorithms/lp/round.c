/* Random rounding. Only the nodes at 1/2 vary, so the function is first cut down to them; then
 * several roundings are scored in each pass over it. */
#include "algorithms/lp/solver.h"
#include "core/memory.h"

#include <math.h>

enum { BATCH = 16 };

/* Tosses a coin BATCH times for each node, and adds to each score its f, less the constant. */
static void toss(const Quadratic *f, Random *random, double (*x)[BATCH], double *score) {
    const Graph *graph = f->graph;
    for (int i = 0; i < graph->nodes; i++) {
        double slope[BATCH] = {0};
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
            if (graph->neighbour[k] > i)
                continue;
            double coupling = f->coupling[graph->incident[k]];
            for (int b = 0; b < BATCH; b++)
                slope[b] += coupling * x[graph->neighbour[k]][b];
        }
        uint64_t bits = random_bits(random);
        for (int b = 0; b < BATCH; b++) {
            x[i][b] = (int)(bits >> b & 1);
            score[b] += x[i][b] * (f->linear[i] + slope[b]);
        }
    }
}

mint_status lp_round(const LpSolver *solver, bool *removed, mint_error *error) {
    const LpSettings *settings = &solver->settings;
    const Relaxation *relaxation = &solver->relaxation;
    mint_status status = MINT_OK;
    int halves = relaxation->half_nodes;
    Quadratic *rest = quadratic_restrict(solver->f, relaxation->value);
    double(*x)[BATCH] = allocate_zeroed((size_t)halves, sizeof *x);
    bool *best = NEW(bool, halves);
    if (!rest || !x || !best)
        TRY(OUT_OF_MEMORY(error));

    Random random = {seed_for(settings->seed, "lp rounding", 0)};
    double least = INFINITY;
    for (int left = settings->roundings > 1 ? settings->roundings : 1; left > 0; left -= BATCH) {
        if (deadline_passed(&settings->deadline))
            TRY(STOPPED(error, "MINT-LP"));
        double score[BATCH] = {0};
        toss(rest, &random, x, score);
        for (int b = 0; b < BATCH && b < left; b++)
            if (score[b] < least) {
                least = score[b];
                for (int i = 0; i < halves; i++)
                    best[i] = x[i][b] > 0;
            }
    }
    decision_extend(solver->f->graph->nodes, relaxation->value, best, removed);
done:
    quadratic_free(rest);
    free(x);
    free(best);
    return status;
}
