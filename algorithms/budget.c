/* The greedy decision, then branch and bound with a price per removed node. Where the budget does
 * not bind the LP, a price adds nothing, and the unconstrained solver's bounds are far stronger. */
#include "algorithms/budget.h"

#include "algorithms/budget/problem.h"
#include "algorithms/budget/swap.h"
#include "core/memory.h"
#include "core/tolerance.h"

#include <assert.h>
#include <string.h>

mint_status check_budget(const Instance *instance, int max_removed, mint_error *error) {
    int forced = count_forced(instance, NODE_REMOVED);
    if (forced <= max_removed)
        return MINT_OK;
    return FAIL(error, MINT_BAD_INPUT,
                "the budget is %d, but the nodes that must be removed already number %d",
                max_removed, forced);
}

/* The greedy decision. Its last gain is the search's guess at the price. */
static bool start_greedily(const FreeProblem *problem, int spare, BudgetSearch *search,
                           bool *removed) {
    int free_nodes = problem->f->graph->nodes;
    GreedyStep *steps = greedy_steps(problem->f, spare);
    bool *x = NEW(bool, free_nodes), allocated = steps && x;
    if (allocated) {
        greedy_decide(steps, spare, free_nodes, x);
        decision_extend(problem->instance->graph->nodes, problem->value, x, removed);
        search->price = greedy_price(steps, spare);
    }
    free(steps);
    free(x);
    return allocated;
}

/* Gives half of what is left of the effort to the problem without a budget. Its bound holds here
 * too, and its decision is trimmed to fit. */
static mint_status borrow_unconstrained(const FreeProblem *problem, int spare,
                                        ExactSettings settings, Effort *effort, bool *removed,
                                        double *bound, mint_error *error) {
    const Instance *instance = problem->instance;
    int nodes = instance->graph->nodes;
    mint_status status;
    bool *whole = NEW(bool, nodes), *x = NEW(bool, nodes);
    TRY(whole && x ? MINT_OK : OUT_OF_MEMORY(error));
    settings.deadline = deadline_share(settings.deadline, 0.5);
    if (effort->limit > 0) {
        settings.work_limit = (effort->limit - effort->spent) / 2e9;
        effort->spent += 1e9 * settings.work_limit;
    }
    ExactResult result;
    TRY(exact_solve(instance, &settings, whole, &result, error));
    *bound = fmax(*bound, result.bound);
    decision_restrict(nodes, problem->value, whole, x);
    TRY(swap_search(problem->f, spare, effort, x) ? MINT_OK : OUT_OF_MEMORY(error));
    free_problem_offer(problem, x, whole, removed);
done:
    free(whole);
    free(x);
    return status;
}

mint_status budget_solve(const Instance *instance, int max_removed, const ExactSettings *settings,
                         bool *removed, ExactResult *result, mint_error *error) {
    int spare = max_removed - count_forced(instance, NODE_REMOVED);
    assert(spare >= 0);
    if (spare >= count_forced(instance, NODE_FREE))
        return exact_solve(instance, settings, removed, result, error);

    mint_status status = MINT_OK;
    FreeProblem problem;
    BudgetSearch search = budget_search_for(settings);
    search.stop_if_slack = true;
    double bound = 0;
    if (!free_problem_open(&problem, instance) ||
        !start_greedily(&problem, spare, &search, removed) ||
        !free_problem_solve(&problem, max_removed, &search, removed, &bound))
        TRY(OUT_OF_MEMORY(error));
    if (!proves_optimal(instance_loss(instance, removed).total, bound) &&
        !effort_exhausted(&search.effort) && search.price == 0) {
        TRY(borrow_unconstrained(&problem, spare, *settings, &search.effort, removed, &bound,
                                 error));
        search.stop_if_slack = false;
        if (!free_problem_solve(&problem, max_removed, &search, removed, &bound))
            TRY(OUT_OF_MEMORY(error));
    }
    double loss = instance_loss(instance, removed).total;
    assert(bound_is_consistent(loss, bound));
    *result = (ExactResult){
        .bound = bound, .optimal = proves_optimal(loss, bound), .branchings = search.branchings};
done:
    free_problem_close(&problem);
    return status;
}
