#include "core/merge.h"

#include <math.h>

enum { AHEAD = 16 };  /* edges, for prefetching */
enum { REPEAT = -1 }; /* the u of an edge that repeats the earlier edge number v */

/* Marks each REPEAT, and gives their number, or -1 when memory runs out. It takes linear time: the
 * edges are bucketed by u, and within a bucket each v remembers where it was
 * first seen. */
static int mark_repeats(Edge *edge, int edges, int nodes) {
    typedef struct {
        int v, edge;
    } Entry;
    int *end = NEW(int, nodes + 1), *seen = NEW(int, nodes); /* seen: a place in `entry`, plus 1 */
    Entry *entry = NEW(Entry, edges);
    int repeats = end && seen && entry ? 0 : -1;
    if (repeats == 0) {
        for (int e = 0; e < edges; e++)
            end[edge[e].u + 1]++;
        for (int u = 0; u < nodes; u++)
            end[u + 1] += end[u];
        for (int e = 0; e < edges; e++) {
            if (e + 2 * AHEAD < edges) {
                __builtin_prefetch(&end[edge[e + 2 * AHEAD].u]);
                __builtin_prefetch(&entry[end[edge[e + AHEAD].u]], 1);
            }
            entry[end[edge[e].u]++] = (Entry){edge[e].v, e};
        }
        for (int u = 0, start = 0; u < nodes; start = end[u++])
            for (int k = start; k < end[u]; k++) {
                int *first = &seen[entry[k].v];
                repeats += *first > start;
                if (*first > start)
                    edge[entry[k].edge] = (Edge){REPEAT, entry[*first - 1].edge};
                else
                    *first = k + 1;
            }
    }
    free(end);
    free(seen);
    free(entry);
    return repeats;
}

static Edge in_order(Edge edge) {
    return edge.u < edge.v ? edge : (Edge){edge.v, edge.u};
}

static mint_status conflict(const EdgeList *list, int later, Conflict kind, Merging *merging) {
    merging->conflict = kind;
    merging->later = later;
    merging->earlier = list->edge[later].v;
    merging->ends = list->edge[merging->earlier];
    const double *value = kind == COVARIANCES_DIFFER ? list->covariance : list->weight;
    merging->earlier_value = value ? value[merging->earlier] : 1;
    merging->later_value = value ? value[later] : 1;
    return MINT_BAD_INPUT;
}

static mint_status merge_covariance(const EdgeList *list, int e, Merging *merging) {
    if (list->covariance && list->covariance[e] != list->covariance[list->edge[e].v])
        return conflict(list, e, COVARIANCES_DIFFER, merging);
    return MINT_OK;
}

/* Gives the weight of the repeat `e` to the first such edge. */
static mint_status merge_weight(const EdgeList *list, int e, Merging *merging) {
    if (list->forbid_repeats)
        return conflict(list, e, REPEAT_FORBIDDEN, merging);
    if (!list->weight)
        return MINT_OK;
    double *first = &list->weight[list->edge[e].v], weight = list->weight[e];
    if (list->merge == MINT_MERGE_EQUAL && *first != weight)
        return conflict(list, e, WEIGHTS_DIFFER, merging);
    *first = list->merge == MINT_MERGE_SUM ? *first + weight : fmax(*first, weight);
    return *first <= MAX_WEIGHT ? MINT_OK : conflict(list, e, WEIGHTS_TOO_LARGE, merging);
}

enum { UPWARD = 1, DOWNWARD = 2, BOTH_WAYS = UPWARD | DOWNWARD };

/* Notes each edge's way, and unless it is directed puts its ends in order. Returns the loops. */
static int orient(Edge *restrict edge, int edges, bool directed, unsigned char *restrict ways) {
    int loops = 0;
    for (int e = 0; e < edges; e++) {
        int u = edge[e].u, v = edge[e].v;
        loops += u == v;
        ways[e] = u < v ? UPWARD : DOWNWARD;
        edge[e].u = directed || u < v ? u : v;
        edge[e].v = directed || u < v ? v : u;
    }
    return loops;
}

/* Leaves every repeat and every loop marked as a REPEAT. */
static mint_status merge_repeats(EdgeList *list, Merging *merging) {
    mint_status status;
    Edge *edge = list->edge;
    unsigned char *ways = NEW(unsigned char, list->edges); /* in which each edge was given */
    if (!ways)
        return MINT_NO_MEMORY;
    merging->loops = orient(edge, list->edges, list->directed, ways);
    int marked = mark_repeats(edge, list->edges, list->nodes);
    TRY(marked < 0 ? MINT_NO_MEMORY : MINT_OK);
    for (int e = 0; marked > 0 && e < list->edges; e++) {
        int first = edge[e].v;
        if (edge[e].u != REPEAT || edge[first].u == edge[first].v)
            continue;
        TRY(merge_weight(list, e, merging));
        TRY(merge_covariance(list, e, merging));
        merging->repeats++;
        merging->both_ways += ways[first] != BOTH_WAYS && ways[first] != ways[e];
        ways[first] |= ways[e];
    }
    for (int e = 0; merging->loops > 0 && e < list->edges; e++)
        edge[e].u = edge[e].u == edge[e].v ? REPEAT : edge[e].u;
done:
    free(ways);
    return status;
}

/* Joins each arc to its reverse, where that came earlier, and marks it as a REPEAT. */
static mint_status pair_arcs(EdgeList *list, Arcs *arcs, Merging *merging) {
    Edge *edge = list->edge;
    for (int e = 0; e < list->edges; e++) {
        double weight = list->weight ? list->weight[e] : 1;
        arcs[e] = edge[e].u < edge[e].v ? (Arcs){weight, 0} : (Arcs){0, weight};
        edge[e] = edge[e].u == REPEAT ? (Edge){0, 0} : in_order(edge[e]); /* a loop for now */
    }
    if (mark_repeats(edge, list->edges, list->nodes) < 0)
        return MINT_NO_MEMORY;
    for (int e = 0; e < list->edges; e++) {
        if (edge[e].u == edge[e].v) {
            edge[e].u = REPEAT;
        } else if (edge[e].u == REPEAT && edge[edge[e].v].u != REPEAT) {
            RETURN_IF_FAILED(merge_covariance(list, e, merging));
            arcs[edge[e].v].forward += arcs[e].forward;
            arcs[edge[e].v].backward += arcs[e].backward;
        }
    }
    return MINT_OK;
}

static void drop_marked(Graph *edges) {
    int kept = 0;
    for (int e = 0; e < edges->edges; e++) {
        if (edges->edge[e].u == REPEAT)
            continue;
#define MOVE_VALUE(type, name)                                                                     \
    if (edges->name)                                                                               \
        edges->name[kept] = edges->name[e];
        EDGE_VALUES(MOVE_VALUE)
        edges->edge[kept++] = edges->edge[e];
    }
    edges->edges = kept;
}

/* Where every arc has an equal reverse, the graph is the undirected one to the last bit. */
static void weigh_arcs(Graph *edges, double *mean) {
    bool symmetric = true;
    for (int e = 0; e < edges->edges; e++) {
        mean[e] = (edges->arcs[e].forward + edges->arcs[e].backward) / 2;
        symmetric &= edges->arcs[e].forward == edges->arcs[e].backward;
    }
    edges->weight = mean;
    edges->arcs = symmetric ? NULL : edges->arcs;
}

mint_status graph_merge(EdgeList *list, int threads, Graph **graph, Merging *merging) {
    mint_status status;
    Arena arena = {0};
    Graph edges = {.nodes = list->nodes,
                   .edges = list->edges,
                   .edge = list->edge,
                   .weight = list->weight,
                   .covariance = list->covariance};
    *graph = NULL;
    *merging = (Merging){0};
    TRY(merge_repeats(list, merging));
    if (list->directed) {
        edges.arcs = NEW_IN(&arena, Arcs, list->edges);
        double *mean = NEW_IN(&arena, double, list->edges);
        TRY(arena.failed ? MINT_NO_MEMORY : pair_arcs(list, edges.arcs, merging));
        drop_marked(&edges);
        weigh_arcs(&edges, mean);
    } else if (merging->loops + merging->repeats > 0) {
        drop_marked(&edges);
    }
    *graph = graph_link(&edges, threads);
    status = *graph ? MINT_OK : MINT_NO_MEMORY;
done:
    arena_free(&arena);
    return status;
}
