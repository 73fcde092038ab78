/* Bounds go up the tree, and cutoffs down:
 *
 *     OR    lower = min(excluded, the children's)    a child's cutoff = min(cutoff, upper)
 *     AND   lower = the sum of the children's        the same, less the other child's lower
 *
 * The tree can be deep, so nothing here recurses. */
#include "algorithms/exact/tree.h"

#include <assert.h>

static size_t own_bytes(const Subproblem *sub) {
    size_t bytes = sizeof *sub + 2 * (size_t)sub->nodes;
    if (sub->f)
        bytes += NODE_BYTES * (size_t)sub->nodes + EDGE_BYTES * (size_t)sub->f->graph->edges;
    if (sub->sdp)
        bytes += sizeof(Vector) * (size_t)sub->nodes + sizeof(Cut) * sub->sdp->capacity;
    return bytes;
}

static void free_leaf_data(Subproblem *sub) {
    quadratic_free(sub->f);
    triangle_sdp_free(sub->sdp);
    sub->f = NULL;
    sub->sdp = NULL;
}

static void subproblem_free(Subproblem *sub) {
    if (!sub)
        return;
    free_leaf_data(sub);
    free(sub->value);
    free(sub->best);
    free(sub);
}

Subproblem *subproblem_new(const Quadratic *f, const unsigned char *value, const bool *start) {
    Subproblem *sub = NEW(Subproblem, 1);
    if (!sub)
        return NULL;
    sub->f = quadratic_restrict(f, value);
    sub->nodes = sub->f ? sub->f->graph->nodes : 0;
    sub->value = COPY(unsigned char, value, f->graph->nodes);
    sub->best = NEW(bool, sub->nodes);
    if (!sub->f || !sub->value || !sub->best) {
        subproblem_free(sub);
        return NULL;
    }
    decision_restrict(f->graph->nodes, value, start, sub->best);
    sub->upper = quadratic_value(sub->f, sub->best);
    sub->lower = -INFINITY;
    sub->excluded = sub->cutoff = INFINITY;
    sub->bytes = own_bytes(sub);
    return sub;
}

Subproblem *subproblem_add_child(Subproblem *leaf, const unsigned char *value) {
    Subproblem *child = subproblem_new(leaf->f, value, leaf->best);
    if (!child)
        return NULL;
    child->parent = leaf;
    child->lower = leaf->lower;
    leaf->child[leaf->child[0] != NULL] = child;
    if (leaf->sdp &&
        !(child->sdp = triangle_sdp_restrict(leaf->sdp, leaf->f->graph, value, child->f->graph)))
        return NULL;
    child->bytes = own_bytes(child);
    return child;
}

void subproblem_divide(Subproblem *leaf, TreeKind kind) {
    for (int side = 0; kind == TREE_OR && side < 2; side++)
        assert(!leaf->child[side] || leaf->child[side]->lower >= leaf->lower);
    assert(kind == TREE_OR || leaf->child[0]->nodes + leaf->child[1]->nodes == leaf->nodes);
    leaf->kind = kind;
    free_leaf_data(leaf);
}

bool subproblem_is_pruned_by(const Subproblem *sub, double bound, double tolerance) {
    return bound >= fmin(sub->cutoff, sub->upper) - tolerance * sub->nodes;
}

static bool is_open(const Subproblem *sub) {
    return sub && sub->kind != TREE_CLOSED;
}

/* Which child comes next: of two parts, the one with more gap for the work it has had; of two
 * alternatives, the one with the lower bound. */
static int next_side(const Subproblem *sub, bool depth_first) {
    const Subproblem *a = sub->child[0], *b = sub->child[1];
    if (!is_open(a) || !is_open(b))
        return !is_open(a);
    if (depth_first && (a->kind == TREE_LEAF) != (b->kind == TREE_LEAF))
        return a->kind == TREE_LEAF;
    if (depth_first && a->kind != TREE_LEAF)
        return b->bytes > a->bytes;
    if (sub->kind == TREE_AND)
        return (b->upper - b->lower) * a->work > (a->upper - a->lower) * b->work;
    return b->lower < a->lower;
}

Subproblem *tree_next_leaf(Subproblem *root, bool depth_first) {
    Subproblem *sub = root;
    while (sub->kind != TREE_LEAF) {
        int side = next_side(sub, depth_first);
        double elsewhere = sub->kind == TREE_AND ? sub->child[!side]->lower : 0;
        sub->child[side]->cutoff = fmin(sub->cutoff, sub->upper) - elsewhere;
        sub = sub->child[side];
    }
    return sub;
}

static void gather_bounds(Subproblem *sub) {
    const Subproblem *a = sub->child[0], *b = sub->child[1] ? sub->child[1] : a;
    if (sub->kind == TREE_AND) {
        sub->lower = fmax(sub->lower, a->lower + b->lower);
        sub->upper = fmin(sub->upper, a->upper + b->upper);
    } else {
        sub->lower = fmax(sub->lower, fmin(sub->excluded, fmin(a->lower, b->lower)));
        sub->upper = fmin(sub->upper, fmin(a->upper, b->upper));
    }
}

void tree_update(Subproblem *leaf, double work, double tolerance) {
    for (Subproblem *sub = leaf; sub; sub = sub->parent) {
        bool divided = sub->kind != TREE_LEAF;
        if (divided)
            gather_bounds(sub);
        if (subproblem_is_pruned_by(sub, sub->lower, tolerance) ||
            (divided && !is_open(sub->child[0]) && !is_open(sub->child[1])))
            tree_close(sub);
        sub->work += work;
        sub->bytes = own_bytes(sub);
        for (int side = 0; side < 2; side++)
            sub->bytes += sub->child[side] ? sub->child[side]->bytes : 0;
    }
}

/* Takes the decision of a child that has no children, if it is the one behind `upper`. */
static void absorb(Subproblem *sub, Subproblem *child) {
    if (sub->kind == TREE_AND)
        decision_scatter(sub->nodes, child->value, child->best, sub->best);
    else if (sub->kind == TREE_OR && child->upper <= sub->upper)
        decision_extend(sub->nodes, child->value, child->best, sub->best);
    sub->child[sub->child[1] == child] = NULL;
    subproblem_free(child);
}

void tree_close(Subproblem *sub) {
    for (Subproblem *at = sub; at != sub || at->child[0] || at->child[1];) {
        Subproblem *below = at->child[0] ? at->child[0] : at->child[1], *above = at->parent;
        if (!below)
            absorb(above, at);
        at = below ? below : above;
    }
    free_leaf_data(sub);
    sub->kind = TREE_CLOSED;
}

void tree_free(Subproblem *root) {
    if (root)
        tree_close(root);
    subproblem_free(root);
}
