#include "algorithms/budget/problem.h"

#include "algorithms/budget/dual.h"
#include "algorithms/budget/swap.h"
#include "core/memory.h"
#include "core/tolerance.h"

#include <assert.h>
#include <string.h>

/* A loss below this share of the largest cost ends a search, so that costs can be capped anew. */
static const double RESCALE = 1e-4;

static const double SPARE_BYTES = 256e6;

BudgetSearch budget_search_for(const ExactSettings *settings) {
    return (BudgetSearch){
        .effort = {.deadline = settings->deadline, .limit = 1e9 * settings->work_limit},
        .threads = settings->threads,
        .spare_bytes = SPARE_BYTES,
        .swaps = true};
}

static bool restrict_to_free_nodes(FreeProblem *problem) {
    if (problem->f != problem->whole)
        quadratic_free(problem->f);
    problem->f = problem->instance->forced ? quadratic_restrict(problem->whole, problem->value)
                                           : problem->whole;
    return problem->f != NULL;
}

bool free_problem_open(FreeProblem *problem, const Instance *instance) {
    static const unsigned char value_of[] = {
        [NODE_FREE] = LP_HALF, [NODE_KEPT] = LP_ZERO, [NODE_REMOVED] = LP_ONE};
    int nodes = instance->graph->nodes;
    *problem = (FreeProblem){.instance = instance,
                             .whole = quadratic_new(instance->graph),
                             .value = NEW(unsigned char, nodes),
                             .forced_removals = count_forced(instance, NODE_REMOVED)};
    if (!problem->whole || !problem->value)
        return false;
    for (int i = 0; i < nodes; i++)
        problem->value[i] = value_of[forced_of(instance, i)];
    quadratic_set_loss(problem->whole, instance);
    return restrict_to_free_nodes(problem);
}

void free_problem_close(FreeProblem *problem) {
    if (problem->f != problem->whole)
        quadratic_free(problem->f);
    quadratic_free(problem->whole);
    free(problem->value);
}

double free_problem_offer(const FreeProblem *problem, const bool *x, bool *scratch, bool *removed) {
    const Instance *instance = problem->instance;
    decision_extend(instance->graph->nodes, problem->value, x, scratch);
    double offered = instance_loss(instance, scratch).total;
    double held = instance_loss(instance, removed).total;
    if (offered < held)
        memcpy(removed, scratch, (size_t)instance->graph->nodes);
    return fmin(offered, held);
}

bool free_problem_solve(FreeProblem *problem, int max_removed, BudgetSearch *search, bool *removed,
                        double *bound) {
    const Instance *instance = problem->instance;
    int nodes = instance->graph->nodes, spare = max_removed - problem->forced_removals;
    bool *x = NEW(bool, nodes), *trial = NEW(bool, nodes), allocated = x && trial;
    double loss = instance_loss(instance, removed).total;
    for (bool searched = false; allocated && loss > 0; searched = true) {
        if (quadratic_cap_costs(problem->whole, instance, loss)) {
            *bound = 0; /* the old one was rounded on the scale of the old costs */
            allocated = restrict_to_free_nodes(problem);
        } else if (searched || proves_optimal(loss, *bound)) {
            break;
        }
        decision_restrict(nodes, problem->value, removed, x);
        allocated = allocated && swap_search(problem->f, spare, &search->effort, x);
        if (!allocated)
            break;
        search->too_low = problem->whole->largest_cost * RESCALE;
        double upper = quadratic_value(problem->f, x);
        double lower = fmax(*bound, bound_without_flow(problem->f, spare, search->price));
        allocated = budget_search(problem->f, spare, search, x, &upper, &lower);
        loss = free_problem_offer(problem, x, trial, removed);
        /* Only the gap is taken from f, which keeps the rounding of its constant out. */
        *bound = fmax(0, loss - (upper - lower));
    }
    assert(count_removed(nodes, removed) <= max_removed);
    *bound = fmin(*bound, loss);
    free(x);
    free(trial);
    return allocated;
}
