/* Best-first branch and bound (Land and Doig 1960). The open nodes of least bound are expanded in
 * batches, on any number of threads. Each sees only what was known when its batch began, and
 * results are taken in order, so the search does not depend on the threads.
 *
 * Branching closes a narrow gap quickly, and a wide one never. So the wider the gap, the sooner the
 * search breaks off for the semidefinite relaxation. */
#include "algorithms/budget/tree.h"

#include "algorithms/budget/queue.h"
#include "algorithms/budget/semidefinite.h"
#include "core/memory.h"
#include "core/parallel.h"
#include "core/tolerance.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum {
    MAX_BATCH = 32,
    OPEN_PER_BATCHED = 4, /* a batch takes one in so many of the open nodes */
    SWAP_PERIOD = 16      /* local search runs at the first so many nodes, then at one in so many */
};

/* The relaxation is due when the tree's work times its relative gap reaches PATIENCE for each node
 * and edge, and for so many more. It needs some 100 bytes for each. */
static const double PATIENCE = 25, PATIENCE_SIZE = 2e4, MAX_RELAXED_SIZE = 4e6;

typedef struct {
    const Quadratic *f;
    int max_removed;
    BudgetSearch *search;
    bool *best;
    double upper, excluded; /* f at `best`; a bound on all that no open node covers */
    NodeQueue queue;
    Expansion batch[MAX_BATCH];
    bool allocated[MAX_BATCH];
    long expanded;
    double start;     /* the effort spent before this tree */
    SearchNode trunk; /* the last node that was the only open one: its bound holds for them all */
} Tree;

/* Returns how many nodes it took. */
static int take_batch(Tree *tree) {
    NodeQueue *queue = &tree->queue;
    int size = 0;
    while (queue->count > 0 && size < MAX_BATCH &&
           (size_t)size * OPEN_PER_BATCHED <= queue->count) {
        bool due = tree->expanded < SWAP_PERIOD || tree->expanded % SWAP_PERIOD == 0;
        Expansion *expansion = &tree->batch[size++];
        *expansion = (Expansion){.node = queue_pop(queue),
                                 .effort = tree->search->effort,
                                 .swaps = tree->search->swaps && due,
                                 .upper = tree->upper,
                                 .x = expansion->x};
        tree->expanded++;
    }
    return size;
}

static void expand_in_batch(void *context, int index, int thread) {
    (void)thread;
    Tree *tree = context;
    Expansion *expansion = &tree->batch[index];
    if (!expansion->x)
        expansion->x = NEW(bool, tree->f->graph->nodes);
    tree->allocated[index] = expansion->x && expand(tree->f, tree->max_removed, expansion);
}

/* Takes the expansion's decision, and opens its children. */
static bool absorb(Tree *tree, const Expansion *expansion) {
    int nodes = tree->f->graph->nodes;
    SearchNode node = expansion->node;
    if (expansion->upper < tree->upper) {
        assert(count_removed(nodes, expansion->x) <= tree->max_removed);
        tree->upper = expansion->upper;
        memcpy(tree->best, expansion->x, (size_t)nodes);
    }
    tree->excluded = fmin(tree->excluded, expansion->excluded);
    if (expansion->branch == NODE_CLOSED) {
        free(node.value);
        return true;
    }
    if (expansion->branch == NODE_UNFINISHED)
        return queue_push(&tree->queue, node);
    assert(node.value[expansion->branch] == LP_HALF);
    tree->search->branchings++;
    SearchNode sibling = node;
    sibling.value = COPY(unsigned char, node.value, nodes);
    node.value[expansion->branch] = LP_ZERO;
    if (sibling.value)
        sibling.value[expansion->branch] = LP_ONE;
    bool pushed = queue_push(&tree->queue, node);
    return queue_push(&tree->queue, sibling) && pushed;
}

static bool run_batch(Tree *tree) {
    Effort *effort = &tree->search->effort;
    double spent_before = effort->spent;
    int size = take_batch(tree);
    tree->batch[0].threads = size == 1 ? tree->search->threads : 1;
    parallel_for(tree->search->threads, size, expand_in_batch, tree);
    if (size == 1 && tree->queue.count == 0) {
        memcpy(tree->trunk.value, tree->batch[0].node.value, (size_t)tree->f->graph->nodes);
        tree->trunk.price = tree->batch[0].node.price;
    }
    bool allocated = true;
    for (int k = 0; k < size; k++) {
        effort->spent += tree->batch[k].effort.spent - spent_before;
        allocated = allocated && tree->allocated[k];
        if (allocated)
            allocated = absorb(tree, &tree->batch[k]);
        else
            free(tree->batch[k].node.value);
    }
    return allocated;
}

/* Starts anew on the undecided nodes of the only open node. As they are at most half of all, the
 * recursion is shallow. */
static bool search_smaller(Tree *tree) {
    SearchNode *node = &tree->queue.open[0];
    int nodes = tree->f->graph->nodes;
    int spare = tree->max_removed - count_value(nodes, node->value, LP_ONE);
    Quadratic *rest = quadratic_restrict(tree->f, node->value);
    bool *x = NEW(bool, nodes);
    double upper = tree->upper;
    tree->search->price = node->price;
    node->bound = fmax(node->bound, tree->trunk.bound);
    bool allocated = rest && x && budget_search(rest, spare, tree->search, x, &upper, &node->bound);
    if (allocated && upper < tree->upper) {
        tree->upper = upper;
        decision_extend(nodes, node->value, x, tree->best);
    }
    quadratic_free(rest);
    free(x);
    return allocated;
}

static bool can_shrink(const Tree *tree) {
    int nodes = tree->f->graph->nodes;
    const SearchNode *node = tree->queue.open;
    return tree->queue.count == 1 && 2 * count_value(nodes, node->value, LP_HALF) < nodes &&
           count_value(nodes, node->value, LP_ONE) <= tree->max_removed;
}

static bool is_relaxation_due(const Tree *tree) {
    if (!tree->search->semidefinite || tree->queue.count < 2)
        return false;
    double gap = relative_gap(tree->upper, tree->queue.open[0].bound);
    double size = (double)tree->f->graph->nodes + tree->f->graph->edges;
    return (tree->search->effort.spent - tree->start) * gap >= PATIENCE * (size + PATIENCE_SIZE);
}

static bool relax(Tree *tree) {
    BudgetSearch *search = tree->search;
    const Graph *graph = tree->f->graph;
    search->semidefinite = false;
    if ((double)graph->nodes + graph->edges > MAX_RELAXED_SIZE)
        return true;
    tree->trunk.bound = fmax(tree->trunk.bound, queue_least(&tree->queue));
    SemidefiniteSearch relaxed = {tree->trunk, search->seed, tree->upper, tree->best};
    bool allocated = semidefinite_search(tree->f, tree->max_removed, &search->effort, &relaxed);
    tree->trunk = relaxed.node;
    tree->upper = relaxed.upper;
    return allocated;
}

static bool may_go_on(const Tree *tree) {
    return tree->queue.count > 0 && tree->trunk.bound < cutoff_below(tree->upper) &&
           !effort_exhausted(&tree->search->effort) && tree->upper >= tree->search->too_low;
}

static bool grow(Tree *tree) {
    BudgetSearch *search = tree->search;
    if (search->semidefinite && search->at_once) {
        if (!relax(tree))
            return false;
        if (!may_go_on(tree))
            return true;
    }
    do {
        if (can_shrink(tree))
            return search_smaller(tree);
        if (!(is_relaxation_due(tree) ? relax(tree) : run_batch(tree)))
            return false;
        if (tree->expanded == 1 && tree->queue.count > 0)
            search->price = tree->queue.open[0].price;
    } while (may_go_on(tree) && !(search->stop_if_slack && search->price == 0));
    return true;
}

static unsigned char *all_undecided(int nodes) {
    unsigned char *value = NEW(unsigned char, nodes);
    return value ? memset(value, LP_HALF, (size_t)nodes) : NULL;
}

bool budget_search(const Quadratic *f, int max_removed, BudgetSearch *search, bool *best,
                   double *upper, double *bound) {
    int nodes = f->graph->nodes;
    Tree tree = {.f = f,
                 .max_removed = max_removed,
                 .search = search,
                 .best = best,
                 .upper = *upper,
                 .excluded = INFINITY,
                 .queue.heap_limit = search->spare_bytes / (nodes + 2.0 * sizeof(SearchNode)),
                 .start = search->effort.spent,
                 .trunk = {all_undecided(nodes), *bound, search->price}};
    SearchNode root = {all_undecided(nodes), *bound, search->price};
    bool allocated = queue_push(&tree.queue, root) && tree.trunk.value && grow(&tree);
    *upper = tree.upper;
    *bound =
        fmin(fmin(tree.upper, tree.excluded), fmax(tree.trunk.bound, queue_least(&tree.queue)));
    queue_close(&tree.queue);
    for (int k = 0; k < MAX_BATCH; k++)
        free(tree.batch[k].x);
    free(tree.trunk.value);
    return allocated;
}
