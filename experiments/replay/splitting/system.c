/* A is never stored: its products follow the graph. M is solved by block elimination. Its block for
 * z is diagonal, which leaves a dense system on the nodes, and that is inverted once. */
#include "experiments/replay/splitting/system.h"

#include <math.h>

enum { SUM_PACKS = 2 };      /* the last of the rows */
enum { NODE_SUM, EDGE_SUM }; /* lanes of the first of those */

/* The first pack of an EdgeRow's group. */
static int edge_group(const System *system, int row) {
    return 2 * system->nodes + row * system->edges;
}

static double *doubles(Double4 *packs) {
    return (double *)packs;
}

static void clear_padding(const System *system, Double4 *v) {
    const Graph *graph = system->lp->graph;
    for (int i = graph->nodes; i < system->nodes * LANES4; i++)
        doubles(v)[i] = 0;
    for (int e = graph->edges; e < system->edges * LANES4; e++)
        doubles(v + system->nodes)[e] = 0;
}

INLINED void gather(const Double4 *packs, const Index4 *index, Double4 *pack) {
    const double *x = (const double *)packs;
    const int *i = index->lane;
    *pack = (Double4){x[i[0]], x[i[1]], x[i[2]], x[i[3]]};
}

/* sum = x + the values in `at_ends` of each node's edges. */
INLINED void add_ends(const System *system, const Double4 *x, Double4 *sum) {
    for (int i = 0; i < system->nodes; i++) {
        Double4 so_far = x[i], ends;
        for (int k = system->first[i]; k < system->first[i + 1]; k++) {
            gather(system->at_ends, &system->incident[k], &ends);
            so_far += ends;
        }
        sum[i] = so_far;
    }
}

VECTORISED static void multiply(const System *restrict system, const Double4 *v, Double4 *av) {
    int nodes = system->nodes, edges = system->edges, rows = system->lp->rows;
    const EdgeRow *row = system->lp->row;
    const Double4 *z = v + nodes;
    Double4 *group = av + edge_group(system, 0), at_u, at_v;
    for (int i = 0; i < nodes; i++) {
        av[i] = -v[i];
        av[nodes + i] = v[i];
    }
    for (int e = 0; e < edges; e++) {
        gather(v, &system->u[e], &at_u);
        gather(v, &system->v[e], &at_v);
        for (int k = 0; k < rows; k++)
            group[k * edges + e] = row[k].u * at_u + row[k].v * at_v + row[k].z * z[e];
    }
    av[system->rows - SUM_PACKS] = (Double4){packs_sum(nodes, v), packs_sum(edges, z)};
    av[system->rows - 1] = (Double4){0};
}

VECTORISED static void multiply_transposed(const System *restrict system, const Double4 *y,
                                           Double4 *ay) {
    int nodes = system->nodes, edges = system->edges, rows = system->lp->rows;
    const EdgeRow *row = system->lp->row;
    const Double4 *group = y + edge_group(system, 0), sums = y[system->rows - SUM_PACKS];
    for (int i = 0; i < nodes; i++)
        ay[i] = y[nodes + i] - y[i] + sums[NODE_SUM];
    for (int e = 0; e < edges; e++) {
        Double4 at_u = {0}, at_v = {0}, z = (Double4){0} + sums[EDGE_SUM];
        for (int k = 0; k < rows; k++) {
            at_u += row[k].u * group[k * edges + e];
            at_v += row[k].v * group[k * edges + e];
            z += row[k].z * group[k * edges + e];
        }
        system->at_ends[e] = at_u;
        system->at_ends[edges + e] = at_v;
        ay[nodes + e] = z;
    }
    add_ends(system, ay, ay);
    clear_padding(system, ay);
}

/* x = inverse * reduced. Each row is summed in the order of packs_dot. */
INLINED void multiply_by_inverse(const System *system, Double4 *x) {
    const Double4 *column = system->inverse;
    const double *reduced = doubles(system->reduced);
    for (int i = 0; i < system->nodes; i++) {
        Double4 s[LANES8] = {0};
        for (int j = 0; j < system->nodes * LANES4; j += LANES8) {
#pragma GCC unroll 8
            for (int lane = 0; lane < LANES8; lane++)
                s[lane] += *column++ * reduced[j + lane];
        }
        x[i] = ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]));
    }
}

/* Eliminates z, solves for x, and substitutes back. */
VECTORISED static void solve(const System *restrict system, Double4 *r) {
    int edges = system->edges;
    Double4 *z = r + system->nodes, at_u, at_v;
    double pivot = 1 / system->z_diagonal;
    double to_u = system->z_to_u * pivot, to_v = system->z_to_v * pivot;
    for (int e = 0; e < edges; e++) {
        system->at_ends[e] = -to_u * z[e];
        system->at_ends[edges + e] = -to_v * z[e];
    }
    add_ends(system, r, system->reduced);
    multiply_by_inverse(system, r);
    for (int e = 0; e < edges; e++) {
        gather(r, &system->u[e], &at_u);
        gather(r, &system->v[e], &at_v);
        z[e] = pivot * z[e] - to_u * at_u - to_v * at_v;
    }
    clear_padding(system, r);
    packs_add(system->columns, -packs_sum(edges, z), system->correction, r);
}

void system_multiply(const System *system, const Double4 *v, Double4 *av) {
    multiply(system, v, av);
}

void system_multiply_transposed(const System *system, const Double4 *y, Double4 *ay) {
    multiply_transposed(system, y, ay);
}

void system_solve(const System *system, Double4 *r) {
    solve(system, r);
}

/* Lists each node's edges in its lane. A lane that runs out points past the ends, at a zero. */
static bool index_graph(System *system, Arena *arena) {
    const Graph *graph = system->lp->graph;
    int width = system->edges * LANES4, *first = system->first;
    for (int i = 0; i < system->nodes * LANES4; i++) {
        int pack = i / LANES4, end = first[pack] + (i < graph->nodes ? graph_degree(graph, i) : 0);
        first[pack + 1] = end > first[pack + 1] ? end : first[pack + 1];
    }
    system->incident = NEW_IN(arena, Index4, first[system->nodes]);
    for (int i = 0; system->incident && i < system->nodes * LANES4; i++)
        for (int pack = i / LANES4, k = 0; first[pack] + k < first[pack + 1]; k++) {
            int place = 2 * width;
            if (i < graph->nodes && k < graph_degree(graph, i)) {
                int e = graph->incident[graph->first[i] + k], is_v = graph->edge[e].v == i;
                (is_v ? system->v : system->u)[e / LANES4].lane[e % LANES4] = i;
                place = is_v * width + e;
            }
            system->incident[first[pack] + k].lane[i % LANES4] = place;
        }
    return system->incident != NULL;
}

/* W's entry for the row. */
static double weight_of(EdgeRow row) {
    return 1 / (row.u * row.u + row.v * row.v + row.z * row.z);
}

static void state_problem(const System *system) {
    const EdgeLp *lp = system->lp;
    int nodes = lp->graph->nodes, edges = lp->graph->edges, last = system->rows - SUM_PACKS;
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

/* Sets C, and writes the Schur complement to `s`, by rows of whole packs. */
static void form_schur_complement(System *system, double *s) {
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
    const double *sum_weight = doubles(system->row_weight + system->rows - SUM_PACKS);
    double *weight = doubles(system->column_weight);
    int width = system->nodes * LANES4;
    for (int j = 0; j < system->columns * LANES4; j++)
        weight[j] = j < width ? 2 + sum_weight[NODE_SUM] : zz + sum_weight[EDGE_SUM];
    system->z_diagonal = zz + PROXIMAL * (zz + sum_weight[EDGE_SUM]);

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
        s[i * width + i] += 2 + PROXIMAL * weight[i];
        for (int j = 0; j < graph->nodes; j++)
            s[i * width + j] += sum_weight[NODE_SUM];
    }
}

/* Gauss-Jordan in place; a positive definite matrix needs no pivoting. */
VECTORISED static void invert(int size, int packs, Double4 *matrix) {
    for (int k = 0; k < size; k++) {
        Double4 *pivot_row = matrix + k * packs;
        double scale = 1 / doubles(pivot_row)[k];
        doubles(pivot_row)[k] = 1;
        for (int j = 0; j < packs; j++)
            pivot_row[j] *= scale;
        for (int i = 0; i < size; i++) {
            if (i == k)
                continue;
            double *entry = doubles(matrix + i * packs) + k, factor = *entry;
            packs_add(packs, -factor, pivot_row, matrix + i * packs);
            *entry = -factor * scale;
        }
    }
}

static void find_inverse(System *system, Double4 *matrix) {
    int size = system->lp->graph->nodes, width = system->nodes * LANES4;
    form_schur_complement(system, doubles(matrix));
    invert(size, system->nodes, matrix);
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++)
            system->inverse[i / LANES4 * width + j][i % LANES4] = doubles(matrix)[i * width + j];
}

/* The sum of z adds w a a' to M, where a = (0, 1). Its correction is w M^-1 a / (1 + w a'M^-1 a).
 */
static void find_correction(const System *system, Double4 *a) {
    for (int e = 0; e < system->lp->graph->edges; e++)
        doubles(a + system->nodes)[e] = 1;
    solve(system, a);
    double w = system->row_weight[system->rows - SUM_PACKS][EDGE_SUM];
    packs_add(system->columns, w / (1 + w * packs_sum(system->edges, a + system->nodes)), a,
              system->correction);
}

bool system_init(System *system, const EdgeLp *lp, Arena *arena) {
    int nodes = 2 * pack8_count(lp->graph->nodes), edges = 2 * pack8_count(lp->graph->edges);
    int columns = nodes + edges, rows = 2 * nodes + lp->rows * edges + SUM_PACKS;
    int square = nodes * nodes * LANES4;
    *system = (System){.lp = lp,
                       .nodes = nodes,
                       .edges = edges,
                       .columns = columns,
                       .rows = rows,
                       .b = NEW_IN(arena, Double4, rows),
                       .c = NEW_IN(arena, Double4, columns),
                       .row_weight = NEW_IN(arena, Double4, rows),
                       .column_weight = NEW_IN(arena, Double4, columns),
                       .inverse = NEW_IN(arena, Double4, square),
                       .correction = NEW_IN(arena, Double4, columns),
                       .u = NEW_IN(arena, Index4, edges),
                       .v = NEW_IN(arena, Index4, edges),
                       .first = NEW_IN(arena, int, nodes + 1),
                       .at_ends = NEW_IN(arena, Double4, 2 * edges + 1),
                       .reduced = NEW_IN(arena, Double4, nodes)};
    Double4 *matrix = NEW_IN(arena, Double4, square), *vector = NEW_IN(arena, Double4, columns);
    if (arena->failed || !index_graph(system, arena))
        return false;
    state_problem(system);
    find_inverse(system, matrix);
    find_correction(system, vector);
    return true;
}
