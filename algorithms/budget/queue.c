#include "algorithms/budget/queue.h"

#include "core/memory.h"

#include <math.h>

bool queue_push(NodeQueue *queue, SearchNode node) {
    if (!node.value || !RESERVE(queue->open, queue->capacity, queue->count + 1)) {
        free(node.value);
        return false;
    }
    size_t place = queue->count++;
    if (place == queue->in_heap && (double)place <= queue->heap_limit) {
        queue->in_heap++;
        for (; place > 0 && node.bound <= queue->open[(place - 1) / 2].bound;
             place = (place - 1) / 2)
            queue->open[place] = queue->open[(place - 1) / 2];
    }
    queue->open[place] = node;
    return true;
}

SearchNode queue_pop(NodeQueue *queue) {
    SearchNode *open = queue->open, last = open[--queue->count], first = open[0];
    if (queue->count >= queue->in_heap)
        return last;
    size_t place = 0, size = --queue->in_heap;
    for (size_t child; (child = 2 * place + 1) < size; place = child) {
        child += child + 1 < size && open[child + 1].bound < open[child].bound;
        if (last.bound <= open[child].bound)
            break;
        open[place] = open[child];
    }
    open[place] = last;
    return first;
}

double queue_least(const NodeQueue *queue) {
    double least = INFINITY;
    for (size_t k = 0; k < queue->count; k++)
        least = fmin(least, queue->open[k].bound);
    return least;
}

void queue_close(NodeQueue *queue) {
    for (size_t k = 0; k < queue->count; k++)
        free(queue->open[k].value);
    free(queue->open);
}
