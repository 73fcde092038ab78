#include "algorithms/sdp/problem.h"

#include "core/memory.h"

#include <float.h>
#include <math.h>

static int count_couplings(const Quadratic *f, int node) {
    int count = 0;
    for (int k = f->graph->first[node]; k < f->graph->first[node + 1]; k++)
        count += f->coupling[f->graph->incident[k]] != 0;
    return count;
}

/* Gives each coupled node a row, with room for its couplings and the pole; decides the others. */
static void assign_rows(SdpProblem *problem, const Quadratic *f, const unsigned char *forced,
                        int *row_of, bool *removed) {
    int rows = 0;
    problem->offset = f->constant;
    for (int i = 0; i < f->graph->nodes; i++) {
        int couplings = count_couplings(f, i);
        removed[i] = f->linear[i] < 0;
        if (couplings > 0) {
            problem->first[rows + 1] = problem->first[rows] + couplings + 1;
            problem->node[rows] = i;
            row_of[i] = rows++;
            continue;
        }
        problem->offset += fmin(f->linear[i], 0);
        if (!forced || forced[i] == NODE_FREE)
            problem->ceiling += fabs(f->linear[i]);
    }
    problem->first[rows + 1] = problem->first[rows] + rows;
    problem->size = rows + 1;
}

static void append(SdpProblem *problem, int *filled, int row, int column, double entry) {
    int k = problem->first[row] + filled[row]++;
    problem->column[k] = column;
    problem->entry[k] = entry;
}

/* Substitutes x_i = (1 + s_i s_pole) / 2. Going by columns leaves each row sorted. */
static void fill_rows(SdpProblem *problem, const Quadratic *f, const int *row_of, int *filled) {
    const Graph *graph = f->graph;
    int pole = problem->size - 1;
    for (int j = 0; j < pole; j++) {
        int node = problem->node[j];
        double sum = 0;
        for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
            double coupling = f->coupling[graph->incident[k]];
            if (coupling != 0)
                append(problem, filled, row_of[graph->neighbour[k]], j, coupling / 4);
            sum += coupling;
        }
        append(problem, filled, pole, j, f->linear[node] / 2 + sum / 4);
        problem->offset += f->linear[node] / 2 + sum / 8;
    }
    for (int j = 0; j < pole; j++)
        append(problem, filled, j, pole, problem->entry[problem->first[pole] + j]);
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
    problem->ceiling += problem->offset + problem->magnitude;
    problem->unit = ldexp(1, ilogb(largest));
    for (int k = 0; k < problem->first[problem->size]; k++)
        problem->entry[k] /= problem->unit;
}

mint_status sdp_problem_init(SdpProblem *problem, const Instance *instance, bool *removed,
                             mint_error *error) {
    mint_status status = MINT_OK;
    const Graph *graph = instance->graph;
    int most_entries = 2 * (graph->edges + graph->nodes);
    *problem = (SdpProblem){.node = NEW(int, graph->nodes),
                            .first = NEW(int, graph->nodes + 2),
                            .column = NEW(int, most_entries),
                            .entry = NEW(double, most_entries)};
    Quadratic *f = quadratic_new(graph);
    int *row_of = NEW(int, graph->nodes), *filled = NEW(int, graph->nodes + 1);
    if (!problem->node || !problem->first || !problem->column || !problem->entry || !f || !row_of ||
        !filled)
        TRY(OUT_OF_MEMORY(error));

    quadratic_set_loss(f, instance);
    assign_rows(problem, f, instance->forced, row_of, removed);
    fill_rows(problem, f, row_of, filled);
    rescale(problem);
    if (!isfinite(16 * problem->ceiling))
        status = FAIL(error, MINT_BAD_INPUT, "the weights are so large that the loss overflows");
done:
    quadratic_free(f);
    free(row_of);
    free(filled);
    return status;
}

void sdp_problem_free(SdpProblem *problem) {
    free(problem->node);
    free(problem->first);
    free(problem->column);
    free(problem->entry);
}

double sdp_rounding_allowance(const SdpProblem *problem, double terms) {
    return (problem->size + 4) * DBL_EPSILON * (fabs(problem->offset) + problem->magnitude + terms);
}

void sdp_normalise(SdpPoint *point, int row) {
    double length = sqrt(sdp_dot(point, row, row));
    for (int q = 0; q < point->quads; q++)
        sdp_vector(point, row)[q] /= length;
}

VECTORISED static double sum_products(const SdpProblem *problem, const SdpPoint *point) {
    double sum = 0;
    for (int i = 0; i < problem->size; i++)
        for (int k = problem->first[i]; k < problem->first[i + 1] && problem->column[k] < i; k++)
            sum += problem->entry[k] * sdp_dot(point, i, problem->column[k]);
    return sum;
}

double sdp_value(const SdpProblem *problem, const SdpPoint *point) {
    return problem->offset + problem->unit * sum_products(problem, point);
}
