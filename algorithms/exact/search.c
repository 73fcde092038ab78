#include "algorithms/exact/search.h"

#include "algorithms/exact/anneal.h"
#include "core/memory.h"

#include <math.h>
#include <string.h>

/* Work space for one visit to a leaf. Every step returns false when memory runs out. */
typedef struct {
    Search *search;
    Task *leaf;
    unsigned char *value;
    bool *trial;
    int *order, *rank;
} Visit;

static Task *add_child(Visit *visit, double lower) {
    Task *child = task_add_child(visit->leaf, visit->value);
    budget_pay_pass(&visit->search->budget, visit->leaf->f->graph, 20);
    if (child)
        child->lower = lower;
    return child;
}

static bool fix_by_flow(Visit *visit) {
    Task *leaf = visit->leaf;
    Budget *budget = &visit->search->budget;
    Roof *roof = roof_new(leaf->f->graph);
    if (!roof)
        return false;
    Relaxation lp = {.value = visit->value};
    bool solved = roof_solve(roof, leaf->f, &budget->deadline, &lp);
    roof_free(roof);
    budget_pay_pass(budget, leaf->f->graph, 100);
    if (!solved)
        return true;
    leaf->lower = fmax(leaf->lower, lp.bound);
    leaf->all_halves = lp.half_nodes == leaf->nodes;
    if (leaf->all_halves)
        return true;
    Task *rest = add_child(visit, leaf->lower);
    if (!rest)
        return false;
    rest->all_halves = true;
    task_divide(leaf, TASK_EITHER);
    return true;
}

/* The parts are order[0 .. border) and the rest. The first takes the constant. */
static bool split(Visit *visit, int border) {
    Task *leaf = visit->leaf;
    for (int side = 0; side < 2; side++) {
        for (int i = 0; i < leaf->nodes; i++)
            visit->value[i] = (visit->rank[i] >= border) == side ? LP_HALF : LP_ZERO;
        Task *part = add_child(visit, -INFINITY);
        if (!part)
            return false;
        part->all_halves = true;
        part->lower = value_at_halves(part->f);
        leaf->f->constant = 0;
    }
    task_divide(leaf, TASK_BOTH);
    return true;
}

static bool improve_decision(Visit *visit, int sweeps) {
    Task *leaf = visit->leaf;
    Search *search = visit->search;
    if (!anneal_into(leaf->f, sweeps, &search->random, &search->budget, visit->trial, leaf->best))
        return false;
    leaf->upper = quadratic_value(leaf->f, leaf->best);
    return true;
}

static int most_coupled_node(const Quadratic *f) {
    const Graph *graph = f->graph;
    int chosen = 0;
    double most = 0;
    for (int i = 0; i < graph->nodes; i++) {
        double sum = 0;
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++)
            sum += fabs(f->coupling[graph->incident[k]]);
        if (sum > most) {
            most = sum;
            chosen = i;
        }
    }
    return chosen;
}

static bool branch(Visit *visit, int node) {
    Task *leaf = visit->leaf;
    memset(visit->value, LP_HALF, (size_t)leaf->nodes);
    for (int side = 0; side < 2; side++) {
        visit->value[node] = side ? LP_ONE : LP_ZERO;
        if (!add_child(visit, leaf->lower))
            return false;
    }
    task_divide(leaf, TASK_EITHER);
    visit->search->branchings++;
    return true;
}

static bool advance(Visit *visit) {
    Task *leaf = visit->leaf;
    if (leaf->nodes == 0)
        leaf->lower = leaf->upper;
    if (task_is_settled_by(leaf, leaf->lower, visit->search->tolerance))
        return true;
    if (!leaf->all_halves)
        return fix_by_flow(visit);
    int border = breadth_first_order(leaf->f->graph, 0, visit->order, visit->rank);
    if (border > 0)
        return split(visit, border);
    leaf->lower = lattice_round_up(lattice_of(leaf->f), leaf->lower);
    memcpy(visit->trial, leaf->best, (size_t)leaf->nodes);
    return improve_decision(visit, 20) && branch(visit, most_coupled_node(leaf->f));
}

bool search_run(Search *search, Task *root) {
    Visit visit = {.search = search,
                   .value = NEW(unsigned char, root->nodes),
                   .trial = NEW(bool, root->nodes),
                   .order = NEW(int, root->nodes),
                   .rank = NEW(int, root->nodes)};
    bool ok = visit.value && visit.trial && visit.order && visit.rank;
    while (ok && root->kind != TASK_CLOSED && !budget_is_over(&search->budget)) {
        double before = search->budget.spent;
        search->budget.spent += 1000;
        visit.leaf = tree_next_leaf(root);
        ok = advance(&visit);
        if (ok)
            tree_update(visit.leaf, search->budget.spent - before, search->tolerance);
    }
    tree_close(root);
    free(visit.value);
    free(visit.trial);
    free(visit.order);
    free(visit.rank);
    return ok;
}
