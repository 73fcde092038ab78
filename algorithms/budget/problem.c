/* The steps from a first decision to a proven one: local search, and branch and bound, which is
 * repeated whenever the costs are capped nearer to the loss. */
#include "algorithms/budget/problem.h"

#include "algorithms/budget/dual.h"
#include "algorithms/budget/node.h"
#include "core/memory.h"
#include "core/tolerance.h"

#include <assert.h>
#include <string.h>

/* A loss below this share of the largest cost ends a search, so that costs can be capped anew. */
static const double RESCALE = 1e-4;

static const double SPARE_BYTES = 256e6; /* for open search nodes */

BudgetSearch budget_search_for(const ExactSettings *settings) {
    return (BudgetSearch){.effort = effort_allowed(settings),
                          .threads = settings->threads,
                          .spare_bytes = SPARE_BYTES,
                          .seed = settings->seed,
                          .semidefinite = true,
                          .swaps = true};
}

static bool restrict_to_free_nodes(FreeProblem *problem) {
    if (problem->f != problem->whole)
        quadratic_free(problem->f);
    int nodes = problem->instance->graph->nodes;
    problem->f = count_value(nodes, problem->value, LP_HALF) < nodes
                     ? quadratic_restrict(problem->whole, problem->value)
                     : problem->whole;
    return problem->f != NULL;
}

bool free_problem_open(FreeProblem *problem, const Instance *instance, const unsigned char *value) {
    int nodes = instance->graph->nodes;
    *problem = (FreeProblem){.instance = instance,
                             .whole = quadratic_new(instance->graph),
                             .value = NEW(unsigned char, nodes)};
    if (!problem->whole || !problem->value)
        return false;
    for (int i = 0; i < nodes; i++)
        problem->value[i] = value ? value[i] : forced_value(instance, i);
    problem->forced_removals = count_value(nodes, problem->value, LP_ONE);
    quadratic_set_loss(problem->whole, instance);
    return restrict_to_free_nodes(problem);
}

void free_problem_close(FreeProblem *problem) {
    if (problem->f != problem->whole)
        quadratic_free(problem->f);
    quadratic_free(problem->whole);
    free(problem->value);
}

bool incumbent_is_proved(const Incumbent *incumbent) {
    return proves_optimal(incumbent->loss.total, incumbent->bound);
}

/* Takes the decision on the free nodes if its loss, summed from the definition, is lower. */
static bool offer(Incumbent *incumbent, const FreeProblem *problem, const bool *x) {
    int nodes = problem->instance->graph->nodes;
    bool *removed = NEW(bool, nodes);
    if (!removed)
        return false;
    decision_extend(nodes, problem->value, x, removed);
    assert(count_removed(nodes, removed) <= incumbent->max_removed);
    if (memcmp(removed, incumbent->removed, (size_t)nodes) != 0) {
        Loss loss = instance_loss(problem->instance, removed);
        if (loss.total < incumbent->loss.total) {
            memcpy(incumbent->removed, removed, (size_t)nodes);
            incumbent->removals = count_removed(nodes, removed);
            incumbent->loss = loss;
        }
    }
    free(removed);
    return true;
}

bool incumbent_swap(Incumbent *incumbent, const FreeProblem *problem, bool *x, Effort *effort) {
    return swap_search(problem->f, spare_budget(problem, incumbent), effort, x) &&
           offer(incumbent, problem, x);
}

/* One search at the present costs. `x` is work space. */
static bool search_once(Incumbent *incumbent, const FreeProblem *problem, BudgetSearch *search,
                        bool *x) {
    int spare = spare_budget(problem, incumbent);
    decision_restrict(problem->instance->graph->nodes, problem->value, incumbent->removed, x);
    if (!swap_search(problem->f, spare, &search->effort, x))
        return false;
    double upper = quadratic_value(problem->f, x), lower = incumbent->bound;
    search->too_low = RESCALE * problem->whole->largest_cost;
    if (!budget_search(problem->f, spare, search, x, &upper, &lower) ||
        !offer(incumbent, problem, x))
        return false;
    if (lower == incumbent->bound) /* perhaps no flow was finished */
        lower = fmax(lower, bound_without_flow(problem->f, spare, search->price));
    double bound = bound_from_gap(problem->whole, incumbent->loss.total, upper - lower);
    incumbent->bound = fmax(incumbent->bound, bound);
    return true;
}

bool incumbent_search(Incumbent *incumbent, FreeProblem *problem, BudgetSearch *search) {
    if (incumbent_is_proved(incumbent))
        return true;
    bool *x = NEW(bool, problem->f->graph->nodes), allocated = x != NULL;
    for (bool first = true; allocated; first = false) {
        if (quadratic_cap_costs(problem->whole, problem->instance, incumbent->loss.total)) {
            incumbent->bound = first ? incumbent->bound : 0; /* it was rounded on the old scale */
            allocated = restrict_to_free_nodes(problem);
        } else if (!first) {
            break;
        }
        allocated = allocated && search_once(incumbent, problem, search, x);
    }
    free(x);
    return allocated;
}
