/* The search tree. Each task is to minimise a function; it is either a leaf, or has been divided
 * into alternatives or into independent parts. Nothing here recurses. */
#ifndef MINT_ALGORITHMS_EXACT_TREE_H
#define MINT_ALGORITHMS_EXACT_TREE_H

#include "algorithms/exact/lift.h"
#include "algorithms/exact/subproblem.h"

#include <stddef.h>

typedef enum {
    TASK_LEAF,
    TASK_EITHER, /* its minimum is the least of its children's */
    TASK_BOTH,   /* its minimum is the sum of its two children's */
    TASK_CLOSED  /* nothing in it can improve the root's decision any further */
} TaskKind;

typedef struct Task Task;
struct Task {
    TaskKind kind;
    Task *parent, *child[2];
    unsigned char *value; /* per node of the parent: an LpValue, LP_HALF for this task's nodes */
    int nodes;

    double lower, upper; /* on the minimum; `upper` must never rise, even by rounding */
    bool *best;          /* attains `upper`, once the children have been absorbed */
    double excluded;     /* a bound on the decisions that no child covers */
    double target;       /* only values below this can help; set on the way down */
    double work;         /* spent on it and below it */
    size_t bytes;        /* held by it and below it, roughly */

    /* Leaves only. */
    Quadratic *f;
    bool all_halves;  /* its LP is known to fix no node */
    Lift *lift;       /* or NULL */
    int visits;       /* that worked on its lift */
    double certified; /* the bound of the last such visit */
};

/* The task of minimising f over the nodes that `value` leaves free, starting from the decision
 * `start` on all of f's nodes. NULL when memory runs out. */
Task *task_new(const Quadratic *f, const unsigned char *value, const bool *start);

/* Gives a leaf one more child, and returns it; NULL when memory runs out. */
Task *task_add_child(Task *leaf, const unsigned char *value);

/* Ends a leaf's life as a leaf, after its children have been added. */
void task_divide(Task *leaf, TaskKind kind);

/* Whether `bound` would close the task. `tolerance` is the gap allowed for each node. */
bool task_is_settled_by(const Task *task, double bound, double tolerance);

/* The leaf to work on next, under a root that is not closed. Going depth first frees about as
 * much memory as it takes, but raises the bound more slowly. */
Task *tree_next_leaf(Task *root, bool depth_first);

/* Passes a leaf's progress, which cost `work`, up to the root, closing what it settles. */
void tree_update(Task *leaf, double work, double tolerance);

/* Closes a task: frees all below it, and leaves the best decision found there in `best`. */
void tree_close(Task *task);
void tree_free(Task *root);

#endif
