/* A search node keeps its dominated nodes, maximises the dual, rounds the two vertices around the
 * budget, fixes nodes by reduced cost, and picks a node to branch on. */
#include "algorithms/budget/node.h"

#include "algorithms/budget/dominance.h"
#include "algorithms/budget/dual.h"
#include "algorithms/budget/swap.h"
#include "core/tolerance.h"

#include <assert.h>

/* Per node and edge: of the whole function, and of what is left of it. */
static const double RESTRICT_WORK = 10, SETUP_WORK = 40;
static const double RESTART = 0.2; /* after fixing this share of the nodes, bound the rest anew */

/* What is left of the problem at a search node. */
typedef struct {
    Quadratic *f;
    int all_nodes; /* of the whole function */
    int spare;     /* of the budget */
    BudgetDual dual;
    bool *x;
    double *reduced_cost;
} ReducedProblem;

double cutoff_below(double upper) {
    return upper - OPTIMALITY_TOLERANCE / 2 * fabs(upper);
}

int count_value(int nodes, const unsigned char *value, LpValue wanted) {
    int count = 0;
    for (int i = 0; i < nodes; i++)
        count += value[i] == wanted;
    return count;
}

/* Closes the search node if its bound has reached the cutoff, and returns whether it has. */
static bool prune(Expansion *expansion) {
    if (expansion->node.bound < cutoff_below(expansion->upper))
        return false;
    expansion->excluded = expansion->node.bound;
    expansion->branch = NODE_CLOSED;
    return true;
}

/* Tries the decision that removes the vertex's nodes from `least` up. */
static bool round_vertex(ReducedProblem *rest, const LpVertex *vertex, LpValue least,
                         Expansion *expansion) {
    for (int i = 0; i < rest->f->graph->nodes; i++)
        rest->x[i] = vertex->value[i] >= least;
    if (expansion->swaps && !swap_search(rest->f, rest->spare, &expansion->effort, rest->x))
        return false;
    assert(count_removed(rest->f->graph->nodes, rest->x) <= rest->spare);
    double value = quadratic_value(rest->f, rest->x);
    if (value < expansion->upper) {
        expansion->upper = value;
        decision_extend(rest->all_nodes, expansion->node.value, rest->x, expansion->x);
    }
    return true;
}

/* Whether the node is fractional in the LP's optimum, which mixes the two vertices. */
static bool is_fractional(const Bracket *bracket, int node) {
    unsigned char value = bracket->under->value[node];
    return value == LP_HALF || (bracket->price > 0 && value != bracket->over->value[node]);
}

/* A fractional node's couplings to the others; -1 for the rest. */
static double branching_merit(const Quadratic *f, const Bracket *bracket, int node) {
    if (!is_fractional(bracket, node))
        return -1;
    double merit = 0;
    for (int k = f->graph->first[node]; k < f->graph->first[node + 1]; k++)
        if (is_fractional(bracket, f->graph->neighbour[k]))
            merit += fabs(f->coupling[f->graph->incident[k]]);
    return merit;
}

/* Rules out each value whose reduced cost reaches the cutoff, and branches on what is left. */
static void fix_and_branch(ReducedProblem *rest, const Bracket *bracket, Expansion *expansion) {
    double bound = vertex_bound(&rest->dual.vertex[rest->dual.vertices - 1], rest->spare);
    double cutoff = cutoff_below(expansion->upper), best_merit = -INFINITY;
    unsigned char *value = expansion->node.value;
    roof_reduced_costs(rest->dual.roof, rest->reduced_cost);
    int fixed = 0;
    for (int node = 0, i = 0; node < rest->all_nodes; node++) {
        if (value[node] != LP_HALF)
            continue;
        const double *cost = &rest->reduced_cost[2 * i];
        double dearer = bound + fmax(cost[0], cost[1]);
        if (dearer >= cutoff) {
            value[node] = cost[1] >= cost[0] ? LP_ZERO : LP_ONE;
            expansion->excluded = fmin(expansion->excluded, dearer);
            fixed++;
        } else {
            double merit = branching_merit(rest->f, bracket, i);
            if (merit > best_merit) {
                best_merit = merit;
                expansion->branch = node;
            }
        }
        i++;
    }
    if (fixed > RESTART * rest->f->graph->nodes)
        expansion->branch = NODE_UNFINISHED;
}

static bool bound_reduced(ReducedProblem *rest, Expansion *expansion) {
    SearchNode *node = &expansion->node;
    mint_status status = dual_maximise(&rest->dual, rest->spare, node->price,
                                       cutoff_below(expansion->upper), &expansion->effort);
    if (status == MINT_NO_MEMORY)
        return false;
    Bracket bracket = dual_bracket(&rest->dual, rest->spare);
    node->bound = fmax(node->bound, bracket.bound);
    if (!isnan(bracket.price))
        node->price = bracket.price;

    if (!prune(expansion) && !round_vertex(rest, bracket.under, LP_ONE, expansion))
        return false;
    if (!prune(expansion) && expansion->swaps && !effort_exhausted(&expansion->effort) &&
        !round_vertex(rest, node->price > 0 ? bracket.over : bracket.under, LP_HALF, expansion))
        return false;

    if (!prune(expansion) && status == MINT_OK)
        fix_and_branch(rest, &bracket, expansion);
    return true;
}

bool expand(const Quadratic *f, int max_removed, Expansion *expansion) {
    int nodes = f->graph->nodes;
    unsigned char *value = expansion->node.value;
    ReducedProblem rest = {.all_nodes = nodes,
                           .spare = max_removed - count_value(nodes, value, LP_ONE)};
    expansion->excluded = INFINITY;
    expansion->branch = rest.spare < 0 ? NODE_CLOSED : NODE_UNFINISHED;
    if (rest.spare < 0 || prune(expansion) || deadline_passed(&expansion->effort.deadline))
        return true;
    if (!keep_dominated(f, rest.spare, value, &expansion->effort))
        return false;
    rest.f = quadratic_restrict(f, value);
    if (!rest.f)
        return false;
    effort_add_pass(&expansion->effort, f->graph, RESTRICT_WORK);
    effort_add_pass(&expansion->effort, rest.f->graph, SETUP_WORK);
    Arena arena = {0};
    rest.x = NEW_IN(&arena, bool, rest.f->graph->nodes);
    rest.reduced_cost = NEW_IN(&arena, double, 2 * rest.f->graph->nodes);
    bool allocated = dual_open(&rest.dual, rest.f, expansion->threads) && !arena.failed &&
                     bound_reduced(&rest, expansion);
    dual_close(&rest.dual);
    arena_free(&arena);
    quadratic_free(rest.f);
    return allocated;
}
