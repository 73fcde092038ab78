/* Push-relabel (Goldberg and Tarjan 1988) without a source or a sink. Node i starts with the excess
 * y_i - prices.node, and passes it toward nodes in deficit along arcs of capacity prices.cut w.
 * Once no excess can reach a deficit, the nodes that cannot reach one are the largest best set. */
#include "baselines/less/cut.h"

#define NEGLIGIBLE 1e-13 /* of an excess or a capacity: rounding error, so that ties stay ties */

/* Arcs are numbered as the graph's neighbours are. */
typedef struct {
    double weight; /* what the cut pays when the set holds this arc's tail and not its head */
    double flow;   /* minus that of the reverse arc */
} Arc;

struct MinCut {
    const Graph *graph;
    const double *y;
    Arc *arc;
    int *reverse;
    double price; /* of the cut, for which the flow is feasible */
    double *excess;
    int *label; /* at most the number of arcs to a deficit; `nodes` when there is no way */
    int *queue; /* a ring of the nodes that have both an excess and a way */
    int head, queued;
};

MinCut *min_cut_new(Arena *arena, const Graph *graph, const double *y, LessCut cut) {
    MinCut *min_cut = NEW_IN(arena, MinCut, 1);
    Arc *arc = NEW_IN(arena, Arc, 2 * graph->edges);
    int *reverse = NEW_IN(arena, int, 2 * graph->edges), *upward = NEW_IN(arena, int, graph->edges);
    if (arena->failed)
        return NULL;
    for (int i = 0; i < graph->nodes; i++)
        for (int a = graph->first[i]; a < graph->first[i + 1]; a++) {
            int e = graph->incident[a];
            bool downward = graph->neighbour[a] < i;
            arc[a].weight = downward || cut == LESS_UNDIRECTED ? graph_weight(graph, e) : 0;
            if (downward) {
                reverse[a] = upward[e];
                reverse[upward[e]] = a;
            } else {
                upward[e] = a;
            }
        }
    *min_cut = (MinCut){.graph = graph,
                        .y = y,
                        .arc = arc,
                        .reverse = reverse,
                        .excess = NEW_IN(arena, double, graph->nodes),
                        .label = NEW_IN(arena, int, graph->nodes),
                        .queue = NEW_IN(arena, int, graph->nodes)};
    return arena->failed ? NULL : min_cut;
}

static double residual(const MinCut *min_cut, int a) {
    return min_cut->price * min_cut->arc[a].weight - min_cut->arc[a].flow;
}

/* Scaled like the capacities, the old flow stays feasible and its full arcs stay full. After a
 * great rise in price it would only be in the way, and would magnify rounding errors. */
static void reprice(MinCut *min_cut, Prices prices) {
    const Graph *graph = min_cut->graph;
    double price = fmin(prices.cut, DBL_MAX); /* infinity times a weight of 0 is not 0 */
    double scale = price / 4 < min_cut->price ? price / min_cut->price : 0;
    min_cut->price = price;
    for (int i = 0; i < graph->nodes; i++) {
        double outflow = 0;
        for (int a = graph->first[i]; a < graph->first[i + 1]; a++)
            outflow += min_cut->arc[a].flow *= scale;
        min_cut->excess[i] = min_cut->y[i] - prices.node - outflow;
    }
}

static void enqueue(MinCut *min_cut, int node) {
    int at = min_cut->head + min_cut->queued++;
    min_cut->queue[at < min_cut->graph->nodes ? at : at - min_cut->graph->nodes] = node;
}

static int dequeue(MinCut *min_cut) {
    int node = min_cut->queue[min_cut->head];
    min_cut->head = min_cut->head + 1 < min_cut->graph->nodes ? min_cut->head + 1 : 0;
    min_cut->queued--;
    return node;
}

/* Makes the labels exact by a search back from the deficits, and fills the queue anew. */
static void relabel_all(MinCut *min_cut) {
    const Graph *graph = min_cut->graph;
    int nodes = graph->nodes, *label = min_cut->label, *found = min_cut->queue, count = 0;
    for (int i = 0; i < nodes; i++) {
        label[i] = min_cut->excess[i] < -NEGLIGIBLE ? 0 : nodes;
        if (label[i] == 0)
            found[count++] = i;
    }
    for (int k = 0; k < count && count < nodes; k++)
        for (int i = found[k], a = graph->first[i]; a < graph->first[i + 1]; a++) {
            int j = graph->neighbour[a];
            if (label[j] == nodes && residual(min_cut, min_cut->reverse[a]) > NEGLIGIBLE) {
                label[j] = label[i] + 1;
                found[count++] = j;
            }
        }
    min_cut->head = min_cut->queued = 0;
    for (int k = 0; k < count; k++)
        if (min_cut->excess[found[k]] > NEGLIGIBLE)
            enqueue(min_cut, found[k]);
}

static void push(MinCut *min_cut, int from, int a, double amount) {
    int to = min_cut->graph->neighbour[a];
    bool was_queued = min_cut->excess[to] > NEGLIGIBLE;
    min_cut->arc[a].flow += amount;
    min_cut->arc[min_cut->reverse[a]].flow -= amount;
    min_cut->excess[from] -= amount;
    min_cut->excess[to] += amount;
    if (!was_queued && min_cut->excess[to] > NEGLIGIBLE)
        enqueue(min_cut, to);
}

/* One pass over the node's arcs. If some excess is left, the node rises and waits again. */
static void discharge(MinCut *min_cut, int i) {
    const Graph *graph = min_cut->graph;
    int *label = min_cut->label, lowest = graph->nodes;
    for (int a = graph->first[i]; a < graph->first[i + 1]; a++) {
        double capacity = residual(min_cut, a);
        if (capacity <= NEGLIGIBLE)
            continue;
        int next = label[graph->neighbour[a]];
        if (next >= label[i]) {
            lowest = next < lowest ? next : lowest;
            continue;
        }
        push(min_cut, i, a, capacity < min_cut->excess[i] ? capacity : min_cut->excess[i]);
        if (min_cut->excess[i] <= NEGLIGIBLE)
            return;
    }
    label[i] = lowest < graph->nodes ? lowest + 1 : graph->nodes;
    if (label[i] < graph->nodes)
        enqueue(min_cut, i);
}

/* Discharges for about as long as relabel_all takes. */
static void discharge_some(MinCut *min_cut) {
    const Graph *graph = min_cut->graph;
    for (long work = graph->nodes + 2L * graph->edges; work > 0 && min_cut->queued > 0;) {
        int i = dequeue(min_cut);
        discharge(min_cut, i);
        work -= 1 + graph_degree(graph, i);
    }
}

static SetTotals read_set(const MinCut *min_cut, bool *member) {
    const Graph *graph = min_cut->graph;
    SetTotals totals = {0};
    for (int i = 0; i < graph->nodes; i++)
        member[i] = min_cut->label[i] == graph->nodes;
    for (int i = 0; i < graph->nodes; i++) {
        if (!member[i])
            continue;
        totals.gain += min_cut->y[i];
        totals.size++;
        for (int a = graph->first[i]; a < graph->first[i + 1]; a++)
            totals.cut += member[graph->neighbour[a]] ? 0 : min_cut->arc[a].weight;
    }
    return totals;
}

bool min_cut_best_set(MinCut *min_cut, Prices prices, const Deadline *deadline, bool *member,
                      SetTotals *totals) {
    reprice(min_cut, prices);
    while (!deadline_passed(deadline)) {
        relabel_all(min_cut);
        if (min_cut->queued == 0) {
            *totals = read_set(min_cut, member);
            return true;
        }
        discharge_some(min_cut);
    }
    return false;
}
