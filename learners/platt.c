/* Newton's method with backtracking, and the constants of Lin, Lin and Weng (2007). The targets are
 * (positives + 1) / (positives + 2) and 1 / (negatives + 2), so the optimum is finite. */
#include "learners/platt.h"

#include "learners/quality.h"
#include "learners/sigmoid.h"

enum { MOST_STEPS = 100 };
static const double TOLERANCE = 1e-5, RIDGE = 1e-12, SUFFICIENT_SHARE = 1e-4, LEAST_SHARE = 1e-10;
static const double LEAST_PROBABILITY = 1e-7;

/* The cross-entropy, and its derivatives by the slope s and the offset o. */
typedef struct {
    double loss, s, o, ss, so, oo;
} TaylorTerms;

static TaylorTerms expand(Platt at, int rows, const double *value, const bool *malicious,
                          const double target[2]) {
    TaylorTerms sum = {.ss = RIDGE, .oo = RIDGE};
    for (int i = 0; i < rows; i++) {
        double v = value[i], odds = at.slope * v + at.offset, t = target[malicious[i]], p;
        sum.loss += logistic_loss(-odds, &p) - t * odds;
        sum.s += (p - t) * v;
        sum.o += p - t;
        sum.ss += p * (1 - p) * v * v;
        sum.so += p * (1 - p) * v;
        sum.oo += p * (1 - p);
    }
    return sum;
}

Platt platt_fit(int rows, const double *value, const bool *malicious) {
    double positives = count_malicious(rows, malicious), negatives = rows - positives, share = 1;
    const double target[2] = {1 / (negatives + 2), (positives + 1) / (positives + 2)};
    Platt at = {0, log((positives + 1) / (negatives + 1))};
    TaylorTerms e = expand(at, rows, value, malicious, target);
    for (int steps = 0;
         steps < MOST_STEPS && share >= LEAST_SHARE && fmax(fabs(e.s), fabs(e.o)) >= TOLERANCE;) {
        double determinant = e.ss * e.oo - e.so * e.so;
        Platt step = {share * (e.so * e.o - e.oo * e.s) / determinant,
                      share * (e.so * e.s - e.ss * e.o) / determinant};
        Platt next = {at.slope + step.slope, at.offset + step.offset};
        TaylorTerms there = expand(next, rows, value, malicious, target);
        if (there.loss < e.loss + SUFFICIENT_SHARE * (e.s * step.slope + e.o * step.offset)) {
            at = next;
            e = there;
            share = 1;
            steps++;
        } else {
            share /= 2;
        }
    }
    return at;
}

double platt_probability(Platt platt, double value) {
    double p = sigmoid(platt.slope * value + platt.offset);
    return fmin(fmax(p, LEAST_PROBABILITY), 1 - LEAST_PROBABILITY);
}
