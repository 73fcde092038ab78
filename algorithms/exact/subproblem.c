#include "algorithms/exact/subproblem.h"

#include "core/memory.h"

#include <math.h>

static void substitute(const Quadratic *f, const unsigned char *value, const int *renamed,
                       Quadratic *part) {
    const Graph *graph = f->graph;
    part->constant = f->constant;
    for (int i = 0; i < graph->nodes; i++) {
        if (value[i] == LP_HALF)
            part->linear[renamed[i]] = f->linear[i];
        else if (value[i] == LP_ONE)
            part->constant += f->linear[i];
    }
    for (int e = 0, kept = 0; e < graph->edges; e++) {
        int u = graph->edge[e].u, v = graph->edge[e].v;
        if (value[u] == LP_ZERO || value[v] == LP_ZERO)
            continue;
        if (value[u] == LP_ONE && value[v] == LP_ONE)
            part->constant += f->coupling[e];
        else if (value[u] == LP_HALF && value[v] == LP_HALF)
            part->coupling[kept++] = f->coupling[e];
        else
            part->linear[renamed[value[u] == LP_HALF ? u : v]] += f->coupling[e];
    }
}

Quadratic *subproblem_new(const Quadratic *f, const unsigned char *value) {
    int nodes = f->graph->nodes;
    bool *is_free = NEW(bool, nodes);
    int *renamed = NEW(int, nodes);
    Graph *graph = NULL;
    if (is_free && renamed) {
        for (int i = 0, count = 0; i < nodes; i++) {
            is_free[i] = value[i] == LP_HALF;
            renamed[i] = is_free[i] ? count++ : -1;
        }
        Graph shape = *f->graph;
        shape.weight = shape.covariance = NULL;
        graph = graph_induced(&shape, is_free);
    }
    Quadratic *part = graph ? quadratic_new(graph) : NULL;
    if (part)
        substitute(f, value, renamed, part);
    else
        graph_free(graph);
    free(is_free);
    free(renamed);
    return part;
}

void subproblem_free(Quadratic *part) {
    if (part)
        graph_free((Graph *)part->graph);
    quadratic_free(part);
}

void subproblem_project(int nodes, const unsigned char *value, const bool *whole, bool *part) {
    for (int i = 0; i < nodes; i++)
        if (value[i] == LP_HALF)
            *part++ = whole[i];
}

void subproblem_extend(int nodes, const unsigned char *value, const bool *part, bool *whole) {
    for (int i = 0; i < nodes; i++)
        whole[i] = value[i] == LP_HALF ? *part++ : value[i] == LP_ONE;
}

int breadth_first_order(const Graph *graph, const int *block, int start, int *order, int *rank) {
    int nodes = graph->nodes, border = 0;
    for (int i = 0; i < nodes; i++)
        rank[i] = -1;
    for (int head = 0, tail = 0; head < nodes; head++) {
        if (head == tail) {
            while (rank[start] >= 0)
                start = (start + 1) % nodes;
            rank[start] = tail;
            order[tail++] = start;
            if (abs(2 * head - nodes) < abs(2 * border - nodes))
                border = head;
        }
        int i = order[head];
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
            int j = graph->neighbour[k];
            if (rank[j] < 0 && (!block || block[i] == block[j])) {
                rank[j] = tail;
                order[tail++] = j;
            }
        }
    }
    return border;
}

double coupling_strength(const Quadratic *f, int node) {
    double sum = 0;
    for (int k = f->graph->first[node]; k < f->graph->first[node + 1]; k++)
        sum += fabs(f->coupling[f->graph->incident[k]]);
    return sum;
}

double value_at_halves(const Quadratic *f) {
    double sum = 0;
    for (int i = 0; i < f->graph->nodes; i++)
        sum += f->linear[i];
    for (int e = 0; e < f->graph->edges; e++)
        sum += fmin(0, f->coupling[e]);
    return f->constant + sum / 2;
}

static double coefficient(const Quadratic *f, int k) {
    return k < f->graph->nodes ? f->linear[k] : f->coupling[k - f->graph->nodes];
}

/* Euclid's algorithm proposes the step. The drift is then measured, so any step would be safe. */
Lattice lattice_of(const Quadratic *f) {
    int count = f->graph->nodes + f->graph->edges;
    double largest = 0;
    for (int k = 0; k < count; k++)
        largest = fmax(largest, fabs(coefficient(f, k)));
    Lattice lattice = {.origin = f->constant, .step = largest};
    for (int k = 0; k < count && largest > 0; k++) {
        double a = fabs(coefficient(f, k)), b = lattice.step;
        while (b > 1e-9 * largest) {
            double rest = fabs(a - b * rint(a / b));
            a = b;
            b = rest;
        }
        if (!(a > 1e-5 * largest))
            return (Lattice){0};
        lattice.step = largest / rint(largest / a);
    }
    for (int k = 0; k < count && largest > 0; k++) {
        double c = coefficient(f, k);
        lattice.drift += fabs(c - lattice.step * rint(c / lattice.step));
    }
    return lattice;
}

double lattice_round_up(Lattice lattice, double bound) {
    if (lattice.step == 0)
        return bound;
    double noise = 1e-6 * lattice.step + 1e-12 * fabs(lattice.origin);
    double steps = ceil((bound - lattice.origin - lattice.drift - noise) / lattice.step);
    return fmax(bound, lattice.origin + steps * lattice.step - lattice.drift);
}
