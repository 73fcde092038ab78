#include "algorithms/exact/envelope.h"

#include "algorithms/exact/subproblem.h"
#include "core/memory.h"

#include <math.h>
#include <string.h>

/* The first term also keeps memory in check: `steps` allow at most steps / 2 bytes. */
static double row_steps(double width) {
    return width * (16 + 0.07 * width);
}

static void order_rows(Envelope *envelope, const int *block) {
    const Graph *graph = envelope->graph;
    int last = graph->nodes - 1;
    breadth_first_order(graph, block, 0, envelope->order, envelope->rank);
    breadth_first_order(graph, block, envelope->order[last], envelope->order, envelope->rank);
    for (int i = 0; i <= last; i++) {
        envelope->rank[i] = last - envelope->rank[i];
        envelope->order[envelope->rank[i]] = i;
    }
}

bool envelope_lay_out(Envelope *envelope, const Graph *graph, const int *block) {
    int nodes = graph->nodes;
    *envelope = (Envelope){.graph = graph,
                           .order = NEW(int, nodes),
                           .rank = NEW(int, nodes),
                           .first = NEW(int, nodes),
                           .start = NEW(size_t, nodes + 1),
                           .column = NEW(double, nodes)};
    if (!envelope->order || !envelope->rank || !envelope->first || !envelope->start ||
        !envelope->column)
        return false;
    order_rows(envelope, block);
    for (int r = 0; r < nodes; r++) {
        int first = r, i = envelope->order[r];
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
            int j = graph->neighbour[k];
            if (envelope->rank[j] < first && (!block || block[i] == block[j]))
                first = envelope->rank[j];
        }
        envelope->first[r] = first;
        envelope->start[r + 1] = envelope->start[r] + (size_t)(r - first + 1);
        envelope->steps += row_steps(r - first + 1);
    }
    return true;
}

bool envelope_allocate(Envelope *envelope) {
    envelope->entry = NEW(double, envelope->start[envelope->graph->nodes]);
    return envelope->entry != NULL;
}

void envelope_free(Envelope *envelope) {
    free(envelope->order);
    free(envelope->rank);
    free(envelope->first);
    free(envelope->start);
    free(envelope->entry);
    free(envelope->column);
}

int envelope_block_size(int nodes, double steps) {
    int size = 1;
    while (size < nodes && nodes * row_steps(size) <= steps) /* the mean row is half a block */
        size *= 2;
    return size;
}

/* Indexed by column. Every row has an entry, so start[r] >= first[r]. */
static double *row_of(const Envelope *envelope, int r) {
    return envelope->entry + (envelope->start[r] - (size_t)envelope->first[r]);
}

static inline double dot(const double *a, const double *b, int from, int to) {
    double sum[4] = {0};
    int k = from;
    for (; k + 4 <= to; k += 4)
        for (int lane = 0; lane < 4; lane++)
            sum[lane] += a[k + lane] * b[k + lane];
    for (; k < to; k++)
        sum[0] += a[k] * b[k];
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

/* Solves L y = b in place on rows from .. to - 1, where b is zero above them. Returns y'y. */
static double substitute_forward(const Envelope *envelope, double *b, int from, int to) {
    for (int r = from; r < to; r++) {
        const double *row = row_of(envelope, r);
        int first = envelope->first[r] > from ? envelope->first[r] : from;
        b[r] = (b[r] - dot(row, b, first, r)) / row[r];
    }
    return dot(b, b, from, to);
}

bool envelope_factor(Envelope *envelope, const double *diagonal, const double *off,
                     Effort *effort) {
    const Graph *graph = envelope->graph;
    for (int r = 0; r < graph->nodes; r++) {
        int i = envelope->order[r], first = envelope->first[r];
        double *row = row_of(envelope, r);
        memset(row + first, 0, (size_t)(r - first) * sizeof *row);
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
            int c = envelope->rank[graph->neighbour[k]];
            if (c >= first && c < r)
                row[c] = off[graph->incident[k]];
        }
        double pivot = diagonal[i] - substitute_forward(envelope, row, first, r);
        effort->spent += envelope->steps / graph->nodes;
        if (!(pivot > 1e-12 * diagonal[i]) || (r % 32 == 31 && effort_exhausted(effort)))
            return false;
        row[r] = sqrt(pivot);
    }
    return true;
}

double envelope_solve(Envelope *envelope, double *b) {
    int nodes = envelope->graph->nodes;
    double *y = envelope->column;
    for (int r = 0; r < nodes; r++)
        y[r] = b[envelope->order[r]];
    double square = substitute_forward(envelope, y, 0, nodes);
    for (int r = nodes - 1; r >= 0; r--) {
        const double *row = row_of(envelope, r);
        double x = b[envelope->order[r]] = y[r] / row[r];
        for (int c = envelope->first[r]; c < r; c++)
            y[c] -= x * row[c];
    }
    return square;
}

double envelope_pivot(const Envelope *envelope, int node) {
    double root = row_of(envelope, envelope->rank[node])[envelope->rank[node]];
    return root * root;
}

double envelope_inverse_at(Envelope *envelope, int node, Effort *effort) {
    int nodes = envelope->graph->nodes, r = envelope->rank[node];
    memset(envelope->column + r, 0, (size_t)(nodes - r) * sizeof *envelope->column);
    envelope->column[r] = 1;
    effort->spent +=
        8.0 * (nodes - r) + 0.2 * (double)(envelope->start[nodes] - envelope->start[r]);
    return substitute_forward(envelope, envelope->column, r, nodes);
}

double envelope_magnitude(Envelope *envelope) {
    int nodes = envelope->graph->nodes;
    double *sum = memset(envelope->column, 0, (size_t)nodes * sizeof *sum);
    for (int r = 0; r < nodes; r++) {
        const double *row = row_of(envelope, r);
        for (int c = envelope->first[r]; c <= r; c++)
            sum[c] += fabs(row[c]);
    }
    return dot(sum, sum, 0, nodes);
}
