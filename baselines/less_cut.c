/* Push-relabel without a source or a sink. Node i starts with the excess y_i - prices.node, and
 * passes it toward nodes in deficit along arcs of capacity prices.cut w. Once no excess can reach a
 * deficit, the nodes that cannot reach one are the largest best set. */
#include "baselines/less_cut.h"

#include "core/memory.h"

#include <float.h>
#include <math.h>

#define NEGLIGIBLE 1e-13 /* of an excess or a capacity: rounding error, so that ties stay ties */

/* Arcs are numbered as the graph's neighbours are. */
typedef struct {
    double weight; /* what the cut pays when the set holds this arc's tail and not its head */
    double flow;   /* minus that of the reverse arc */
} Arc;

struct Cutter {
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

static void link_arcs(Cutter *cutter, LessCut cut, int *first_arc_of_edge) {
    const Graph *graph = cutter->graph;
    for (int i = 0; i < graph->nodes; i++)
        for (int a = graph->first[i]; a < graph->first[i + 1]; a++) {
            int e = graph->incident[a];
            bool downward = graph->neighbour[a] < i;
            cutter->arc[a].weight = downward || cut == LESS_UNDIRECTED ? graph_weight(graph, e) : 0;
            if (downward) {
                cutter->reverse[a] = first_arc_of_edge[e];
                cutter->reverse[first_arc_of_edge[e]] = a;
            } else {
                first_arc_of_edge[e] = a;
            }
        }
}

Cutter *cutter_new(const Graph *graph, const double *y, LessCut cut) {
    Cutter *cutter = NEW(Cutter, 1);
    if (!cutter)
        return NULL;
    *cutter = (Cutter){.graph = graph,
                       .y = y,
                       .arc = NEW(Arc, 2 * graph->edges),
                       .reverse = NEW(int, 2 * graph->edges),
                       .excess = NEW(double, graph->nodes),
                       .label = NEW(int, graph->nodes),
                       .queue = NEW(int, graph->nodes)};
    int *scratch = NEW(int, graph->edges);
    if (scratch && cutter->arc && cutter->reverse && cutter->excess && cutter->label &&
        cutter->queue) {
        link_arcs(cutter, cut, scratch);
    } else {
        cutter_free(cutter);
        cutter = NULL;
    }
    free(scratch);
    return cutter;
}

void cutter_free(Cutter *cutter) {
    if (!cutter)
        return;
    free(cutter->arc);
    free(cutter->reverse);
    free(cutter->excess);
    free(cutter->label);
    free(cutter->queue);
    free(cutter);
}

static double residual(const Cutter *cutter, int a) {
    return cutter->price * cutter->arc[a].weight - cutter->arc[a].flow;
}

/* Scaled like the capacities, the old flow stays feasible and its full arcs stay full. After a
 * great rise in price it would only be in the way, and would magnify rounding errors. */
static void reprice(Cutter *cutter, Prices prices) {
    const Graph *graph = cutter->graph;
    double price = fmin(prices.cut, DBL_MAX); /* infinity times a weight of 0 is not 0 */
    double scale = price / 4 < cutter->price ? price / cutter->price : 0;
    cutter->price = price;
    for (int i = 0; i < graph->nodes; i++) {
        double outflow = 0;
        for (int a = graph->first[i]; a < graph->first[i + 1]; a++)
            outflow += cutter->arc[a].flow *= scale;
        cutter->excess[i] = cutter->y[i] - prices.node - outflow;
    }
}

static void enqueue(Cutter *cutter, int node) {
    int at = cutter->head + cutter->queued++;
    cutter->queue[at < cutter->graph->nodes ? at : at - cutter->graph->nodes] = node;
}

static int dequeue(Cutter *cutter) {
    int node = cutter->queue[cutter->head];
    cutter->head = cutter->head + 1 < cutter->graph->nodes ? cutter->head + 1 : 0;
    cutter->queued--;
    return node;
}

/* Makes the labels exact by a search back from the deficits, and fills the queue anew. */
static void relabel_all(Cutter *cutter) {
    const Graph *graph = cutter->graph;
    int nodes = graph->nodes, *label = cutter->label, *found = cutter->queue, count = 0;
    for (int i = 0; i < nodes; i++) {
        label[i] = cutter->excess[i] < -NEGLIGIBLE ? 0 : nodes;
        if (label[i] == 0)
            found[count++] = i;
    }
    for (int k = 0; k < count && count < nodes; k++)
        for (int i = found[k], a = graph->first[i]; a < graph->first[i + 1]; a++) {
            int j = graph->neighbour[a];
            if (label[j] == nodes && residual(cutter, cutter->reverse[a]) > NEGLIGIBLE) {
                label[j] = label[i] + 1;
                found[count++] = j;
            }
        }
    cutter->head = cutter->queued = 0;
    for (int k = 0; k < count; k++)
        if (cutter->excess[found[k]] > NEGLIGIBLE)
            enqueue(cutter, found[k]);
}

static void push(Cutter *cutter, int from, int a, double amount) {
    int to = cutter->graph->neighbour[a];
    bool was_queued = cutter->excess[to] > NEGLIGIBLE;
    cutter->arc[a].flow += amount;
    cutter->arc[cutter->reverse[a]].flow -= amount;
    cutter->excess[from] -= amount;
    cutter->excess[to] += amount;
    if (!was_queued && cutter->excess[to] > NEGLIGIBLE)
        enqueue(cutter, to);
}

/* One pass over the node's arcs. If some excess is left, the node rises and waits again. */
static void discharge(Cutter *cutter, int i) {
    const Graph *graph = cutter->graph;
    int *label = cutter->label, lowest = graph->nodes;
    for (int a = graph->first[i]; a < graph->first[i + 1]; a++) {
        double room = residual(cutter, a);
        if (room <= NEGLIGIBLE)
            continue;
        int next = label[graph->neighbour[a]];
        if (next >= label[i]) {
            lowest = next < lowest ? next : lowest;
            continue;
        }
        push(cutter, i, a, room < cutter->excess[i] ? room : cutter->excess[i]);
        if (cutter->excess[i] <= NEGLIGIBLE)
            return;
    }
    label[i] = lowest < graph->nodes ? lowest + 1 : graph->nodes;
    if (label[i] < graph->nodes)
        enqueue(cutter, i);
}

/* Discharges for about as long as relabel_all takes. */
static void discharge_some(Cutter *cutter) {
    const Graph *graph = cutter->graph;
    for (long work = graph->nodes + 2L * graph->edges; work > 0 && cutter->queued > 0;) {
        int i = dequeue(cutter);
        discharge(cutter, i);
        work -= 1 + graph_degree(graph, i);
    }
}

static SetTotals read_set(const Cutter *cutter, bool *member) {
    const Graph *graph = cutter->graph;
    SetTotals totals = {0};
    for (int i = 0; i < graph->nodes; i++)
        member[i] = cutter->label[i] == graph->nodes;
    for (int i = 0; i < graph->nodes; i++) {
        if (!member[i])
            continue;
        totals.gain += cutter->y[i];
        totals.size++;
        for (int a = graph->first[i]; a < graph->first[i + 1]; a++)
            totals.cut += member[graph->neighbour[a]] ? 0 : cutter->arc[a].weight;
    }
    return totals;
}

bool cutter_best_set(Cutter *cutter, Prices prices, const Deadline *deadline, bool *member,
                     SetTotals *totals) {
    reprice(cutter, prices);
    while (!deadline_passed(deadline)) {
        relabel_all(cutter);
        if (cutter->queued == 0) {
            *totals = read_set(cutter, member);
            return true;
        }
        discharge_some(cutter);
    }
    return false;
}
