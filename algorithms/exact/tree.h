/* An AND/OR search tree (Dechter and Mateescu 2007). Each subproblem is to minimise a function of
 * some nodes. It is a leaf, or has been divided into alternatives or into independent parts. */
#ifndef MINT_ALGORITHMS_EXACT_TREE_H
#define MINT_ALGORITHMS_EXACT_TREE_H

#include "algorithms/exact/triangle_sdp.h"

typedef enum {
    TREE_LEAF,
    TREE_OR,    /* its minimum is the least of its children's */
    TREE_AND,   /* its minimum is the sum of its two children's */
    TREE_CLOSED /* nothing in it can improve the root's decision any further */
} TreeKind;

typedef struct Subproblem Subproblem;
struct Subproblem {
    TreeKind kind;
    Subproblem *parent, *child[2];
    unsigned char *value; /* an LpValue per node of the parent: LP_HALF for its own nodes */
    int nodes;

    double lower, upper; /* on the minimum; `upper` must never rise, even by rounding */
    bool *best;          /* attains `upper`, once the children have been absorbed */
    double excluded;     /* a bound on the decisions that no child covers */
    double cutoff;       /* only a value below this can improve the root's; set on the way down */
    double work;         /* spent on it and below it */
    size_t bytes;        /* held by it and below it, roughly */

    /* Leaves only. */
    Quadratic *f;
    bool all_halves;  /* its LP is known to fix no node */
    TriangleSdp *sdp; /* or NULL */
    int visits;       /* that worked on its SDP */
    double certified; /* the bound of the last such visit */
};

/* The subproblem of minimising f over the nodes that `value` leaves free, starting from the
 * decision `start` on all of f's nodes. NULL when memory runs out. */
Subproblem *subproblem_new(const Quadratic *f, const unsigned char *value, const bool *start);

/* Gives a leaf one more child, and returns it; NULL when memory runs out. The child inherits the
 * leaf's lower bound, which the caller must replace in a part of a TREE_AND. */
Subproblem *subproblem_add_child(Subproblem *leaf, const unsigned char *value);

/* Makes a leaf a TREE_OR or a TREE_AND, after its children have been added. */
void subproblem_divide(Subproblem *leaf, TreeKind kind);

/* Whether `bound` would close the subproblem. `tolerance` is the gap allowed for each node. */
bool subproblem_is_pruned_by(const Subproblem *sub, double bound, double tolerance);

/* The leaf to work on next, under a root that is not closed. Going depth first frees about as
 * much memory as it takes, but raises the bound more slowly. */
Subproblem *tree_next_leaf(Subproblem *root, bool depth_first);

/* Passes a leaf's progress, which cost `work`, up to the root, and closes what that prunes. */
void tree_update(Subproblem *leaf, double work, double tolerance);

/* Closes a subproblem: frees all below it, and leaves the best decision found there in `best`. */
void tree_close(Subproblem *sub);
void tree_free(Subproblem *root);

#endif
