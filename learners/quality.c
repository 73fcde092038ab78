#include "learners/quality.h"

#include "core/memory.h"

#include <math.h>

enum { LEAST_HUBS = 30 };

/* In smaller bins the calibration error would be mostly noise. */
enum { MOST_BINS = 10, ROWS_PER_BIN = 100 };

/* The rows that share one probability. */
typedef struct {
    double p;
    int malicious, benign;
} Level;

static int by_falling_p(const void *left, const void *right) {
    double a = ((const Level *)left)->p, b = ((const Level *)right)->p;
    return (a < b) - (a > b);
}

/* The distinct probabilities, highest first; or NULL. */
static Level *levels_of(int rows, const bool *malicious, const double *p, int *count) {
    Level *level = NEW(Level, rows);
    if (!level)
        return NULL;
    for (int k = 0; k < rows; k++)
        level[k] = (Level){p[k], malicious[k], !malicious[k]};
    qsort(level, (size_t)rows, sizeof *level, by_falling_p);
    *count = 0;
    for (int k = 0; k < rows; k++)
        if (k > 0 && level[k].p == level[*count - 1].p) {
            level[*count - 1].malicious += level[k].malicious;
            level[*count - 1].benign += level[k].benign;
        } else {
            level[(*count)++] = level[k];
        }
    return level;
}

int count_malicious(int rows, const bool *malicious) {
    int count = 0;
    for (int k = 0; k < rows; k++)
        count += malicious[k];
    return count;
}

static double ratio(double part, double whole) {
    return whole > 0 ? part / whole : NAN;
}

static double log_loss_of(bool malicious, double p) {
    return -log(fmax(malicious ? p : 1 - p, 1e-15));
}

static double auc_of(int levels, const Level *level, int rows) {
    double above = 0, ordered_pairs = 0;
    for (int k = 0; k < levels; k++) {
        ordered_pairs += level[k].benign * (above + 0.5 * level[k].malicious);
        above += level[k].malicious;
    }
    return ratio(ordered_pairs, above * (rows - above));
}

static double calibration_error_of(const Level *level, int rows) {
    double sum = 0, excess = 0; /* of the open bin's scores over its labels */
    long seen = 0, bins = lround(fmax(1, fmin(MOST_BINS, rows / (double)ROWS_PER_BIN)));
    for (int k = 0; seen < rows; k++) {
        long bin = seen * bins / rows, size = level[k].malicious + level[k].benign;
        excess += (double)size * level[k].p - level[k].malicious;
        seen += size;
        if (seen * bins / rows > bin) {
            sum += fabs(excess);
            excess = 0;
        }
    }
    return ratio(sum, rows);
}

mint_status quality_measure(int rows, const bool *malicious, const double *p, Quality *quality,
                            mint_error *error) {
    int levels;
    Level *level = levels_of(rows, malicious, p, &levels);
    if (!level)
        return OUT_OF_MEMORY(error);
    double log_loss = 0, brier = 0, scores = 0;
    for (int k = 0; k < rows; k++) {
        log_loss += log_loss_of(malicious[k], p[k]);
        brier += (p[k] - malicious[k]) * (p[k] - malicious[k]);
        scores += p[k];
    }
    *quality = (Quality){.rows = rows,
                         .auc = auc_of(levels, level, rows),
                         .log_loss = ratio(log_loss, rows),
                         .brier = ratio(brier, rows),
                         .mean_score = ratio(scores, rows),
                         .base_rate = ratio(count_malicious(rows, malicious), rows),
                         .calibration_error = calibration_error_of(level, rows)};
    free(level);
    return MINT_OK;
}

/* -1 when memory runs out. */
static int least_hub_degree(const Graph *graph, const signed char *label) {
    int *of_degree = NEW(int, graph->nodes), labelled = 0, degree = graph->nodes;
    if (!of_degree)
        return -1;
    for (int i = 0; i < graph->nodes; i++) {
        of_degree[graph_degree(graph, i)] += label[i] >= 0;
        labelled += label[i] >= 0;
    }
    double wanted = fmax(labelled / 100.0, fmin(LEAST_HUBS, labelled / 10.0));
    for (int hubs = 0; hubs < wanted;)
        hubs += of_degree[--degree];
    free(of_degree);
    return degree;
}

static mint_status measure_from_degree(const Graph *graph, const signed char *label,
                                       const double *p, int degree, Quality *quality,
                                       mint_error *error) {
    bool *malicious = NEW(bool, graph->nodes);
    double *score = NEW(double, graph->nodes);
    int rows = 0;
    for (int i = 0; malicious && score && i < graph->nodes; i++)
        if (label[i] >= 0 && graph_degree(graph, i) >= degree) {
            malicious[rows] = label[i];
            score[rows++] = p[i];
        }
    mint_status status = malicious && score
                             ? quality_measure(rows, malicious, score, quality, error)
                             : OUT_OF_MEMORY(error);
    free(malicious);
    free(score);
    return status;
}

mint_status quality_on_network(const Graph *graph, const signed char *label, const double *p,
                               NetworkQuality *quality, mint_error *error) {
    double loss = 0, degrees = 0;
    for (int i = 0; i < graph->nodes; i++)
        if (label[i] >= 0) {
            loss += graph_degree(graph, i) * log_loss_of(label[i], p[i]);
            degrees += graph_degree(graph, i);
        }
    quality->degree_log_loss = ratio(loss, degrees);
    quality->hub_degree = least_hub_degree(graph, label);
    if (quality->hub_degree < 0)
        return OUT_OF_MEMORY(error);
    RETURN_IF_FAILED(measure_from_degree(graph, label, p, 0, &quality->all, error));
    return measure_from_degree(graph, label, p, quality->hub_degree, &quality->hubs, error);
}

/* Under true scores of mean s, the base rate has a variance of at most s (1 - s) / rows. Half a row
 * is allowed for the counts being whole. */
bool quality_is_biased(const Quality *quality) {
    double s = quality->mean_score, rate = quality->base_rate, distance = fabs(s - rate);
    return distance > 3 * sqrt(s * (1 - s) / quality->rows) + 0.5 / quality->rows &&
           distance > 0.1 * fmin(rate, 1 - rate);
}

mint_status best_threshold(int rows, const bool *malicious, const double *p, double *theta,
                           mint_error *error) {
    int levels;
    Level *level = levels_of(rows, malicious, p, &levels);
    if (!level)
        return OUT_OF_MEMORY(error);
    /* gain = (TPR - FPR) positives negatives, a whole number, so that ties are exact. */
    long long positives = count_malicious(rows, malicious), negatives = rows - positives;
    long long gain = 0, best = 0;
    *theta = (1 + level[0].p) / 2;
    for (int k = 0; k + 1 < levels; k++) {
        gain += level[k].malicious * negatives - level[k].benign * positives;
        if (gain > best) {
            best = gain;
            double middle = (level[k].p + level[k + 1].p) / 2;
            *theta = middle < level[k].p ? middle : level[k + 1].p; /* it may have rounded up */
        }
    }
    free(level);
    return MINT_OK;
}
