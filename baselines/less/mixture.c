/* The simplex method on three rows. Each basis is solved afresh by Cramer's rule, so no error
 * builds up, and every tolerance is relative, so the scale of the weights does not matter. */
#include "baselines/less/mixture.h"

#define ROUNDING 1e-13 /* the share of a sum's terms that may be rounding error */

enum { SIZE_SLACK = -2, CUT_SLACK = -1, NO_COLUMN = -3 };
enum { PIVOTS_BEFORE_BLAND = 30, MAX_PIVOTS = 10000 };

typedef struct {
    double one, size, cut;
} LpColumn;

typedef struct {
    int index[MIXTURE_PARTS]; /* of a set or a slack */
    LpColumn column[MIXTURE_PARTS];
} Basis;

static LpColumn column_of(const SetTotals *sets, int k) {
    return k < 0 ? (LpColumn){0, k == SIZE_SLACK, k == CUT_SLACK}
                 : (LpColumn){1, sets[k].size, sets[k].cut};
}

/* Expanded along the cuts, whose minors are whole numbers and exact: a tiny cut is then not lost
 * beside a huge one. A sum that is within its rounding error of 0 counts as 0. */
static double determinant(LpColumn a, LpColumn b, LpColumn c) {
    double by_a = a.cut * (b.one * c.size - c.one * b.size);
    double by_b = b.cut * (c.one * a.size - a.one * c.size);
    double by_c = c.cut * (a.one * b.size - b.one * a.size);
    double sum = by_a + by_b + by_c;
    return fabs(sum) > ROUNDING * (fabs(by_a) + fabs(by_b) + fabs(by_c)) ? sum : 0;
}

/* How much of the basis's column r goes into `target`. */
static double coordinate(const Basis *basis, int r, LpColumn target) {
    LpColumn b = basis->column[(r + 1) % MIXTURE_PARTS], c = basis->column[(r + 2) % MIXTURE_PARTS];
    return determinant(target, b, c) / determinant(basis->column[r], b, c);
}

static double profit_of(SetTotals set, Prices prices) {
    return set.gain - prices.node * set.size - prices.cut * set.cut;
}

/* A slack's coordinates sum to 0 over the sets, so gains may be measured from any one set's. From
 * that of the least cut, no huge terms cancel. */
static Mixture mixture_of(const Basis *basis, const SetTotals *sets, LpColumn limits) {
    SetTotals origin = {.cut = INFINITY};
    for (int r = 0; r < MIXTURE_PARTS; r++)
        if (basis->index[r] >= 0 && sets[basis->index[r]].cut < origin.cut)
            origin = sets[basis->index[r]];
    Mixture mixture = {.profit = -INFINITY};
    for (int r = 0; r < MIXTURE_PARTS; r++) {
        int k = basis->index[r];
        if (k < 0)
            continue;
        double extra = sets[k].gain - origin.gain;
        mixture.set[r] = k;
        mixture.share[r] = fmax(0, coordinate(basis, r, limits));
        mixture.value += mixture.share[r] * sets[k].gain;
        mixture.prices.node += extra * coordinate(basis, r, column_of(sets, SIZE_SLACK));
        mixture.prices.cut += extra * coordinate(basis, r, column_of(sets, CUT_SLACK));
    }
    for (int r = 0; r < MIXTURE_PARTS; r++)
        if (basis->index[r] >= 0)
            mixture.profit = fmax(mixture.profit, profit_of(sets[basis->index[r]], mixture.prices));
    return mixture;
}

/* The reduced cost, less what rounding could account for. */
static double reduced_cost(const Mixture *mixture, SetTotals set) {
    return profit_of(set, mixture->prices) - mixture->profit -
           ROUNDING * (set.gain + mixture->value);
}

bool mixture_improved_by(const Mixture *mixture, SetTotals set) {
    return reduced_cost(mixture, set) > 0;
}

/* The best column, or by Bland's rule the first that helps, which cannot cycle. */
static int entering_column(const Mixture *mixture, const SetTotals *sets, int count, bool bland) {
    if (mixture->prices.node < 0)
        return SIZE_SLACK;
    if (mixture->prices.cut < 0)
        return CUT_SLACK;
    int best = NO_COLUMN;
    double most = 0;
    for (int k = 0; k < count && !(bland && best != NO_COLUMN); k++)
        if (reduced_cost(mixture, sets[k]) > most) {
            most = reduced_cost(mixture, sets[k]);
            best = k;
        }
    return best;
}

/* The ratio test; ties go to the lowest index. -1 if nothing leaves. It compares two rows by what
 * a pivot on one leaves in the other, since their ratios may differ by less than rounding. */
static int leaving_row(const Basis *basis, LpColumn entering, LpColumn limits) {
    int row = -1;
    Basis pivoted;
    for (int r = 0; r < MIXTURE_PARTS; r++) {
        if (coordinate(basis, r, entering) <= 0)
            continue;
        double left = row < 0 ? 0 : coordinate(&pivoted, r, limits);
        if (row < 0 || left < 0 || (left == 0 && basis->index[r] < basis->index[row])) {
            row = r;
            pivoted = *basis;
            pivoted.column[r] = entering;
        }
    }
    return row;
}

static bool is_feasible(const Mixture *mixture, const SetTotals *sets, LpColumn limits) {
    LpColumn used = {0};
    for (int r = 0; r < MIXTURE_PARTS; r++) {
        used.one += mixture->share[r];
        used.size += mixture->share[r] * sets[mixture->set[r]].size;
        used.cut += mixture->share[r] * sets[mixture->set[r]].cut;
    }
    return fabs(used.one - 1) <= EQUALITY_TOLERANCE &&
           used.size <= limits.size * (1 + EQUALITY_TOLERANCE) &&
           used.cut <= limits.cut * (1 + EQUALITY_TOLERANCE);
}

bool mixture_solve(const SetTotals *sets, int count, double t, double rho, Mixture *mixture) {
    Basis basis = {.index = {0, SIZE_SLACK, CUT_SLACK}};
    for (int r = 0; r < MIXTURE_PARTS; r++)
        basis.column[r] = column_of(sets, basis.index[r]);
    LpColumn limits = {1, t, rho};
    for (int pivots = 0; pivots < MAX_PIVOTS; pivots++) {
        *mixture = mixture_of(&basis, sets, limits);
        int entering = entering_column(mixture, sets, count, pivots >= PIVOTS_BEFORE_BLAND);
        if (entering == NO_COLUMN)
            return is_feasible(mixture, sets, limits);
        int row = leaving_row(&basis, column_of(sets, entering), limits);
        if (row < 0)
            return false;
        basis.index[row] = entering;
        basis.column[row] = column_of(sets, entering);
    }
    return false;
}
