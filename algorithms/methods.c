/* Each method as a MethodFunction: it takes its own settings, and reports what it knows. */
#include "algorithms/backends.h"
#include "algorithms/budget.h"
#include "baselines/greedy.h"
#include "baselines/threshold.h"
#include "core/tally.h"

#define INFO_COLUMN(id, name, title, run, ...) [id] = {__VA_ARGS__},
const MethodInfo method_table[] = {METHODS(INFO_COLUMN)};
const char *const method_names[] = {METHODS(NAME_COLUMN) NULL};
const char *const less_cut_names[] = {"forward", "undirected", NULL};

static int budget_of(const Instance *instance, const SolveSettings *settings) {
    return settings->max_removed == NO_BUDGET ? instance->graph->nodes : settings->max_removed;
}

mint_status run_threshold(const Instance *instance, const SolveSettings *settings, bool *removed,
                          Solution *solution, mint_error *error) {
    (void)solution;
    return ranking_decide(instance, BY_SCORE, settings->threshold, budget_of(instance, settings),
                          removed)
               ? MINT_OK
               : OUT_OF_MEMORY(error);
}

mint_status run_greedy(const Instance *instance, const SolveSettings *settings, bool *removed,
                       Solution *solution, mint_error *error) {
    (void)solution;
    int spare = budget_of(instance, settings) - count_forced(instance, NODE_REMOVED);
    int free_nodes = count_forced(instance, NODE_FREE),
        count = spare < free_nodes ? spare : free_nodes;
    int *order = greedy_order(instance, count);
    int *best = order ? best_prefixes(instance, order, count) : NULL;
    if (best)
        decide_by_order(instance, order, best[count], removed);
    mint_status status = best ? MINT_OK : OUT_OF_MEMORY(error);
    free(order);
    free(best);
    return status;
}

mint_status run_less(const Instance *instance, const SolveSettings *settings, bool *removed,
                     Solution *solution, mint_error *error) {
    LessSettings less = settings->less;
    less.deadline = settings->deadline;
    return settings->less_backend(instance->graph, instance->p, &less, removed,
                                  &solution->statistic, error);
}

mint_status run_sdp(const Instance *instance, const SolveSettings *settings, bool *removed,
                    Solution *solution, mint_error *error) {
    SdpSettings sdp = settings->sdp;
    sdp.seed = settings->seed;
    sdp.deadline = settings->deadline;
    RETURN_IF_FAILED(sdp_solve(instance, &sdp, removed, &solution->sdp, error));
    solution->lower_bound = solution->sdp.bound;
    return MINT_OK;
}

mint_status run_lp(const Instance *instance, const SolveSettings *settings, bool *removed,
                   Solution *solution, mint_error *error) {
    LpSettings lp = settings->lp;
    lp.seed = settings->seed;
    lp.deadline = settings->deadline;
    lp.threads = settings->threads;
    RETURN_IF_FAILED(lp_solve(instance, &lp, removed, &solution->lp, error));
    solution->lower_bound = solution->lp.bound;
    return MINT_OK;
}

mint_status run_exact(const Instance *instance, const SolveSettings *settings, bool *removed,
                      Solution *solution, mint_error *error) {
    ExactSettings exact = settings->exact;
    exact.seed = settings->seed;
    exact.deadline = settings->deadline;
    exact.threads = settings->threads;
    ExactResult result;
    RETURN_IF_FAILED(
        budget_solve(instance, budget_of(instance, settings), &exact, removed, &result, error));
    solution->lower_bound = result.bound;
    return MINT_OK;
}
