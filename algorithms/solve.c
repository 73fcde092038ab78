#include "algorithms/solve.h"

#include "baselines/threshold.h"

#include <math.h>
#include <stddef.h>

const char *const method_names[] = {"threshold", "less", "sdp", "lp", "exact", NULL};
const char *const less_cut_names[] = {"forward", "undirected", NULL};

static mint_status decide(const Instance *instance, SolveSettings settings, bool *removed,
                          Solution *solution, mint_error *error) {
    settings.sdp.seed = settings.lp.seed = settings.exact.seed = settings.seed;
    settings.less.deadline = settings.sdp.deadline = settings.deadline;
    settings.lp.deadline = settings.exact.deadline = settings.deadline;
    ExactResult exact;
    switch (settings.method) {
    case METHOD_THRESHOLD:
        threshold_decide(instance->graph->nodes, instance->p, settings.threshold, removed);
        return MINT_OK;
    case METHOD_LESS:
        return less_solve(instance->graph, instance->p, &settings.less, removed,
                          &solution->statistic, error);
    case METHOD_SDP:
        RETURN_IF_FAILED(sdp_solve(instance, &settings.sdp, removed, &solution->sdp, error));
        solution->lower_bound = solution->sdp.bound;
        return MINT_OK;
    case METHOD_LP:
        RETURN_IF_FAILED(lp_solve(instance, &settings.lp, removed, &solution->lp, error));
        solution->lower_bound = solution->lp.bound;
        return MINT_OK;
    case METHOD_EXACT:
        RETURN_IF_FAILED(exact_solve(instance, &settings.exact, removed, &exact, error));
        solution->lower_bound = exact.bound;
        return MINT_OK;
    default:
        return FAIL(error, MINT_BAD_INPUT, "there is no method number %d", (int)settings.method);
    }
}

mint_status solve(const Instance *instance, const SolveSettings *settings, bool *removed,
                  Solution *solution, mint_error *error) {
    *solution = (Solution){.lower_bound = NAN, .statistic = NAN};
    RETURN_IF_FAILED(decide(instance, *settings, removed, solution, error));

    /* The baselines know nothing of forced nodes, and a rounding may miss one. */
    for (int i = 0; instance->forced && i < instance->graph->nodes; i++)
        if (instance->forced[i] != NODE_FREE)
            removed[i] = instance->forced[i] == NODE_REMOVED;

    solution->loss = instance_loss(instance, removed);
    double loss = solution->loss.total;
    solution->optimal = loss - solution->lower_bound <= 1e-9 * fmax(1, loss);
    if (solution->lower_bound > loss && solution->lower_bound <= loss + 1e-9 * fmax(1, loss))
        solution->lower_bound = loss; /* rounding alone put it above */
    return MINT_OK;
}
