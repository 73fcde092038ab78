/* A dominance rule. If the budget allows `spare` more removals and node i is one of them, at most
 * spare - 1 other undecided nodes go. So the change in f from removing i is at least
 *
 *     linear_i + couplings to the removed + the spare - 1 most negative couplings to the undecided
 *
 * and if that is >= 0, some optimum keeps i. Keeping it raises that bound for its neighbours, so
 * the rule is repeated, as in the peeling of a k-core. */
#include "algorithms/budget/dominance.h"

#include "core/memory.h"
#include "core/select.h"

static const double SWEEP_WORK = 12;       /* per node and edge */
static const double LEAST_PROGRESS = 0.02; /* the share that a sweep must keep to earn another */

/* `negative` has a place per neighbour. */
static bool is_dominated(const Quadratic *f, int spare, const unsigned char *value, int node,
                         double *negative) {
    const Graph *graph = f->graph;
    double slope = f->linear[node];
    int count = 0;
    for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
        double coupling = f->coupling[graph->incident[k]];
        unsigned char other = value[graph->neighbour[k]];
        slope += other == LP_ONE ? coupling : 0;
        negative[count] = coupling;
        count += (other == LP_HALF) & (coupling < 0);
    }
    if (slope >= 0 && count >= spare) {
        select_least(negative, count, spare - 1);
        count = spare - 1;
    }
    for (int k = 0; k < count && slope >= 0; k++)
        slope += negative[k];
    return slope >= 0;
}

bool keep_dominated(const Quadratic *f, int spare, unsigned char *value, Effort *effort) {
    const Graph *graph = f->graph;
    double *negative = NEW(double, graph->nodes);
    if (!negative)
        return false;
    int undecided, kept;
    do {
        undecided = kept = 0;
        for (int i = 0; i < graph->nodes; i++) {
            if (value[i] != LP_HALF)
                continue;
            undecided++;
            if (spare == 0 || is_dominated(f, spare, value, i, negative)) {
                value[i] = LP_ZERO;
                kept++;
            }
        }
        effort_add_pass(effort, graph, SWEEP_WORK * undecided / (graph->nodes + 1));
    } while (kept > LEAST_PROGRESS * undecided && !effort_exhausted(effort));
    free(negative);
    return true;
}
