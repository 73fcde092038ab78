/* An exchange of i and j changes the loss by flip(i) + flip(j), unless they are neighbours. So the
 * best partner of i is one of its neighbours, or else the first stranger in the order of flip(j).
 */
#include "algorithms/reasons.h"

#include "core/select.h"

#include <math.h>

typedef struct {
    const Instance *instance;
    const bool *removed;
    bool kept_too;                /* the flips of the kept nodes are needed */
    double *flip;                 /* per node: the change in the loss */
    double *key;                  /* per node: work space */
    int *seen;                    /* per node: 1 + the last node that met it as a neighbour */
    int *partner[2], partners[2]; /* of the free nodes that stay, and that go: least flip first */
} Flips;

/* What an edge adds to the flip of one end. */
static inline double weighted_flip(EdgeCost cost, Alpha alpha, bool removed, bool other_removed) {
    Loss change = {0};
    loss_flip_edge(&change, cost, removed, other_removed);
    return alpha.a2 * change.l2 + alpha.a3 * change.l3;
}

static double edge_flip(const Flips *flips, int edge, bool removed, bool other_removed) {
    const Instance *instance = flips->instance;
    return weighted_flip(edge_cost(instance->graph, instance->p, edge), instance->alpha, removed,
                         other_removed);
}

static void flip_edges(void *context, int begin, int end) {
    const Flips flips = *(const Flips *)context;
    const Instance instance = *flips.instance;
    const Graph graph = *instance.graph; /* copies, which no store can change */
    for (int e = begin; e < end; e++) {
        int u = graph.edge[e].u, v = graph.edge[e].v;
        bool u_removed = flips.removed[u], v_removed = flips.removed[v];
        if (!(u_removed | v_removed | flips.kept_too))
            continue;
        EdgeCost cost = edge_cost(&graph, instance.p, e);
        flips.flip[u] += weighted_flip(cost, instance.alpha, u_removed, v_removed);
        flips.flip[v] += weighted_flip(cost, instance.alpha, v_removed, u_removed);
    }
}

/* instance_flip_change for every node, in one pass over the edges. */
static void flip_all(Flips *flips, int threads) {
    const Instance *instance = flips->instance;
    graph_for_edges(instance->graph, threads, flip_edges, flips);
    for (int i = 0; i < instance->graph->nodes; i++)
        flips->flip[i] +=
            (flips->removed[i] ? -1 : 1) * instance->alpha.a1 * node_cost(instance, i);
}

static void find_heaviest_neighbours(const Flips *flips, mint_reason *reason) {
    const Graph *graph = flips->instance->graph;
    int i = reason->node, *heaviest = reason->because_of;
    double weight[MINT_REASONS] = {0};
    for (int r = 0; r < MINT_REASONS; r++)
        heaviest[r] = -1;
    for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
        int j = graph->neighbour[k];
        double own = edge_flip(flips, graph->incident[k], flips->removed[i], flips->removed[j]);
        for (int r = MINT_REASONS - 1; r >= 0 && own > weight[r]; r--) {
            if (r + 1 < MINT_REASONS) {
                weight[r + 1] = weight[r];
                heaviest[r + 1] = heaviest[r];
            }
            weight[r] = own;
            heaviest[r] = j;
        }
    }
}

/* No node has more neighbours than the highest degree, so one more partner is enough. */
static bool list_partners(Flips *flips, bool side) {
    const Instance *instance = flips->instance;
    int count = 0, most_degree = 0;
    for (int i = 0; i < instance->graph->nodes; i++) {
        bool is_partner = flips->removed[i] == side && forced_of(instance, i) == NODE_FREE;
        int degree = graph_degree(instance->graph, i);
        flips->key[i] = is_partner ? flips->flip[i] : INFINITY;
        count += is_partner;
        most_degree = degree > most_degree ? degree : most_degree;
    }
    flips->partners[side] = count < most_degree + 1 ? count : most_degree + 1;
    flips->partner[side] = least_first(flips->key, instance->graph->nodes, flips->partners[side]);
    return flips->partner[side] != NULL;
}

static void offer_swap(mint_reason *reason, int partner, double change) {
    if (reason->swap_with < 0 || change < reason->swap_change) {
        reason->swap_change = change;
        reason->swap_with = partner;
    }
}

static void find_best_swap(const Flips *flips, mint_reason *reason) {
    const Graph *graph = flips->instance->graph;
    int i = reason->node;
    bool other_side = !flips->removed[i];
    for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
        int j = graph->neighbour[k];
        flips->seen[j] = i + 1;
        if (flips->removed[j] != other_side || forced_of(flips->instance, j) != NODE_FREE)
            continue;
        /* Their edge is cut before and after, so what it adds to each flip is taken back. */
        double own = edge_flip(flips, graph->incident[k], !other_side, other_side);
        double other = edge_flip(flips, graph->incident[k], other_side, !other_side);
        offer_swap(reason, j, (flips->flip[i] - own) + (flips->flip[j] - other));
    }
    for (int k = 0; k < flips->partners[other_side]; k++) {
        int j = flips->partner[other_side][k];
        if (flips->seen[j] != i + 1) {
            offer_swap(reason, j, flips->flip[i] + flips->flip[j]);
            return;
        }
    }
}

static mint_reason reason_for(const Flips *flips, int node, int rank) {
    Loss flip = instance_flip(flips->instance, flips->removed, node);
    mint_reason reason = {.node = node,
                          .degree = graph_degree(flips->instance->graph, node),
                          .rank = rank,
                          .forced = (mint_forced)forced_of(flips->instance, node),
                          .flip_change = flips->flip[node],
                          .flip_l1 = flip.l1,
                          .flip_l2 = flip.l2,
                          .flip_l3 = flip.l3,
                          .swap_change = NAN,
                          .swap_with = -1};
    find_heaviest_neighbours(flips, &reason);
    if (flips->seen && reason.forced == MINT_FREE)
        find_best_swap(flips, &reason);
    return reason;
}

bool reasons_find(const Instance *instance, const bool *removed, bool with_swaps, int threads,
                  int count, mint_reason *reason) {
    int nodes = instance->graph->nodes, removals = count_removed(nodes, removed);
    int ranked = count < removals ? count : removals, *order = NULL;
    Arena arena = {0};
    Flips flips = {.instance = instance,
                   .removed = removed,
                   .kept_too = with_swaps || count > removals,
                   .flip = NEW_IN(&arena, double, nodes),
                   .key = NEW_IN(&arena, double, nodes),
                   .seen = with_swaps ? NEW_IN(&arena, int, nodes) : NULL};
    if (!arena.failed) {
        flip_all(&flips, threads);
        for (int i = 0; i < nodes; i++)
            flips.key[i] = removed[i] ? -flips.flip[i] : INFINITY;
        order = least_first(flips.key, nodes, ranked);
    }
    bool allocated =
        order && (!with_swaps || (list_partners(&flips, false) && list_partners(&flips, true)));
    for (int k = 0; allocated && k < ranked; k++)
        reason[k] = reason_for(&flips, order[k], k + 1);
    for (int i = 0, k = ranked; allocated && k < count; i++)
        if (!removed[i])
            reason[k++] = reason_for(&flips, i, 0);
    free(order);
    free(flips.partner[false]);
    free(flips.partner[true]);
    arena_free(&arena);
    return allocated;
}
