/* Maximum flow by incremental breadth-first search (Goldberg, Hed, Kaplan, Tarjan, Werneck 2011).
 *
 * That method grows one forest from the sources and one from the sinks. Here the second is the
 * mirror of the first, so only one is kept: an arc a -> b completes a path when a and b ^ 1 are
 * both in it.
 *
 * Long paths are its weakness: each carries one node's excess, and a tree of depth d that loses its
 * root takes d^2 steps to dissolve. So, like push-relabel, a search that runs long moves the excess
 * in bulk and labels all depths afresh. Each such restart is allowed twice the work of the last.
 *
 * No tolerance is needed. Each augmentation leaves exactly 0 at its bottleneck, and between
 * restarts depths never fall, so the number of steps is bounded whatever the rounding. */
#include "algorithms/flow/network.h"

#include <math.h>

/* The first search's work, in arcs of paths and orphans: so much, and more per node and edge. */
static const double LEAST_ALLOWANCE = 1e5, ALLOWANCE = 4;

typedef struct {
    Roof *roof;
    const int *first, *incident, *head;
    double *residual;
    RoofNode *node;
    int *depth;
    int level;               /* shallower literals have been scanned; these are being scanned */
    int *next, waiting;      /* the nodes to scan at level + 1 */
    int *orphans, ring_size; /* a ring of the literals that have lost their parent */
    int oldest, newest;
    double allowance; /* the work that is left before a restart */
} Forest;

static inline bool must_stop(Forest *forest) {
    return roof_step(forest->roof) || forest->allowance < 0;
}

static inline double least(double a, double b) {
    return a < b ? a : b;
}

static inline void scan_later(Forest *forest, int literal) {
    RoofNode *node = &forest->node[literal >> 1];
    if (!node->queued)
        forest->next[forest->waiting++] = literal >> 1;
    node->queued = true;
}

static inline void make_orphan(Forest *forest, int literal) {
    RoofNode *node = &forest->node[literal >> 1];
    if (node->orphaned)
        return;
    node->orphaned = true;
    forest->orphans[forest->newest] = literal;
    if (++forest->newest == forest->ring_size)
        forest->newest = 0;
}

static inline void send(Forest *forest, int arc, double amount) {
    forest->residual[arc] -= amount;
    forest->residual[arc ^ 1] += amount;
}

/* Moves to the parent, and returns the residual on the way down from it. */
static inline double climb(const Forest *forest, int *literal) {
    const RoofNode *node = &forest->node[*literal >> 1];
    *literal = node->parent;
    return forest->residual[node->parent_arc];
}

/* The most that can be sent to a and to b at once. Where their paths join, it flows twice. */
static double bottleneck(const Forest *forest, int a, int b, double amount) {
    int depth = forest->depth[a];
    if (forest->depth[b] > depth)
        amount = least(amount, climb(forest, &b));
    for (; depth > 0 && a != b; depth--)
        amount = least(amount, least(climb(forest, &a), climb(forest, &b)));
    if (a != b)
        return least(amount, least(forest->node[a >> 1].excess, forest->node[b >> 1].excess));
    double shared = 2 * amount;
    for (; depth > 0; depth--)
        shared = least(shared, climb(forest, &a));
    shared = least(shared, forest->node[a >> 1].excess);
    return shared / 2 > 0 ? shared / 2 : shared; /* the least subnormal has no half */
}

/* Sends flow from the root down to `literal`. */
static void send_from_root(Forest *forest, int literal, double amount) {
    for (int depth = forest->depth[literal]; depth > 0; depth--) {
        const RoofNode *node = &forest->node[literal >> 1];
        send(forest, node->parent_arc, amount);
        if (forest->residual[node->parent_arc] <= 0)
            make_orphan(forest, literal);
        literal = node->parent;
    }
    if ((forest->node[literal >> 1].excess -= amount) <= 0)
        make_orphan(forest, literal);
}

/* Takes the k-th neighbour as parent, if the arc from it is not saturated. */
static inline bool try_parent(Forest *forest, int literal, int k) {
    int parent = forest->head[k] ^ (literal & 1);
    int parent_arc = arc_index(forest->incident[k], parent, literal);
    if (forest->residual[parent_arc] <= 0)
        return false;
    RoofNode *node = &forest->node[literal >> 1];
    node->parent = parent;
    node->parent_arc = parent_arc;
    node->current_arc = k;
    return true;
}

/* Looks for another parent at the same depth, among the arcs not yet ruled out. */
static bool find_parent(Forest *forest, int literal) {
    int i = literal >> 1, side = literal & 1, wanted = forest->depth[literal] - 1;
    if (wanted < 0)
        return false;
    for (int k = forest->node[i].current_arc, end = forest->first[i + 1]; k < end; k++)
        if (forest->depth[forest->head[k] ^ side] == wanted && try_parent(forest, literal, k))
            return true;
    return false;
}

/* Moves a literal below its shallowest possible parent, or out of the forest. */
static void deepen(Forest *forest, int literal) {
    int i = literal >> 1, side = literal & 1, below = forest->depth[literal] + 1;
    int shallowest = forest->level + 1;
    if (below <= forest->level + 1)
        for (int k = forest->first[i], end = forest->first[i + 1]; k < end; k++) {
            int other = forest->head[k] ^ side, depth = forest->depth[other];
            if ((depth == below) & (forest->node[other >> 1].parent == literal))
                make_orphan(forest, other);
            if (depth < shallowest && try_parent(forest, literal, k))
                shallowest = depth;
        }
    forest->depth[literal] = shallowest > forest->level ? UNREACHED : shallowest + 1;
    if (shallowest == forest->level)
        scan_later(forest, literal);
}

static void adopt_orphans(Forest *forest) {
    while (forest->oldest != forest->newest && !must_stop(forest)) {
        forest->allowance--;
        int literal = forest->orphans[forest->oldest];
        if (++forest->oldest == forest->ring_size)
            forest->oldest = 0;
        forest->node[literal >> 1].orphaned = false;
        if (!find_parent(forest, literal))
            deepen(forest, literal);
    }
}

/* Follows every arc out of a literal, for as long as it stays at the current level. */
static void scan(Forest *forest, int literal) {
    int i = literal >> 1, side = literal & 1, *depth = forest->depth;
    for (int k = forest->first[i], end = forest->first[i + 1]; k < end; k++) {
        int head = forest->head[k] ^ side;
        if (depth[head] != UNREACHED)
            continue;
        int arc = arc_index(forest->incident[k], literal, head);
        while (forest->residual[arc] > 0 && depth[head] == UNREACHED) {
            if (depth[head ^ 1] == UNREACHED) {
                RoofNode *child = &forest->node[head >> 1];
                child->parent = literal;
                child->parent_arc = arc;
                child->current_arc = forest->first[head >> 1];
                depth[head] = forest->level + 1;
                scan_later(forest, head);
                break;
            }
            double amount = bottleneck(forest, literal, head ^ 1, forest->residual[arc]);
            send(forest, arc, amount);
            send_from_root(forest, literal, amount);
            send_from_root(forest, head ^ 1, amount);
            forest->allowance -= 2 * forest->level;
            adopt_orphans(forest);
            if (depth[literal] != forest->level || must_stop(forest))
                return;
        }
    }
}

static void point_arcs(void *context, int begin, int end) {
    Roof *roof = context;
    for (int k = begin; k < end; k++)
        roof->head[k] = head_at(roof, k);
}

/* One search, from the excess as it is. False if it uses up its allowance. */
static bool augment(Roof *roof, double allowance) {
    int nodes = roof->graph->nodes, *current = roof->queue + nodes;
    Forest forest = {.roof = roof,
                     .first = roof->graph->first,
                     .incident = roof->graph->incident,
                     .head = roof->head,
                     .residual = roof->residual,
                     .node = roof->node,
                     .depth = roof->depth,
                     .next = roof->queue,
                     .orphans = roof->orphans,
                     .ring_size = nodes + 1,
                     .allowance = allowance};
    roof_label_excess(roof);
    for (int i = 0; i < nodes; i++) {
        roof->node[i] = (RoofNode){.excess = fabs(roof->slope[i])};
        forest.next[forest.waiting++] = i;
    }
    for (; forest.waiting > 0 && !must_stop(&forest); forest.level++) {
        int count = forest.waiting, *spare = current;
        current = forest.next;
        forest.next = spare;
        forest.waiting = 0;
        for (int k = 0; k < count; k++)
            forest.node[current[k]].queued = false;
        for (int k = 0; k < count && !must_stop(&forest); k++) {
            int literal = 2 * current[k] + (forest.depth[2 * current[k]] == UNREACHED);
            if (forest.depth[literal] == forest.level)
                scan(&forest, literal);
        }
    }
    for (int i = 0; i < nodes; i++)
        roof->slope[i] = copysign(1, roof->slope[i]) * roof->node[i].excess;
    return forest.allowance >= 0;
}

void roof_maximise_flow(Roof *roof) {
    const Graph *graph = roof->graph;
    parallel_ranges(roof->threads, 2 * graph->edges, point_arcs, roof);
    double allowance = LEAST_ALLOWANCE + ALLOWANCE * (graph->nodes + graph->edges);
    while (!augment(roof, allowance) && !roof->stopped) {
        roof_gather_excess(roof, 1);
        allowance *= 2;
    }
}
