/* The work at one node of the budget's search tree. */
#ifndef MINT_ALGORITHMS_BUDGET_NODE_H
#define MINT_ALGORITHMS_BUDGET_NODE_H

#include "algorithms/effort.h"
#include "core/quadratic.h"

/* The decisions that agree with `value`. */
typedef struct {
    unsigned char *value; /* an LpValue per node of the graph */
    double bound;         /* on f over them */
    double price;         /* where to start the dual */
} SearchNode;

enum { NODE_CLOSED = -1, NODE_UNFINISHED = -2 };

typedef struct {
    SearchNode node; /* in and out: it is tightened */
    Effort effort;   /* in and out */
    int threads;     /* in: for its flows */
    bool swaps;      /* in: whether to improve the LP's decisions by local search */
    double upper;    /* in and out: the least f known, lowered if `x` has less */

    bool *x;         /* the caller's array */
    double excluded; /* a bound on the decisions that the node has ceased to cover */
    int branch;      /* the node of the graph to branch on, NODE_CLOSED or NODE_UNFINISHED */
} Expansion;

/* Bounds at or above this close a search node. */
double cutoff_below(double upper);

/* False when memory runs out. */
bool expand(const Quadratic *f, int max_removed, Expansion *expansion);

int count_value(int nodes, const unsigned char *value, LpValue wanted);

#endif
