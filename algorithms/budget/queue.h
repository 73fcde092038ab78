/* The open nodes of the budget's search tree. */
#ifndef MINT_ALGORITHMS_BUDGET_QUEUE_H
#define MINT_ALGORITHMS_BUDGET_QUEUE_H

#include "algorithms/budget/node.h"

/* The first `in_heap` nodes are a binary heap, least bound first. The rest are a stack, which is
 * emptied first: the search then goes depth first, and needs little more memory. */
typedef struct {
    double heap_limit; /* a node goes on the stack when more than so many are open */
    SearchNode *open;
    size_t count, in_heap, capacity;
} NodeQueue;

/* Takes over the node's array, even on failure. False if that is NULL, or memory runs out. */
bool queue_push(NodeQueue *queue, SearchNode node);

/* The queue must not be empty. */
SearchNode queue_pop(NodeQueue *queue);

/* The least bound of the open nodes; INFINITY if there are none. */
double queue_least(const NodeQueue *queue);

void queue_close(NodeQueue *queue);

#endif
