#include "algorithms/exact/tree.h"

#include "core/memory.h"

#include <math.h>

static size_t own_bytes(const Task *task) {
    size_t bytes = sizeof *task + 2 * (size_t)task->nodes;
    if (task->f)
        bytes += 16 * (size_t)task->nodes + 32 * (size_t)task->f->graph->edges;
    if (task->lift)
        bytes += sizeof(Vector) * (size_t)task->nodes + sizeof(Cut) * task->lift->capacity;
    return bytes;
}

static void free_leaf_data(Task *task) {
    subproblem_free(task->f);
    lift_free(task->lift);
    task->f = NULL;
    task->lift = NULL;
}

static void task_free(Task *task) {
    if (!task)
        return;
    free_leaf_data(task);
    free(task->value);
    free(task->best);
    free(task);
}

Task *task_new(const Quadratic *f, const unsigned char *value, const bool *start) {
    Task *task = NEW(Task, 1);
    if (!task)
        return NULL;
    task->f = subproblem_new(f, value);
    task->nodes = task->f ? task->f->graph->nodes : 0;
    task->value = COPY(unsigned char, value, f->graph->nodes);
    task->best = NEW(bool, task->nodes);
    if (!task->f || !task->value || !task->best) {
        task_free(task);
        return NULL;
    }
    subproblem_project(f->graph->nodes, value, start, task->best);
    task->upper = quadratic_value(task->f, task->best);
    task->lower = -INFINITY;
    task->excluded = task->target = INFINITY;
    task->bytes = own_bytes(task);
    return task;
}

Task *task_add_child(Task *leaf, const unsigned char *value) {
    Task *child = task_new(leaf->f, value, leaf->best);
    if (!child)
        return NULL;
    child->parent = leaf;
    leaf->child[leaf->child[0] != NULL] = child;
    if (leaf->lift &&
        !(child->lift = lift_restrict(leaf->lift, leaf->f->graph, value, child->f->graph)))
        return NULL;
    child->bytes = own_bytes(child);
    return child;
}

void task_divide(Task *leaf, TaskKind kind) {
    leaf->kind = kind;
    free_leaf_data(leaf);
}

bool task_is_settled_by(const Task *task, double bound, double tolerance) {
    return bound >= fmin(task->target, task->upper) - tolerance * task->nodes;
}

static bool is_open(const Task *task) {
    return task && task->kind != TASK_CLOSED;
}

/* Which child comes next: of two parts, the one with more gap for the work it has had; of two
 * alternatives, the one with the lower bound. */
static int next_side(const Task *task, bool depth_first) {
    const Task *a = task->child[0], *b = task->child[1];
    if (!is_open(a) || !is_open(b))
        return !is_open(a);
    if (depth_first && (a->kind == TASK_LEAF) != (b->kind == TASK_LEAF))
        return a->kind == TASK_LEAF;
    if (depth_first && a->kind != TASK_LEAF)
        return b->bytes > a->bytes;
    if (task->kind == TASK_BOTH)
        return (b->upper - b->lower) * a->work > (a->upper - a->lower) * b->work;
    return b->lower < a->lower;
}

Task *tree_next_leaf(Task *root, bool depth_first) {
    Task *task = root;
    while (task->kind != TASK_LEAF) {
        int side = next_side(task, depth_first);
        double elsewhere = task->kind == TASK_BOTH ? task->child[!side]->lower : 0;
        task->child[side]->target = fmin(task->target, task->upper) - elsewhere;
        task = task->child[side];
    }
    return task;
}

static void gather_bounds(Task *task) {
    const Task *a = task->child[0], *b = task->child[1] ? task->child[1] : a;
    if (task->kind == TASK_BOTH) {
        task->lower = fmax(task->lower, a->lower + b->lower);
        task->upper = fmin(task->upper, a->upper + b->upper);
    } else {
        task->lower = fmax(task->lower, fmin(task->excluded, fmin(a->lower, b->lower)));
        task->upper = fmin(task->upper, fmin(a->upper, b->upper));
    }
}

void tree_update(Task *leaf, double work, double tolerance) {
    for (Task *task = leaf; task; task = task->parent) {
        bool divided = task->kind != TASK_LEAF;
        if (divided)
            gather_bounds(task);
        if (task_is_settled_by(task, task->lower, tolerance) ||
            (divided && !is_open(task->child[0]) && !is_open(task->child[1])))
            tree_close(task);
        task->work += work;
        task->bytes = own_bytes(task);
        for (int side = 0; side < 2; side++)
            task->bytes += task->child[side] ? task->child[side]->bytes : 0;
    }
}

/* Takes the decision of a child that has no children, if it is the one behind `upper`. */
static void absorb(Task *task, Task *child) {
    if (task->kind == TASK_BOTH) {
        for (int i = 0, k = 0; i < task->nodes; i++)
            if (child->value[i] == LP_HALF)
                task->best[i] = child->best[k++];
    } else if (task->kind == TASK_EITHER && child->upper <= task->upper) {
        subproblem_extend(task->nodes, child->value, child->best, task->best);
    }
    task->child[task->child[1] == child] = NULL;
    task_free(child);
}

void tree_close(Task *task) {
    for (Task *at = task; at != task || at->child[0] || at->child[1];) {
        Task *below = at->child[0] ? at->child[0] : at->child[1], *above = at->parent;
        if (!below)
            absorb(above, at);
        at = below ? below : above;
    }
    free_leaf_data(task);
    task->kind = TASK_CLOSED;
}

void tree_free(Task *root) {
    if (root)
        tree_close(root);
    task_free(root);
}
