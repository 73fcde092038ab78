/* When to stop. Work is counted in steps of about a nanosecond, by formula and never by a clock. */
#ifndef MINT_ALGORITHMS_EFFORT_H
#define MINT_ALGORITHMS_EFFORT_H

#include "core/clock.h"
#include "core/graph.h"

#include <math.h>

typedef struct {
    Deadline deadline;
    double spent, limit; /* a limit of 0 is none */
} Effort;

static inline bool effort_exhausted(const Effort *effort) {
    return (effort->limit > 0 && effort->spent >= effort->limit) ||
           deadline_passed(&effort->deadline);
}

static inline double effort_left(const Effort *effort) {
    return effort->limit > 0 ? effort->limit - effort->spent : INFINITY;
}

/* Pays for a pass over `graph` that takes `steps` for each node and edge, and more where the graph
 * outgrows the processor's caches. */
static inline void effort_add_pass(Effort *effort, const Graph *graph, double steps) {
    const double twice_as_slow = 5e5, most_slowdown = 3; /* nodes and edges; a factor */
    double size = (double)graph->nodes + graph->edges, slowdown = 1 + size / twice_as_slow;
    effort->spent += steps * size * (slowdown < most_slowdown ? slowdown : most_slowdown);
}

/* As parallel_for, for long iterations: a caller that has done its share goes on polling the
 * deadline, whose watch hears from no other thread. */
void parallel_polling(int threads, int count, LoopBody body, void *context,
                      const Deadline *deadline);

#endif
