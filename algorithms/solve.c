#include "algorithms/solve.h"

#include "algorithms/budget.h"
#include "core/tolerance.h"

#include <assert.h>

#define FUNCTION_COLUMN(id, name, title, run, ...) run,
static MethodFunction *const method_functions[] = {METHODS(FUNCTION_COLUMN)};

mint_status solve(const Instance *instance, const SolveSettings *settings, bool *removed,
                  Solution *solution, mint_error *error) {
    Method method = settings->method;
    assert((unsigned)method < METHOD_COUNT);
    *solution = (Solution){.lower_bound = NAN, .statistic = NAN};
    if (settings->max_removed != NO_BUDGET && !(method_table[method].reads & READS_BUDGET))
        return FAIL(error, MINT_BAD_INPUT, "the method %s cannot keep to a budget",
                    method_names[method]);
    if (settings->max_removed != NO_BUDGET)
        RETURN_IF_FAILED(check_budget(instance, settings->max_removed, error));
    RETURN_IF_FAILED(method_functions[method](instance, settings, removed, solution, error));

    /* LESS knows nothing of forced nodes, and a rounding may miss one. */
    for (int i = 0; i < instance->graph->nodes; i++)
        if (forced_of(instance, i) != NODE_FREE)
            removed[i] = forced_of(instance, i) == NODE_REMOVED;

    solution->loss = instance_loss(instance, removed);
    double loss = solution->loss.total;
    assert(bound_is_consistent(loss, solution->lower_bound));
    solution->optimal = proves_optimal(loss, solution->lower_bound);
    if (solution->optimal && solution->lower_bound > loss)
        solution->lower_bound = loss; /* rounding alone put it above */
    return MINT_OK;
}
