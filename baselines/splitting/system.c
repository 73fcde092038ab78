#include "baselines/splitting/system.h"

#include <math.h>

enum { NODE_SUM, EDGE_SUM }; /* lanes of the last vector of rows */

/* The first vector of an EdgeRow's group. */
static int edge_group(const System *system, int row) {
    return 2 * system->nodes + row * system->edges;
}

static double *doubles(Double8 *vectors) {
    return (double *)vectors;
}

INLINED double total(int count, const Double8 *x) {
    Double8 sum = {0};
    for (int k = 0; k < count; k++)
        sum += x[k];
    return simd_sum(&sum);
}

static void clear_padding(const System *system, Double8 *v) {
    const Graph *graph = system->lp->graph;
    for (int i = graph->nodes; i < system->nodes * SIMD_LANES; i++)
        doubles(v)[i] = 0;
    for (int e = graph->edges; e < system->edges * SIMD_LANES; e++)
        doubles(v + system->nodes)[e] = 0;
}

/* Copies the values of each edge's ends to at_u and at_v. */
static void gather_ends(const System *system, const Double8 *x) {
    const Graph *graph = system->lp->graph;
    double *at_u = doubles(system->at_u), *at_v = doubles(system->at_v);
    for (int e = 0; e < graph->edges; e++) {
        at_u[e] = ((const double *)x)[graph->edge[e].u];
        at_v[e] = ((const double *)x)[graph->edge[e].v];
    }
}

/* Adds at_u and at_v to each edge's ends. */
static void scatter_to_ends(const System *system, Double8 *x) {
    const Graph *graph = system->lp->graph;
    const double *at_u = doubles(system->at_u), *at_v = doubles(system->at_v);
    for (int e = 0; e < graph->edges; e++) {
        doubles(x)[graph->edge[e].u] += at_u[e];
        doubles(x)[graph->edge[e].v] += at_v[e];
    }
}

VECTORISED_512 static void multiply(const System *system, const Double8 *v, Double8 *av) {
    int nodes = system->nodes, edges = system->edges;
    const Double8 *z = v + nodes, *at_u = system->at_u, *at_v = system->at_v;
    for (int i = 0; i < nodes; i++) {
        av[i] = -v[i];
        av[nodes + i] = v[i];
    }
    gather_ends(system, v);
    for (int k = 0; k < system->lp->rows; k++) {
        EdgeRow row = system->lp->row[k];
        Double8 *group = av + edge_group(system, k);
        for (int e = 0; e < edges; e++)
            group[e] = row.u * at_u[e] + row.v * at_v[e] + row.z * z[e];
    }
    av[system->rows - 1] = (Double8){total(nodes, v), total(edges, z)};
}

VECTORISED_512 static void multiply_transposed(const System *system, const Double8 *y,
                                               Double8 *ay) {
    int nodes = system->nodes, edges = system->edges;
    Double8 *z = ay + nodes, *at_u = system->at_u, *at_v = system->at_v, zero = {0};
    const Double8 sums = y[system->rows - 1];
    for (int i = 0; i < nodes; i++)
        ay[i] = y[nodes + i] - y[i] + sums[NODE_SUM];
    for (int e = 0; e < edges; e++) {
        at_u[e] = at_v[e] = zero;
        z[e] = zero + sums[EDGE_SUM];
    }
    for (int k = 0; k < system->lp->rows; k++) {
        EdgeRow row = system->lp->row[k];
        const Double8 *group = y + edge_group(system, k);
        for (int e = 0; e < edges; e++) {
            at_u[e] += row.u * group[e];
            at_v[e] += row.v * group[e];
            z[e] += row.z * group[e];
        }
    }
    scatter_to_ends(system, ay);
    clear_padding(system, ay);
}

/* Eliminates z, solves for x, and substitutes back. */
VECTORISED_512 static void solve(const System *system, Double8 *r) {
    int nodes = system->nodes, edges = system->edges;
    Double8 *z = r + nodes, *at_u = system->at_u, *at_v = system->at_v;
    double pivot = 1 / system->z_diagonal, to_u = system->z_to_u * pivot,
           to_v = system->z_to_v * pivot;
    for (int e = 0; e < edges; e++) {
        at_u[e] = -to_u * z[e];
        at_v[e] = -to_v * z[e];
    }
    memcpy(system->reduced, r, (size_t)nodes * sizeof *r);
    scatter_to_ends(system, system->reduced);
    for (int i = 0; i < system->lp->graph->nodes; i++)
        doubles(r)[i] = simd_dot(nodes, system->inverse + i * nodes, system->reduced);
    gather_ends(system, r);
    for (int e = 0; e < edges; e++)
        z[e] = pivot * z[e] - to_u * at_u[e] - to_v * at_v[e];
    clear_padding(system, r);
    simd_add(system->columns, -total(edges, z), system->correction, r);
}

void system_multiply(const System *system, const Double8 *v, Double8 *av) {
    multiply(system, v, av);
}

void system_multiply_transposed(const System *system, const Double8 *y, Double8 *ay) {
    multiply_transposed(system, y, ay);
}

void system_solve(const System *system, Double8 *r) {
    solve(system, r);
}

static double weight_of(EdgeRow row) {
    return 1 / (row.u * row.u + row.v * row.v + row.z * row.z);
}

static void state_problem(const System *system) {
    const EdgeLp *lp = system->lp;
    int nodes = lp->graph->nodes, edges = lp->graph->edges, last = system->rows - 1;
    for (int i = 0; i < nodes; i++) {
        doubles(system->c)[i] = lp->node_cost[i];
        doubles(system->b + system->nodes)[i] = 1;
        doubles(system->row_weight)[i] = doubles(system->row_weight + system->nodes)[i] = 1;
    }
    for (int e = 0; e < edges && lp->edge_cost; e++)
        doubles(system->c + system->nodes)[e] = lp->edge_cost[e];
    for (int k = 0; k < lp->rows; k++)
        for (int e = 0; e < edges; e++) {
            doubles(system->b + edge_group(system, k))[e] = lp->row[k].bound;
            doubles(system->row_weight + edge_group(system, k))[e] = weight_of(lp->row[k]);
        }
    const double limit[] = {lp->node_limit, lp->edge_limit}, terms[] = {nodes, edges};
    for (int sum = NODE_SUM; sum <= EDGE_SUM; sum++)
        if (isfinite(limit[sum]) && terms[sum] > 0) {
            system->b[last][sum] = limit[sum];
            system->row_weight[last][sum] = 1 / terms[sum];
        }
}

/* Sets C, and leaves the Schur complement in `inverse`. */
static void form_schur_complement(System *system) {
    const Graph *graph = system->lp->graph;
    double uu = 0, vv = 0, uv = 0, zz = 0; /* one edge's part of A' W A */
    for (const EdgeRow *row = system->lp->row; row < system->lp->row + system->lp->rows; row++) {
        double w = weight_of(*row);
        uu += w * row->u * row->u;
        vv += w * row->v * row->v;
        uv += w * row->u * row->v;
        zz += w * row->z * row->z;
        system->z_to_u += w * row->z * row->u;
        system->z_to_v += w * row->z * row->v;
    }
    const double *sum_weight = doubles(system->row_weight + system->rows - 1);
    double *weight = doubles(system->column_weight), *s = doubles(system->inverse);
    int width = system->nodes * SIMD_LANES;
    for (int j = 0; j < system->columns * SIMD_LANES; j++)
        weight[j] = j < width ? 2 + sum_weight[NODE_SUM] : zz + sum_weight[EDGE_SUM];
    system->z_diagonal = zz + system->proximal * (zz + sum_weight[EDGE_SUM]);

    double to_u = system->z_to_u, to_v = system->z_to_v, pivot = 1 / system->z_diagonal;
    for (const Edge *edge = graph->edge; edge < graph->edge + graph->edges; edge++) {
        int u = edge->u, v = edge->v;
        weight[u] += uu;
        weight[v] += vv;
        s[u * width + u] += uu - to_u * to_u * pivot;
        s[v * width + v] += vv - to_v * to_v * pivot;
        s[u * width + v] = s[v * width + u] = uv - to_u * to_v * pivot;
    }
    for (int i = 0; i < graph->nodes; i++) {
        s[i * width + i] += 2 + system->proximal * weight[i];
        for (int j = 0; j < graph->nodes; j++)
            s[i * width + j] += sum_weight[NODE_SUM];
    }
}

/* Gauss-Jordan in place; a positive definite matrix needs no pivoting. */
VECTORISED_512 static void invert(int size, int vectors, Double8 *matrix) {
    for (int k = 0; k < size; k++) {
        Double8 *pivot_row = matrix + k * vectors;
        double scale = 1 / doubles(pivot_row)[k];
        doubles(pivot_row)[k] = 1;
        for (int j = 0; j < vectors; j++)
            pivot_row[j] *= scale;
        for (int i = 0; i < size; i++) {
            if (i == k)
                continue;
            double *entry = doubles(matrix + i * vectors) + k, factor = *entry;
            simd_add(vectors, -factor, pivot_row, matrix + i * vectors);
            *entry = -factor * scale;
        }
    }
}

/* With a = (0, 1), the sum of z adds w a a' to M; the correction is w M^-1 a / (1 + w a' M^-1 a).
 */
static bool find_correction(const System *system) {
    Double8 *a = simd_new(system->columns);
    if (!a)
        return false;
    for (int e = 0; e < system->lp->graph->edges; e++)
        doubles(a + system->nodes)[e] = 1;
    solve(system, a);
    double w = system->row_weight[system->rows - 1][EDGE_SUM];
    simd_add(system->columns, w / (1 + w * total(system->edges, a + system->nodes)), a,
             system->correction);
    free(a);
    return true;
}

bool system_open(System *system, const EdgeLp *lp, double proximal) {
    int nodes = simd_count(lp->graph->nodes), edges = simd_count(lp->graph->edges);
    int columns = nodes + edges, rows = 2 * nodes + lp->rows * edges + 1;
    *system = (System){lp, nodes, edges, columns, rows, .proximal = proximal};
    Double8 *next = system->b =
        simd_new(2 * rows + 3 * columns + 2 * edges + nodes * (1 + lp->graph->nodes));
    if (!next)
        return false;
    system->row_weight = next += rows;
    system->c = next += rows;
    system->column_weight = next += columns;
    system->correction = next += columns;
    system->at_u = next += columns;
    system->at_v = next += edges;
    system->reduced = next += edges;
    system->inverse = next + nodes;
    state_problem(system);
    form_schur_complement(system);
    invert(lp->graph->nodes, nodes, system->inverse);
    return find_correction(system);
}

void system_close(System *system) {
    free(system->b);
}
