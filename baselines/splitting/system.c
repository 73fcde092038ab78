/* A is never stored: its products follow the graph. M is solved by block elimination. Its block for
 * z is diagonal, which leaves a dense system on the nodes, and that is inverted once. */
#include "baselines/splitting/system.h"

#include <math.h>

enum { NODE_SUM, EDGE_SUM }; /* lanes of the last pack of rows */

/* The first pack of an EdgeRow's group. */
static int edge_group(const System *system, int row) {
    return 2 * system->nodes + row * system->edges;
}

static double *doubles(Double8 *packs) {
    return (double *)packs;
}

INLINED double total(int count, const Double8 *x) {
    Double8 sum = {0};
    for (int k = 0; k < count; k++)
        sum += x[k];
    return pack8_sum(&sum);
}

static void clear_padding(const System *system, Double8 *v) {
    const Graph *graph = system->lp->graph;
    for (int i = graph->nodes; i < system->nodes * LANES8; i++)
        doubles(v)[i] = 0;
    for (int e = graph->edges; e < system->edges * LANES8; e++)
        doubles(v + system->nodes)[e] = 0;
}

INLINED void gather(const Double8 *packs, const Index8 *index, Double8 *pack) {
    const double *x = (const double *)packs;
    const int *i = index->lane;
    *pack = (Double8){x[i[0]], x[i[1]], x[i[2]], x[i[3]], x[i[4]], x[i[5]], x[i[6]], x[i[7]]};
}

/* sum = x + the values in `at_ends` of each node's edges. */
INLINED void add_ends(const System *system, const Double8 *x, Double8 *sum) {
    for (int i = 0; i < system->nodes; i++) {
        Double8 so_far = x[i], ends;
        for (int k = system->first[i]; k < system->first[i + 1]; k++) {
            gather(system->at_ends, &system->incident[k], &ends);
            so_far += ends;
        }
        sum[i] = so_far;
    }
}

VECTORISED_512_ONLY static void multiply(const System *system, const Double8 *v, Double8 *av) {
    int nodes = system->nodes, edges = system->edges, rows = system->lp->rows;
    const EdgeRow *row = system->lp->row;
    const Double8 *z = v + nodes;
    Double8 *group = av + edge_group(system, 0), at_u, at_v;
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
    av[system->rows - 1] = (Double8){total(nodes, v), total(edges, z)};
}

VECTORISED_512_ONLY static void multiply_transposed(const System *system, const Double8 *y,
                                                    Double8 *ay) {
    int nodes = system->nodes, edges = system->edges, rows = system->lp->rows;
    const EdgeRow *row = system->lp->row;
    const Double8 *group = y + edge_group(system, 0), sums = y[system->rows - 1];
    for (int i = 0; i < nodes; i++)
        ay[i] = y[nodes + i] - y[i] + sums[NODE_SUM];
    for (int e = 0; e < edges; e++) {
        Double8 at_u = {0}, at_v = {0}, z = (Double8){0} + sums[EDGE_SUM];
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

/* x = inverse * reduced. Each row is summed in the order of pack8_dot. */
INLINED void multiply_by_inverse(const System *system, Double8 *x) {
    const Double8 *column = system->inverse;
    for (int i = 0; i < system->nodes; i++) {
        Double8 s[LANES8] = {0};
        for (int j = 0; j < system->nodes; j++)
            for (int lane = 0; lane < LANES8; lane++)
                s[lane] += *column++ * system->reduced[j][lane];
        x[i] = ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]));
    }
}

/* Eliminates z, solves for x, and substitutes back. */
VECTORISED_512_ONLY static void solve(const System *system, Double8 *r) {
    int edges = system->edges;
    Double8 *z = r + system->nodes, at_u, at_v;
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
    pack8_add(system->columns, -total(edges, z), system->correction, r);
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

/* Lists each node's edges in its lane. A lane that runs out points past the ends, at a zero. */
static bool index_graph(System *system, Arena *arena) {
    const Graph *graph = system->lp->graph;
    int width = system->edges * LANES8, *first = system->first;
    for (int i = 0; i < graph->nodes; i++) {
        int pack = i / LANES8, end = first[pack] + graph_degree(graph, i);
        first[pack + 1] = end > first[pack + 1] ? end : first[pack + 1];
    }
    system->incident = NEW_IN(arena, Index8, first[system->nodes]);
    for (int i = 0; system->incident && i < system->nodes * LANES8; i++)
        for (int pack = i / LANES8, k = 0; first[pack] + k < first[pack + 1]; k++) {
            int place = 2 * width;
            if (i < graph->nodes && k < graph_degree(graph, i)) {
                int e = graph->incident[graph->first[i] + k], is_v = graph->edge[e].v == i;
                (is_v ? system->v : system->u)[e / LANES8].lane[e % LANES8] = i;
                place = is_v * width + e;
            }
            system->incident[first[pack] + k].lane[i % LANES8] = place;
        }
    return system->incident != NULL;
}

/* W's entry for the row. */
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
    const double *sum_weight = doubles(system->row_weight + system->rows - 1);
    double *weight = doubles(system->column_weight);
    int width = system->nodes * LANES8;
    for (int j = 0; j < system->columns * LANES8; j++)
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
VECTORISED_512_ONLY static void invert(int size, int packs, Double8 *matrix) {
    for (int k = 0; k < size; k++) {
        Double8 *pivot_row = matrix + k * packs;
        double scale = 1 / doubles(pivot_row)[k];
        doubles(pivot_row)[k] = 1;
        for (int j = 0; j < packs; j++)
            pivot_row[j] *= scale;
        for (int i = 0; i < size; i++) {
            if (i == k)
                continue;
            double *entry = doubles(matrix + i * packs) + k, factor = *entry;
            pack8_add(packs, -factor, pivot_row, matrix + i * packs);
            *entry = -factor * scale;
        }
    }
}

static void find_inverse(System *system, Double8 *matrix) {
    int size = system->lp->graph->nodes, width = system->nodes * LANES8;
    form_schur_complement(system, doubles(matrix));
    invert(size, system->nodes, matrix);
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++)
            system->inverse[i / LANES8 * width + j][i % LANES8] = doubles(matrix)[i * width + j];
}

/* The sum of z adds w a a' to M, where a = (0, 1). Its correction is w M^-1 a / (1 + w a'M^-1 a).
 */
static void find_correction(const System *system, Double8 *a) {
    for (int e = 0; e < system->lp->graph->edges; e++)
        doubles(a + system->nodes)[e] = 1;
    solve(system, a);
    double w = system->row_weight[system->rows - 1][EDGE_SUM];
    pack8_add(system->columns, w / (1 + w * total(system->edges, a + system->nodes)), a,
              system->correction);
}

bool system_init(System *system, const EdgeLp *lp, Arena *arena) {
    int nodes = pack8_count(lp->graph->nodes), edges = pack8_count(lp->graph->edges);
    int columns = nodes + edges, rows = 2 * nodes + lp->rows * edges + 1;
    int square = nodes * nodes * LANES8;
    *system = (System){.lp = lp,
                       .nodes = nodes,
                       .edges = edges,
                       .columns = columns,
                       .rows = rows,
                       .b = NEW_IN(arena, Double8, rows),
                       .c = NEW_IN(arena, Double8, columns),
                       .row_weight = NEW_IN(arena, Double8, rows),
                       .column_weight = NEW_IN(arena, Double8, columns),
                       .inverse = NEW_IN(arena, Double8, square),
                       .correction = NEW_IN(arena, Double8, columns),
                       .u = NEW_IN(arena, Index8, edges),
                       .v = NEW_IN(arena, Index8, edges),
                       .first = NEW_IN(arena, int, nodes + 1),
                       .at_ends = NEW_IN(arena, Double8, 2 * edges + 1),
                       .reduced = NEW_IN(arena, Double8, nodes)};
    Double8 *matrix = NEW_IN(arena, Double8, square), *vector = NEW_IN(arena, Double8, columns);
    if (arena->failed || !index_graph(system, arena))
        return false;
    state_problem(system);
    find_inverse(system, matrix);
    find_correction(system, vector);
    return true;
}
