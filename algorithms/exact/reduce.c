/* Each step hands a smaller function with the same minimum to the next, so the last one's gap is
 * that of the first. Elimination may leave an LP that decides further nodes, and those lower
 * further degrees. */
#include "algorithms/exact/reduce.h"

#include "algorithms/exact/components.h"
#include "algorithms/exact/eliminate.h"
#include "algorithms/exact/tuning.h"
#include "algorithms/flow/presolve.h"

#include <math.h>

typedef struct {
    TreeSearch *search;
    int threads;
    double gap;
} Reduction;

static bool minimise(Reduction *reduction, const Quadratic *f, bool all_halves, bool *best);

/* Minimises and frees `rest`, a function of the nodes that `value` leaves undecided. */
static bool minimise_rest(Reduction *reduction, Quadratic *rest, bool all_halves, int nodes,
                          const unsigned char *value, bool *best) {
    bool *x = rest ? NEW(bool, rest->graph->nodes) : NULL, ok = x != NULL;
    if (ok) {
        decision_restrict(nodes, value, best, x);
        ok = minimise(reduction, rest, all_halves, x);
        decision_extend(nodes, value, x, best);
    }
    free(x);
    quadratic_free(rest);
    return ok;
}

static bool fix_by_flow(Reduction *reduction, const Quadratic *f, Relaxation lp, bool *best) {
    Effort *effort = &reduction->search->effort;
    mint_status status = roof_solve_once(f, reduction->threads, &effort->deadline, &lp);
    effort_add_pass(effort, f->graph, WORK_OF_FLOW);
    if (status != MINT_OK)
        return status == MINT_STOPPED;
    return minimise_rest(reduction, quadratic_restrict(f, lp.value), true, f->graph->nodes,
                         lp.value, best);
}

/* `all_halves` says that x = 1/2 is known to be an optimum of f's LP. */
static bool minimise(Reduction *reduction, const Quadratic *f, bool all_halves, bool *best) {
    const Graph *graph = f->graph;
    Effort *effort = &reduction->search->effort;
    if (graph->nodes == 0)
        reduction->gap = 0;
    if (graph->nodes == 0 || deadline_passed(&effort->deadline))
        return true;
    unsigned char *value = NEW(unsigned char, graph->nodes);
    if (!value)
        return false;
    bool ok;
    if ((graph->nodes >= MIN_ELIMINATION_NODES || !all_halves) &&
        choose_eliminated(graph, value) > MIN_ELIMINATED_SHARE * (graph->nodes + graph->edges)) {
        effort_add_pass(effort, graph, WORK_OF_ELIMINATION);
        ok = minimise_rest(reduction, eliminate_nodes(f, value), false, graph->nodes, value, best);
        decide_eliminated(f, value, best);
    } else if (all_halves) {
        ok = components_minimise(f, reduction->search, reduction->threads, best, &reduction->gap);
    } else {
        ok = fix_by_flow(reduction, f, (Relaxation){.value = value}, best);
    }
    free(value);
    return ok;
}

bool reduce_and_minimise(const Quadratic *f, TreeSearch *search, int threads, bool *best,
                         double *gap) {
    Reduction reduction = {search, threads, .gap = INFINITY};
    bool ok = minimise(&reduction, f, true, best);
    *gap = reduction.gap;
    return ok;
}
