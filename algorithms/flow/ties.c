/* Deciding the nodes that a maximal flow leaves open. They have no excess, so a choice is optimal
 * when no unsaturated arc leads from a true literal to a false one. That is 2-satisfiability,
 * solved by strong components (Aspvall, Plass, Tarjan 1979): a node stays at 1/2 only if its two
 * literals share a component. */
#include "algorithms/flow/network.h"

#include <math.h>

/* A residual is rounding error when it is below both of these shares: of the coefficients of all
 * open nodes, whose errors a flow can gather in one place, and of those at either end of the arc.
 */
static const double NOISE_OF_ALL = 4e-15, NOISE_OF_END = 1e-10;

enum { FINISHED = INT_MAX };
enum { SET_ASIDE = LP_ONE + 1 }; /* the value of a node that is known to stay at 1/2 */

typedef struct {
    Roof *roof;
    const unsigned char *value;
    double *size; /* per open node */
    double noise;
    bool ignore_noise, met_noise;
    int visited, stacked, components;
} Tarjan;

static bool is_open(Tarjan *tarjan, int edge, int from, int to) {
    double residual = tarjan->roof->residual[arc_index(edge, from, to)];
    if (residual > tarjan->noise || residual <= 0)
        return residual > 0;
    if (residual > NOISE_OF_END * fmin(tarjan->size[from >> 1], tarjan->size[to >> 1]))
        return true;
    tarjan->met_noise = true;
    return !tarjan->ignore_noise;
}

static void enter(Tarjan *tarjan, int literal, int caller) {
    Roof *roof = tarjan->roof;
    int order = ++tarjan->visited;
    roof->entry[literal] = (TarjanEntry){order, order, roof->graph->first[literal >> 1], caller};
    roof->queue[tarjan->stacked++] = literal;
}

/* The next unvisited literal that this one leads to, or -1. */
static int advance(Tarjan *tarjan, int literal) {
    Roof *roof = tarjan->roof;
    TarjanEntry *entry = &roof->entry[literal];
    for (int k = entry->arc, end = roof->graph->first[(literal >> 1) + 1]; k < end; k++) {
        int head = roof->head[k] ^ (literal & 1);
        if (tarjan->value[head >> 1] != LP_HALF || roof->entry[head].order >= entry->low ||
            !is_open(tarjan, roof->graph->incident[k], literal, head))
            continue;
        if (roof->entry[head].order == 0) {
            entry->arc = k + 1;
            return head;
        }
        entry->low = roof->entry[head].order;
    }
    return -1;
}

/* Returns to the caller. A finished literal keeps its component's number in `low`. */
static int leave(Tarjan *tarjan, int literal) {
    TarjanEntry *entry = tarjan->roof->entry;
    int caller = entry[literal].caller;
    if (entry[literal].low == entry[literal].order) {
        tarjan->components++;
        while (entry[literal].order != FINISHED)
            entry[tarjan->roof->queue[--tarjan->stacked]] =
                (TarjanEntry){.order = FINISHED, .low = tarjan->components};
    } else if (entry[literal].low < entry[caller].low) {
        entry[caller].low = entry[literal].low;
    }
    return caller;
}

static void explore(Tarjan *tarjan, int literal) {
    enter(tarjan, literal, -1);
    while (literal >= 0 && !roof_step(tarjan->roof)) {
        int head = advance(tarjan, literal);
        if (head >= 0)
            enter(tarjan, head, literal);
        literal = head >= 0 ? head : leave(tarjan, literal);
    }
}

/* A component is finished after all that it leads to, so the earlier literal can be true. */
static int decide_by_components(Tarjan *tarjan, unsigned char *value) {
    TarjanEntry *entry = tarjan->roof->entry;
    int literals = 2 * tarjan->roof->graph->nodes, halves = 0;
    tarjan->visited = tarjan->components = 0;
    for (int a = 0; a < literals; a++)
        entry[a].order = 0;
    for (int a = 0; a < literals && !tarjan->roof->stopped; a++)
        if (value[a >> 1] == LP_HALF && entry[a].order == 0)
            explore(tarjan, a);
    for (int a = 0; a < literals; a += 2) {
        if (value[a >> 1] != LP_HALF)
            continue;
        if (entry[a].low == entry[a + 1].low)
            halves++;
        else
            value[a >> 1] = entry[a].low < entry[a + 1].low ? LP_ZERO : LP_ONE;
    }
    return halves;
}

/* Marks the open literals that `start` leads to, by breadth-first search, and returns whether its
 * opposite is one of them. Unless `whole`, that ends the search. */
static bool reaches_opposite(Tarjan *tarjan, int start, bool whole) {
    Roof *roof = tarjan->roof;
    const Graph *graph = roof->graph;
    for (int a = 0; a < 2 * graph->nodes; a++)
        roof->reached[a] = tarjan->value[a >> 1] != LP_HALF;
    roof->reached[roof->queue[0] = start] = true;
    for (int next = 0, size = 1;
         next < size && (whole || !roof->reached[start ^ 1]) && !roof_step(roof); next++) {
        int a = roof->queue[next];
        for (int k = graph->first[a >> 1], end = graph->first[(a >> 1) + 1]; k < end; k++) {
            int head = roof->head[k] ^ (a & 1);
            if (!roof->reached[head] && is_open(tarjan, graph->incident[k], a, head))
                roof->reached[roof->queue[size++] = head] = true;
        }
    }
    return roof->reached[start ^ 1];
}

/* On a large graph most halves share one component, which breadth-first search finds far sooner
 * than Tarjan's. If a node's literals lead to each other, their component is the nodes that are
 * reached at both literals; any other literal that is reached can be true. */
static void set_aside_giant_component(Tarjan *tarjan, int node, unsigned char *value) {
    const bool *reached = tarjan->roof->reached;
    tarjan->ignore_noise = true;
    if (reaches_opposite(tarjan, 2 * node, false) && reaches_opposite(tarjan, 2 * node + 1, true))
        for (int i = 0; i < tarjan->roof->graph->nodes; i++)
            if (value[i] == LP_HALF && (reached[2 * i] || reached[2 * i + 1]))
                value[i] = !reached[2 * i] ? LP_ONE : !reached[2 * i + 1] ? LP_ZERO : SET_ASIDE;
    tarjan->ignore_noise = false;
}

/* A residual is first taken at face value, so that noise is ignored only where it would cause
 * halves. */
int roof_resolve_ties(Roof *roof, const Quadratic *f, unsigned char *value) {
    Tarjan tarjan = {.roof = roof, .value = value, .size = roof->size};
    const Graph *graph = roof->graph;
    int hub = -1, halves = 0;
    for (int i = 0; i < graph->nodes; i++)
        if (value[i] == LP_HALF && !roof_step(roof)) {
            tarjan.size[i] = fabs(f->linear[i]) + quadratic_strength(f, i);
            tarjan.noise += NOISE_OF_ALL * tarjan.size[i];
            hub = hub < 0 || graph_degree(graph, i) > graph_degree(graph, hub) ? i : hub;
        }
    if (hub < 0)
        return 0;
    if (graph->edges >= LARGE_GRAPH_EDGES)
        set_aside_giant_component(&tarjan, hub, value);
    if (decide_by_components(&tarjan, value) > 0 && tarjan.met_noise) {
        tarjan.ignore_noise = true;
        decide_by_components(&tarjan, value);
    }
    for (int i = 0; i < graph->nodes; i++) {
        value[i] = value[i] == SET_ASIDE ? LP_HALF : value[i];
        halves += value[i] == LP_HALF;
    }
    return halves;
}
