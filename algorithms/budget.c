/* Lagrangian branch and bound (Geoffrion 1974) for
 *
 *     min f(x)   subject to   sum x <= K,   x binary.
 *
 * It starts from the best simple rule, and bounds by a price per removed node (budget/dual.h).
 * Where the budget does not bind the LP, that price is 0, and the unconstrained solver's bounds are
 * far stronger. */
#include "algorithms/budget.h"

#include "algorithms/budget/rules.h"
#include "core/memory.h"
#include "core/tolerance.h"

#include <assert.h>

mint_status check_budget(const Instance *instance, int max_removed, mint_error *error) {
    int forced = count_forced(instance, NODE_REMOVED);
    if (forced <= max_removed)
        return MINT_OK;
    return FAIL(error, MINT_BAD_INPUT,
                "the budget is %d, but the nodes that must be removed already number %d",
                max_removed, forced);
}

/* Gives half of what is left of the effort to the problem without a budget. Its bound holds here
 * too, and its decision is trimmed to fit. */
static mint_status borrow_unconstrained(Incumbent *incumbent, const FreeProblem *problem,
                                        ExactSettings settings, Effort *effort, mint_error *error) {
    int nodes = problem->instance->graph->nodes;
    mint_status status;
    bool *removed = NEW(bool, nodes), *x = NEW(bool, nodes);
    TRY(removed && x ? MINT_OK : OUT_OF_MEMORY(error));
    settings.deadline = deadline_share(settings.deadline, 0.5);
    if (effort->limit > 0) {
        settings.work_limit *= 0.5 * (1 - effort->spent / effort->limit);
        effort->spent += 0.5 * (effort->limit - effort->spent);
    }
    ExactResult result;
    TRY(exact_solve(problem->instance, &settings, removed, &result, error));
    incumbent->bound = fmax(incumbent->bound, result.bound);
    decision_restrict(nodes, problem->value, removed, x);
    TRY(incumbent_swap(incumbent, problem, x, effort) ? MINT_OK : OUT_OF_MEMORY(error));
done:
    free(removed);
    free(x);
    return status;
}

static bool start_from_rules(Incumbent *incumbent, const FreeProblem *problem,
                             BudgetSearch *search) {
    Rules rules;
    bool allocated = rules_start(&rules, problem, search->threads, incumbent, 1);
    if (allocated)
        search->price = greedy_price(rules.greedy, spare_budget(problem, incumbent));
    rules_free(&rules);
    return allocated;
}

mint_status budget_solve(const Instance *instance, int max_removed, const ExactSettings *settings,
                         bool *removed, ExactResult *result, mint_error *error) {
    assert(max_removed >= count_forced(instance, NODE_REMOVED));
    if (max_removed >= instance->graph->nodes - count_forced(instance, NODE_KEPT))
        return exact_solve(instance, settings, removed, result, error);

    mint_status status = MINT_OK;
    FreeProblem problem;
    Incumbent incumbent = {.max_removed = max_removed, .removed = removed};
    BudgetSearch search = budget_search_for(settings);
    search.stop_if_slack = true;
    if (!free_problem_open(&problem, instance, NULL) ||
        !start_from_rules(&incumbent, &problem, &search) ||
        !incumbent_search(&incumbent, &problem, &search))
        TRY(OUT_OF_MEMORY(error));
    if (search.price == 0 && !incumbent_is_proved(&incumbent) &&
        !effort_exhausted(&search.effort)) {
        TRY(borrow_unconstrained(&incumbent, &problem, *settings, &search.effort, error));
        search.stop_if_slack = false;
        TRY(incumbent_search(&incumbent, &problem, &search) ? MINT_OK : OUT_OF_MEMORY(error));
    }
    assert(bound_is_consistent(incumbent.loss.total, incumbent.bound));
    *result = (ExactResult){.bound = fmin(incumbent.bound, incumbent.loss.total),
                            .optimal = incumbent_is_proved(&incumbent),
                            .branchings = search.branchings};
done:
    free_problem_close(&problem);
    return status;
}
