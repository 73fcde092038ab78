/* Solving an instance or scoring a decision, and reading the result. */
#include "core/memory.h"
#include "library/objects.h"

#include <math.h>
#include <string.h>

const char *mint_version(void) {
    return MINT_VERSION;
}

/* What both calls begin with: the instance at this alpha, and a solution that claims nothing. */
static mint_status begin(const mint_instance *instance, const double *alpha, Instance *problem,
                         mint_solution **solution, mint_error *error) {
    REFUSE_NULL(solution);
    *solution = NULL;
    REFUSE_NULL(instance);
    REFUSE_NULL(alpha);
    *problem = (Instance){.graph = instance->graph, .p = instance->p};
    RETURN_IF_FAILED(alpha_scale(alpha[0], alpha[1], alpha[2], &problem->alpha, error));
    int nodes = instance->graph->nodes;
    *solution = allocate_zeroed(1, sizeof(mint_solution) + (size_t)nodes * sizeof(bool));
    if (!*solution)
        return OUT_OF_MEMORY(error);
    (*solution)->nodes = nodes;
    (*solution)->facts = (Solution){.lower_bound = NAN, .statistic = NAN};
    return MINT_OK;
}

static mint_status end(mint_status status, mint_solution **solution) {
    if (status != MINT_OK) {
        free(*solution);
        *solution = NULL;
    }
    return status;
}

static mint_status force(const NodeIndices *list, Forced way, int nodes, unsigned char *forced,
                         mint_error *error) {
    for (size_t k = 0; k < list->count; k++) {
        int node = list->node[k];
        if (node < 0 || node >= nodes)
            return FAIL(error, MINT_BAD_INPUT, "node %d is to be %s, but the nodes are 0 to %d",
                        node, way == NODE_KEPT ? "kept" : "removed", nodes - 1);
        if (forced[node] != NODE_FREE && forced[node] != way)
            return FAIL(error, MINT_BAD_INPUT, "node %d is to be both kept and removed", node);
        forced[node] = (unsigned char)way;
    }
    return MINT_OK;
}

static mint_status solve_with(Instance problem, const mint_settings *settings,
                              mint_solution *solution, mint_error *error) {
    mint_status status;
    unsigned char *forced = NULL;
    if (settings->keep.count + settings->remove.count > 0) {
        problem.forced = forced = NEW(unsigned char, solution->nodes);
        TRY(forced ? MINT_OK : OUT_OF_MEMORY(error));
        TRY(force(&settings->keep, NODE_KEPT, solution->nodes, forced, error));
        TRY(force(&settings->remove, NODE_REMOVED, solution->nodes, forced, error));
    }
    SolveSettings inner = settings->solve;
    double seconds = settings->time_limit;
    if (isnan(seconds))
        seconds = method_table[inner.method].time_limit;
    inner.deadline = deadline_in(seconds, &settings->stop);
    TRY(solve(&problem, &inner, solution->removed, &solution->facts, error));
    solution->integral = inner.method == METHOD_LP && solution->facts.lp.half_nodes == 0;
done:
    free(forced);
    return status;
}

mint_status mint_solve(const mint_instance *instance, const double alpha[3],
                       const mint_settings *settings, mint_solution **solution, mint_error *error) {
    Instance problem;
    RETURN_IF_FAILED(begin(instance, alpha, &problem, solution, error));
    const mint_settings defaults = DEFAULT_SETTINGS;
    return end(solve_with(problem, settings ? settings : &defaults, *solution, error), solution);
}

static mint_status score(const Instance *problem, const bool *removed, mint_solution *solution,
                         mint_error *error) {
    REFUSE_NULL(removed);
    memcpy(solution->removed, removed, (size_t)solution->nodes * sizeof(bool));
    solution->facts.loss = instance_loss(problem, removed);
    return MINT_OK;
}

mint_status mint_evaluate(const mint_instance *instance, const double alpha[3], const bool *removed,
                          mint_solution **solution, mint_error *error) {
    Instance problem;
    RETURN_IF_FAILED(begin(instance, alpha, &problem, solution, error));
    return end(score(&problem, removed, *solution, error), solution);
}

void mint_solution_free(mint_solution *solution) {
    free(solution);
}

const bool *mint_solution_removed(const mint_solution *solution) {
    return solution->removed;
}

size_t mint_solution_removed_count(const mint_solution *solution) {
    return (size_t)count_removed(solution->nodes, solution->removed);
}

double mint_solution_loss(const mint_solution *solution) {
    return solution->facts.loss.total;
}

double mint_solution_l1(const mint_solution *solution) {
    return solution->facts.loss.l1;
}

double mint_solution_l2(const mint_solution *solution) {
    return solution->facts.loss.l2;
}

double mint_solution_l3(const mint_solution *solution) {
    return solution->facts.loss.l3;
}

double mint_solution_lower_bound(const mint_solution *solution) {
    return solution->facts.lower_bound;
}

bool mint_solution_is_optimal(const mint_solution *solution) {
    return solution->facts.optimal;
}

bool mint_solution_is_integral(const mint_solution *solution) {
    return solution->integral;
}

double mint_solution_statistic(const mint_solution *solution) {
    return solution->facts.statistic;
}
