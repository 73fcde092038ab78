#include "learners/quality.h"

#include "core/memory.h"

#include <math.h>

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

mint_status quality_measure(int rows, const bool *malicious, const double *p, Quality *quality,
                            mint_error *error) {
    int levels;
    Level *level = levels_of(rows, malicious, p, &levels);
    if (!level)
        return OUT_OF_MEMORY(error);
    double above = 0, ordered_pairs = 0, log_loss = 0, brier = 0;
    for (int k = 0; k < levels; k++) {
        ordered_pairs += level[k].benign * (above + 0.5 * level[k].malicious);
        above += level[k].malicious;
    }
    free(level);
    for (int k = 0; k < rows; k++) {
        log_loss -= log(fmax(malicious[k] ? p[k] : 1 - p[k], 1e-15));
        brier += (p[k] - malicious[k]) * (p[k] - malicious[k]);
    }
    *quality = (Quality){ordered_pairs / (above * (rows - above)), log_loss / rows, brier / rows};
    return MINT_OK;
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
