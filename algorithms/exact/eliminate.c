/* Variable elimination (Bertele and Brioschi 1972). A node with the neighbours a and b adds
 *
 *     g(x_a, x_b) = min(0, linear + coupling_a x_a + coupling_b x_b)
 *
 * and g's four values give a constant, a linear term for each of the two, and their coupling. */
#include "algorithms/exact/eliminate.h"

#include <math.h>

typedef struct {
    Edge ends; /* first, for compare_edges */
    int place; /* makes the order of a sum independent of the sort */
    double coupling;
} Link;

int choose_eliminated(const Graph *graph, unsigned char *value) {
    int count = 0;
    for (int i = 0; i < graph->nodes; i++) {
        bool chosen = graph_degree(graph, i) <= 2;
        for (int k = graph->first[i]; chosen && k < graph->first[i + 1]; k++)
            chosen = graph->neighbour[k] > i || value[graph->neighbour[k]] == LP_HALF;
        value[i] = chosen ? LP_ZERO : LP_HALF;
        count += chosen;
    }
    return count;
}

/* Adds the node's g to `rest`, but for the coupling, which it returns. */
static Link eliminate_node(const Quadratic *f, int node, const int *renamed, Quadratic *rest) {
    const Graph *graph = f->graph;
    int end[2] = {0};
    double coupling[2] = {0}, linear = f->linear[node], neither = fmin(0, linear), alone[2];
    for (int side = 0; side < graph_degree(graph, node); side++) {
        end[side] = renamed[graph->neighbour[graph->first[node] + side]];
        coupling[side] = f->coupling[graph->incident[graph->first[node] + side]];
    }
    for (int side = 0; side < 2; side++) {
        alone[side] = fmin(0, linear + coupling[side]);
        if (side < graph_degree(graph, node))
            rest->linear[end[side]] += alone[side] - neither;
    }
    rest->constant += neither;
    double both = fmin(0, linear + coupling[0] + coupling[1]);
    return (Link){end[0] < end[1] ? (Edge){end[0], end[1]} : (Edge){end[1], end[0]}, node,
                  (both - alone[0]) - (alone[1] - neither)};
}

static int compare_links(const void *left, const void *right) {
    int order = compare_edges(left, right);
    return order ? order : ((const Link *)left)->place - ((const Link *)right)->place;
}

/* The function with the constant and linear terms of `rest`, and with the sums of equal links. */
static Quadratic *join_links(const Quadratic *rest, Link *link, int links, Edge *edge) {
    qsort(link, (size_t)links, sizeof *link, compare_links);
    int edges = 0;
    for (int k = 0; k < links; k++)
        if (edges > 0 && compare_edges(&link[k], &link[edges - 1]) == 0) {
            link[edges - 1].coupling += link[k].coupling;
        } else {
            edge[edges] = link[k].ends;
            link[edges++] = link[k];
        }
    Graph *graph = graph_new(rest->graph->nodes, edges, edge, NULL, NULL);
    Quadratic *joined = graph ? quadratic_new(graph) : NULL;
    if (!joined) {
        graph_free(graph);
        return NULL;
    }
    joined->own_graph = graph;
    joined->constant = rest->constant;
    for (int i = 0; i < graph->nodes; i++)
        joined->linear[i] = rest->linear[i];
    for (int e = 0; e < edges; e++)
        joined->coupling[e] = link[e].coupling;
    return joined;
}

Quadratic *eliminate_nodes(const Quadratic *f, const unsigned char *value) {
    const Graph *graph = f->graph;
    Arena arena = {0};
    int *renamed = NEW_IN(&arena, int, graph->nodes), links = 0;
    Link *link = NEW_IN(&arena, Link, graph->edges);
    Edge *edge = NEW_IN(&arena, Edge, graph->edges);
    Quadratic *rest = arena.failed ? NULL : quadratic_restrict(f, value), *joined = NULL;
    if (rest) {
        for (int i = 0, kept = 0; i < graph->nodes; i++)
            renamed[i] = value[i] == LP_HALF ? kept++ : -1;
        for (; links < rest->graph->edges; links++)
            link[links] = (Link){rest->graph->edge[links], -1, rest->coupling[links]};
        for (int i = 0; i < graph->nodes; i++) {
            Link made = value[i] == LP_HALF ? (Link){0} : eliminate_node(f, i, renamed, rest);
            if (made.coupling != 0)
                link[links++] = made;
        }
        joined = join_links(rest, link, links, edge);
    }
    quadratic_free(rest);
    arena_free(&arena);
    return joined;
}

void decide_eliminated(const Quadratic *f, const unsigned char *value, bool *x) {
    const Graph *graph = f->graph;
    for (int i = 0; i < graph->nodes; i++) {
        if (value[i] == LP_HALF)
            continue;
        double slope = f->linear[i];
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++)
            slope += x[graph->neighbour[k]] * f->coupling[graph->incident[k]];
        x[i] = slope < 0;
    }
}
