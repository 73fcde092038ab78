/* The loss in signs, by substituting x_i = (1 + s_i s_pole) / 2. */
#include "algorithms/sdp/problem.h"

/* Gives `node` the next row, unless it has no couplings. Its columns are left as node numbers. */
static bool add_row(SdpProblem *problem, const Quadratic *f, int node) {
    const Graph *graph = f->graph;
    int row = problem->size, upper = problem->first[row], end = upper;
    double sum = 0;
    for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
        double coupling = f->coupling[graph->incident[k]];
        if (coupling == 0)
            continue;
        int at = graph->neighbour[k] < node ? upper++ : end;
        problem->column[end] = problem->column[at];
        problem->entry[end++] = problem->entry[at];
        problem->column[at] = graph->neighbour[k];
        problem->entry[at] = coupling / 4;
        sum += coupling;
    }
    if (end == problem->first[row])
        return false;
    problem->column[end] = graph->nodes;
    problem->entry[end] = f->linear[node] / 2 + sum / 4;
    problem->offset += f->linear[node] / 2 + sum / 8;
    problem->node[row] = node;
    problem->upper[row] = upper;
    problem->first[++problem->size] = end + 1;
    return true;
}

/* Also turns the columns from node numbers into rows; the pole is node `nodes`. */
static void add_pole(SdpProblem *problem, int nodes, int *row_of) {
    int pole = row_of[nodes] = problem->size++, start = problem->first[pole];
    for (int k = 0; k < start; k++)
        problem->column[k] = row_of[problem->column[k]];
    for (int i = 0; i < pole; i++) {
        problem->column[start + i] = i;
        problem->entry[start + i] = sdp_pole_entry(problem, i);
    }
    problem->upper[pole] = problem->first[pole + 1] = start + pole;
}

static void rescale(SdpProblem *problem) {
    double largest = DBL_MIN;
    for (int i = 0; i < problem->size; i++) {
        double sum = 0;
        for (int k = problem->first[i]; k < problem->first[i + 1]; k++) {
            double size = fabs(problem->entry[k]);
            largest = size > largest ? size : largest;
            sum += size;
        }
        problem->magnitude += sum / 2;
    }
    problem->unit = ldexp(1, ilogb(largest));
    for (int k = 0; k < problem->first[problem->size]; k++)
        problem->entry[k] /= problem->unit;
}

/* `least` is 0 until a positive value comes. */
static double least_positive(double least, double value) {
    return value > 0 && (least == 0 || value < least) ? value : least;
}

static double price_of_cheapest_node_and_edge(const Instance *instance) {
    double cost = 0, weight = 0;
    for (int i = 0; i < instance->graph->nodes; i++)
        cost = least_positive(cost, node_cost_given(instance, i, 0));
    for (int e = 0; e < instance->graph->edges; e++)
        weight = least_positive(weight, graph_weight(instance->graph, e));
    return loss_at((Loss){.l1 = cost, .l2 = weight, .l3 = weight}, instance->alpha);
}

mint_status sdp_problem_init(SdpProblem *problem, Arena *arena, const Instance *instance,
                             bool *removed, mint_error *error) {
    const Graph *graph = instance->graph;
    int most_entries = 2 * (graph->edges + graph->nodes);
    *problem = (SdpProblem){.node = NEW_IN(arena, int, graph->nodes),
                            .first = NEW_IN(arena, int, graph->nodes + 2),
                            .upper = NEW_IN(arena, int, graph->nodes + 1),
                            .column = NEW_IN(arena, int, most_entries),
                            .entry = NEW_IN(arena, double, most_entries)};
    int *row_of = NEW_IN(arena, int, graph->nodes + 1);
    Quadratic *f = arena->failed ? NULL : quadratic_new(graph);
    if (!f)
        return OUT_OF_MEMORY(error);
    quadratic_set_loss(f, instance);
    problem->offset = f->constant;
    for (int i = 0; i < graph->nodes; i++) {
        row_of[i] = problem->size;
        if (add_row(problem, f, i))
            continue;
        removed[i] = f->linear[i] < 0;
        problem->offset += fmin(f->linear[i], 0);
        if (forced_of(instance, i) == NODE_FREE)
            problem->ceiling += fabs(f->linear[i]);
    }
    quadratic_free(f);
    add_pole(problem, graph->nodes, row_of);
    rescale(problem);
    problem->least_scale = price_of_cheapest_node_and_edge(instance);
    problem->ceiling += problem->offset + problem->magnitude;
    if (!isfinite(16 * problem->ceiling))
        return FAIL(error, MINT_BAD_INPUT, "the weights are so large that the loss overflows");
    return MINT_OK;
}

double sdp_rounding_allowance(const SdpProblem *problem, double terms) {
    return rounding_error(problem->size + 4, fabs(problem->offset) + problem->magnitude + terms);
}

double sdp_dual_bound(const SdpProblem *problem, Cholesky *cholesky, const double *d,
                      const Deadline *deadline) {
    double depth = -problem->unit * cholesky_bound(cholesky, d, deadline);
    return isinf(depth) ? -INFINITY
                        : problem->offset - depth - sdp_rounding_allowance(problem, depth);
}

void sdp_normalise(SdpPoint *point, int row) {
    double length = sqrt(sdp_dot(point, row, row));
    for (int q = 0; q < point->packs; q++)
        sdp_vector(point, row)[q] /= length;
}

VECTORISED static double sum_products(const SdpProblem *problem, const SdpPoint *point) {
    double sum = 0;
    for (int i = 0; i < problem->size; i++)
        for (int k = problem->first[i]; k < problem->upper[i]; k++)
            sum += problem->entry[k] * sdp_dot(point, i, problem->column[k]);
    return sum;
}

double sdp_value(const SdpProblem *problem, const SdpPoint *point) {
    return problem->offset + problem->unit * sum_products(problem, point);
}
