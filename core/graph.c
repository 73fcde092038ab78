#include "core/graph.h"

#include <assert.h>
#include <stdint.h>

/* Nodes fall into BLOCKS ranges. The tile of the blocks a <= b has the number BLOCKS (a ^ b) + a,
 * so each run of BLOCKS tiles, a round, has no node twice. Half the numbers stay empty. */
enum { BLOCKS = 16, TILES = BLOCKS * BLOCKS };

enum { EDGES_PER_THREAD = 16384 }; /* fewer do not repay starting it */

int compare_edges(const void *left, const void *right) {
    const Edge *a = left, *b = right;
    return a->u != b->u ? a->u - b->u : a->v - b->v;
}

/* It has those values that `source` has. */
static Graph *allocate_graph(int nodes, int edges, const Graph *source, bool tiled) {
    Graph *graph = NEW(Graph, 1);
    if (!graph)
        return NULL;
    *graph = (Graph){.nodes = nodes, .edges = edges};
    Arena *arena = &graph->arena;
    graph->edge = NEW_IN(arena, Edge, edges);
#define ALLOCATE(type, name) graph->name = source->name ? NEW_IN(arena, type, edges) : NULL;
    EDGE_VALUES(ALLOCATE)
    graph->first = NEW_IN(arena, int, nodes + 2);
    graph->neighbour = NEW_IN(arena, int, 2 * edges);
    graph->incident = NEW_IN(arena, int, 2 * edges);
    graph->tile = tiled ? NEW_IN(arena, int, TILES + 1) : NULL;
    if (!arena->failed)
        return graph;
    graph_free(graph);
    return NULL;
}

/* Gives edge e the ends `ends`, and the values of the source's edge `old`. */
static inline void copy_edge(Graph *graph, int e, Edge ends, const Graph *source, int old) {
    assert(ends.u < ends.v || !source->arcs);
    graph->edge[e] = (Edge){ends.u < ends.v ? ends.u : ends.v, ends.u < ends.v ? ends.v : ends.u};
#define COPY_VALUE(type, name)                                                                     \
    if (source->name)                                                                              \
        graph->name[e] = source->name[old];
    EDGE_VALUES(COPY_VALUE)
}

static void count_degrees(void *context, int begin, int end) {
    Graph *graph = context;
    for (int e = begin; e < end; e++) {
        graph->first[graph->edge[e].u + 2]++;
        graph->first[graph->edge[e].v + 2]++;
    }
}

/* next[i] starts as node i's first slot and ends as first[i + 1]. */
static void list_neighbours(void *context, int begin, int end) {
    Graph *graph = context;
    int *next = graph->first + 1;
    for (int e = begin; e < end; e++) {
        int u = graph->edge[e].u, v = graph->edge[e].v;
        int at_u = next[u]++, at_v = next[v]++;
        graph->neighbour[at_u] = v;
        graph->neighbour[at_v] = u;
        graph->incident[at_u] = graph->incident[at_v] = e;
    }
}

/* A counting sort of the edges' ends by node. */
static void link_neighbours(Graph *graph, int threads) {
    graph_for_edges(graph, threads, count_degrees, graph);
    for (int i = 1; i <= graph->nodes; i++)
        graph->first[i + 1] += graph->first[i];
    graph_for_edges(graph, threads, list_neighbours, graph);
}

static Graph *link_in_order(const Graph *source) {
    Graph *graph = allocate_graph(source->nodes, source->edges, source, false);
    if (!graph)
        return NULL;
    for (int e = 0; e < source->edges; e++)
        copy_edge(graph, e, source->edge[e], source, e);
    link_neighbours(graph, 1);
    return graph;
}

/* A stable counting sort of the edges by tile. Each thread takes one slice of them. */
typedef struct {
    Graph source, *graph;
    int slices, (*next)[TILES];
    bool counted;
} Tiling;

static void sort_slice(void *context, int slice, int thread) {
    (void)thread;
    const Tiling *tiling = context;
    int64_t edges = tiling->graph->edges, scale = ((int64_t)BLOCKS << 40) / tiling->graph->nodes;
    int end = (int)(edges * (slice + 1) / tiling->slices);
    for (int e = (int)(edges * slice / tiling->slices); e < end; e++) {
        Edge ends = tiling->source.edge[e];
        int64_t a = ends.u * scale >> 40, b = ends.v * scale >> 40;
        int at = tiling->next[slice][BLOCKS * (a ^ b) + (a < b ? a : b)]++;
        if (tiling->counted)
            copy_edge(tiling->graph, at, ends, &tiling->source, e);
    }
}

Graph *graph_link(const Graph *edges, int threads) {
    if (edges->edges < LARGE_GRAPH_EDGES)
        return link_in_order(edges);
    int slices = threads < 1 ? 1 : threads < BLOCKS ? threads : BLOCKS;
    int(*next)[TILES] = allocate_zeroed((size_t)slices, sizeof *next);
    Graph *graph = next ? allocate_graph(edges->nodes, edges->edges, edges, true) : NULL;
    if (graph) {
        Tiling tiling = {.source = *edges, .graph = graph, .slices = slices, .next = next};
        parallel_for(threads, slices, sort_slice, &tiling);
        for (int t = 0, at = 0; t < TILES; graph->tile[++t] = at)
            for (int slice = 0; slice < slices; slice++) {
                at += next[slice][t];
                next[slice][t] = at - next[slice][t];
            }
        tiling.counted = true;
        parallel_for(threads, slices, sort_slice, &tiling);
        link_neighbours(graph, threads);
    }
    free(next);
    return graph;
}

static Graph edges_of(int nodes, int edges, const Edge *edge, const double *weight,
                      const double *covariance) {
    return (Graph){.nodes = nodes,
                   .edges = edges,
                   .edge = (Edge *)edge,
                   .weight = (double *)weight,
                   .covariance = (double *)covariance};
}

Graph *graph_new(int nodes, int edges, const Edge *edge, const double *weight,
                 const double *covariance) {
    Graph source = edges_of(nodes, edges, edge, weight, covariance);
    return link_in_order(&source);
}

Graph *graph_new_tiled(int nodes, int edges, const Edge *edge, const double *weight,
                       const double *covariance, int threads) {
    Graph source = edges_of(nodes, edges, edge, weight, covariance);
    return graph_link(&source, threads);
}

Graph graph_shape(const Graph *graph) {
    Graph shape = *graph;
#define DROP(type, name) shape.name = NULL;
    EDGE_VALUES(DROP)
    return shape;
}

typedef struct {
    const int *tile;
    RangeBody body;
    void *context;
} Round;

static void run_tile(void *context, int index, int thread) {
    (void)thread;
    const Round *round = context;
    round->body(round->context, round->tile[index], round->tile[index + 1]);
}

void graph_for_edges(const Graph *graph, int threads, RangeBody body, void *context) {
    if (!graph->tile || threads <= 1) {
        body(context, 0, graph->edges);
        return;
    }
    for (const int *tile = graph->tile; tile < graph->tile + TILES; tile += BLOCKS) {
        int worth = (tile[BLOCKS] - tile[0]) / EDGES_PER_THREAD + 1;
        parallel_for(worth < threads ? worth : threads, BLOCKS, run_tile,
                     &(Round){tile, body, context});
    }
}

void graph_free(Graph *graph) {
    if (graph)
        arena_free(&graph->arena);
    free(graph);
}

Graph *graph_induced(const Graph *graph, const bool *chosen) {
    int *renamed = NEW(int, graph->nodes);
    if (!renamed)
        return NULL;
    int nodes = 0, edges = 0;
    for (int i = 0; i < graph->nodes; i++)
        renamed[i] = chosen[i] ? nodes++ : -1;
    for (int e = 0; e < graph->edges; e++)
        edges += chosen[graph->edge[e].u] && chosen[graph->edge[e].v];
    bool tiled = graph->tile && edges >= LARGE_GRAPH_EDGES;
    Graph *part = allocate_graph(nodes, edges, graph, tiled);
    for (int t = 0, e = 0, kept = 0; part && t < (tiled ? TILES : 1); t++) {
        for (int end = tiled ? graph->tile[t + 1] : graph->edges; e < end; e++) {
            Edge ends = {renamed[graph->edge[e].u], renamed[graph->edge[e].v]};
            if (ends.u >= 0 && ends.v >= 0)
                copy_edge(part, kept++, ends, graph, e);
        }
        if (tiled)
            part->tile[t + 1] = kept;
    }
    if (part)
        link_neighbours(part, 1);
    free(renamed);
    return part;
}

int graph_search(const Graph *graph, int start, int *label, int fresh, int *queue) {
    int old = label[start], size = 0;
    assert(fresh != old);
    label[queue[size++] = start] = fresh;
    for (int head = 0; head < size; head++)
        for (int k = graph->first[queue[head]], end = graph->first[queue[head] + 1]; k < end; k++)
            if (label[graph->neighbour[k]] == old)
                label[queue[size++] = graph->neighbour[k]] = fresh;
    return size;
}

int graph_components(const Graph *graph, int *component, int *order) {
    int components = 0;
    for (int i = 0; i < graph->nodes; i++)
        component[i] = -1;
    for (int i = 0; i < graph->nodes; i++)
        if (component[i] < 0)
            order += graph_search(graph, i, component, components++, order);
    return components;
}
