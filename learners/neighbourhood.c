#include "learners/neighbourhood.h"

#include "formats/labels.h"

#include <math.h>

enum { DEGREE_COLUMNS = 2 };

static void add_to_mean(SparseRow row, double share, int first, int count, double *mean) {
    for (int e = row.count - 1; e >= 0 && row.entry[e].column >= first; e--)
        if (row.entry[e].column < first + count)
            mean[row.entry[e].column - first] += share * row.entry[e].value;
}

/* The neighbours' rows lie anywhere in memory, so it pays to ask for them all before using one. */
static void prefetch_row(SparseRow row) {
    enum { PER_LINE = 64 / sizeof(SparseEntry), LINES = 4 };
    for (int e = row.count - 1; e >= 0 && e >= row.count - LINES * PER_LINE; e -= PER_LINE)
        __builtin_prefetch(&row.entry[e]);
}

static void describe_node(const Graph *graph, const double *log_degree, const Matrix *own,
                          int first, int count, int node, double *value) {
    double weight = 0, described_weight = 0;
    for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
        if (graph->neighbour[k] < own->rows)
            prefetch_row(matrix_row(own, graph->neighbour[k]));
        double w = graph_weight(graph, graph->incident[k]);
        weight += w;
        described_weight += graph->neighbour[k] < own->rows ? w : 0;
        value[1] += w * log_degree[graph->neighbour[k]];
    }
    value[0] = log_degree[node];
    value[1] = weight > 0 ? value[1] / weight : 0;
    if (described_weight == 0)
        add_to_mean(matrix_row(own, node), 1, first, count, value + DEGREE_COLUMNS);
    for (int k = graph->first[node]; described_weight > 0 && k < graph->first[node + 1]; k++)
        if (graph->neighbour[k] < own->rows)
            add_to_mean(matrix_row(own, graph->neighbour[k]),
                        graph_weight(graph, graph->incident[k]) / described_weight, first, count,
                        value + DEGREE_COLUMNS);
}

bool neighbourhood_features(const Graph *graph, const Matrix *own, int first, int count,
                            Matrix *features) {
    double *log_degree = NEW(double, graph->nodes), *value = NEW(double, DEGREE_COLUMNS + count);
    bool fine = log_degree && value;
    for (int i = 0; fine && i < graph->nodes; i++)
        log_degree[i] = log(1 + graph_degree(graph, i));
    for (int i = 0; fine && i < own->rows; i++) {
        describe_node(graph, log_degree, own, first, count, i, value);
        for (int j = 0; fine && j < DEGREE_COLUMNS + count; j++) {
            fine = matrix_add(features, j, value[j]);
            value[j] = 0;
        }
        fine = fine && matrix_end_row(features);
    }
    free(log_degree);
    free(value);
    return fine;
}

bool label_features(const Graph *graph, const signed char *label, Matrix *features) {
    double malicious = 0, benign = 0;
    for (int i = 0; i < graph->nodes; i++) {
        malicious += label[i] == LABEL_MALICIOUS;
        benign += label[i] == LABEL_BENIGN;
    }
    double r = fmax(malicious, 0.5) / (fmax(malicious, 0.5) + fmax(benign, 0.5)); /* not 0 or 1 */
    for (int i = 0; i < graph->nodes; i++) {
        int m = 0, b = 0;
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
            m += label[graph->neighbour[k]] == LABEL_MALICIOUS;
            b += label[graph->neighbour[k]] == LABEL_BENIGN;
        }
        if (!matrix_add(features, 0, log((m + 2 * r) / (b + 2 * (1 - r)))) ||
            !matrix_add(features, 1, log(1 + m)) || !matrix_add(features, 2, log(1 + b)) ||
            !matrix_end_row(features))
            return false;
    }
    return true;
}
